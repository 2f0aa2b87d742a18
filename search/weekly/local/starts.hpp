#pragma once

// Where each lecture may start, and at what price.

#include <map>
#include <vector>

#include "encoding/weekly/blueprint.hpp"
#include "search/weekly/local/grid.hpp"

namespace aula::search::weekly::local {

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
  // The surcharges as the search weighs them, by cell of the grid. One that dwarfs the temperature
  // would be a wall, so it counts like a required rule: at a weight that adapts.
  Cells light{};  ///< kNever where it may not start.
  Cells heavy{};  ///< In units of `least_heavy`.
  float least_heavy = 0;
};

/// Works the starts out when they are first asked for. Lectures that have the same share them.
class StartTables {
 public:
  /// Surcharges above `light_price` are heavy. None weighs anything unless it `has_prices`.
  StartTables(const encoding::Blueprint& blueprint, bool has_prices, Cost light_price);

  /// For a lecture of this course, index and length.
  const Starts& of(const model::Meeting& lecture);

 private:
  [[nodiscard]] model::Week own_starts(const model::Meeting& lecture) const;
  void keep_clear_of_fixed_lectures(int course, int length, model::Week& allowed) const;
  void add_weights(Starts& starts) const;

  const encoding::Blueprint& blueprint_;
  const model::Instance& instance_;
  bool has_prices_;
  Cost light_price_;
  std::map<int, model::Week> fixed_in_clique_;
  std::map<std::array<int, 5>, const Starts*> known_;
  std::map<std::pair<model::Week, std::vector<Cost>>, Starts> tables_;
};

}  // namespace aula::search::weekly::local
