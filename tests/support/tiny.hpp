#pragma once

// Tiny random instances over the whole format, and all their timetables by exhaustion. The only
// judge here is the evaluator: nothing is shared with the encoding or the search.

#include <cstdint>
#include <optional>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::test {

struct Priced {
  model::Schedule schedule;
  Cost cost = 0;
};

struct TinyCase {
  std::string xml;  ///< The problem as a file.
  Problem problem;  ///< As read back from that.
  model::Instance instance;
  std::vector<Priced> valid;                 ///< Cheapest first.
  std::vector<model::Schedule> near_misses;  ///< A sample of complete schedules that are not valid.

  [[nodiscard]] std::optional<Cost> optimum() const {
    return valid.empty() ? std::nullopt : std::optional(valid.front().cost);
  }
};

/// A rule that a problem is sure to have.
struct Featured {
  int type;  ///< Into model::rule_types().
  bool required;
};

/// Consecutive seeds feature each type of rule in turn, every third round as required.
TinyCase tiny_case(std::uint64_t seed);
/// `size` 1 is tiny; larger ones are too big for exhaustion but still quick to prove.
Problem random_problem(std::uint64_t seed, int size = 1, std::optional<Featured> featured = {});

}  // namespace aula::test
