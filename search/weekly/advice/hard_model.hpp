#pragma once

#include <functional>

#include "cp/engine.hpp"
#include "encoding/weekly/encoding.hpp"

namespace aula::search::advice {

/// Asked between slices of work; true means that time is up.
using Deadline = std::function<bool()>;

/// The hard rules of a problem, on an engine of their own.
class HardModel {
 public:
  /// A listed lecture, or a whole course that chooses its parts, by its positions in the problem.
  struct Unit {
    int course;
    int index;
    int slots;
    cp::Lit held;
  };

  /// Throws cp::Interrupted if the deadline, which must outlive it, passes meanwhile.
  HardModel(model::Instance instance, bool room_variables, bool optional_lectures,
            const Deadline* deadline = nullptr);
  HardModel(const Problem& problem, bool room_variables, bool optional_lectures);

  [[nodiscard]] const model::Instance& instance() const { return instance_; }
  [[nodiscard]] const encoding::Blueprint& blueprint() const { return blueprint_; }
  [[nodiscard]] const std::vector<Unit>& units() const { return units_; }
  cp::Engine& engine() { return engine_; }
  encoding::Encoding& encoding() { return encoding_; }

  cp::Outcome solve(const cp::Lits& assumptions, std::int64_t conflicts, const Deadline& deadline);
  [[nodiscard]] model::Schedule schedule() const { return encoding_.decode(engine_.solution()); }

 private:
  model::Instance instance_;
  encoding::Blueprint blueprint_;
  encoding::Focus focus_;
  cp::Engine engine_;
  encoding::Encoding encoding_;
  std::vector<Unit> units_;
};

constexpr cp::Work kWorkBetweenDeadlines = 300'000;
constexpr std::int64_t kAnyConflicts = cp::Effort().conflicts / 2;

}  // namespace aula::search::advice
