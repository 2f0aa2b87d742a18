#pragma once

// Saying what is wrong with an input: where, what may have been meant, and several faults at once.

#include <string>
#include <string_view>
#include <vector>

#include "aula/error.hpp"
#include "aula/problem.hpp"

namespace aula::model {

struct Location {
  std::string file;
  int line = 0;
};

Location locate(const Problem& problem, int line);
Error error_at(const Problem& problem, int line, const std::string& cause);

/// Such as "; did you mean 'lab'?", or empty if no candidate is close.
std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates);

template <typename Map>
std::vector<std::string_view> keys_of(const Map& map) {
  std::vector<std::string_view> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.emplace_back(entry.first);
  return keys;
}

template <typename Entity>
std::vector<std::string_view> ids_of(const std::vector<Entity>& entities) {
  std::vector<std::string_view> ids;
  ids.reserve(entities.size());
  for (const Entity& entity : entities) ids.emplace_back(entity.id);
  return ids;
}

/// Gathers errors into one, with a line for each.
class Faults {
 public:
  /// Throws once there are too many to be worth reading.
  void add(const Error& error);
  /// Throws if there are any.
  void raise() const;

  /// Runs `action`, and adds the Error that it may throw.
  template <typename Action>
  void attempt(Action action) {
    try {
      action();
    } catch (const Error& error) {
      add(error);
    }
  }

 private:
  std::string text_;
  int count_ = 0;
};

}  // namespace aula::model
