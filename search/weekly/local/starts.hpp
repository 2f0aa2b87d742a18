#pragma once

// Where each lecture may start, and at what price.

#include <map>
#include <vector>

#include "encoding/weekly/blueprint.hpp"

namespace aula::search::weekly::local {

struct Start {
  std::int16_t day;
  std::int16_t slot;
};

struct Starts {
  [[nodiscard]] bool has(int day, int slot) const {
    return day >= 0 && day < std::ssize(allowed) && slot >= 0 && slot < width &&
           model::has_slot(allowed[day], slot);
  }
  /// What the start costs more than the cheapest.
  [[nodiscard]] Cost surcharge(Start start) const {
    return prices.empty() ? 0 : prices[start.day * width + start.slot] - cheapest;
  }
  /// How many cost at most this much more than the cheapest.
  [[nodiscard]] int count_within(Cost most) const;

  int width = 0;
  model::Week allowed;
  std::vector<Start> all;    ///< Cheapest first.
  std::vector<Cost> prices;  ///< By slot of the week; empty if all are free.
  Cost cheapest = 0;
};

/// Works the starts out when they are first asked for. Lectures that have the same share them.
class StartTables {
 public:
  explicit StartTables(const encoding::Blueprint& blueprint);

  /// For a lecture of this course, index and length.
  const Starts& of(const model::Meeting& lecture);

 private:
  [[nodiscard]] model::Week own_starts(const model::Meeting& lecture) const;
  void keep_clear_of_fixed_lectures(int course, int length, model::Week& allowed) const;

  const encoding::Blueprint& blueprint_;
  const model::Instance& instance_;
  std::map<int, model::Week> fixed_in_clique_;
  std::map<std::array<int, 5>, const Starts*> known_;
  std::map<std::pair<model::Week, std::vector<Cost>>, Starts> tables_;
};

}  // namespace aula::search::weekly::local
