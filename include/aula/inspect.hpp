#pragma once

// What a problem looks like before it is solved: its sizes, its loads, and what holds it together.

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "aula/problem.hpp"

namespace aula {

struct Inspection {
  using Counts = std::vector<std::pair<std::string, std::int64_t>>;

  struct Load {
    std::string id{};
    int needed = 0;     ///< Slots; for a course with splits, those of its longest.
    int available = 0;  ///< Slots in which any of its lectures could be held.
  };

  /// A teacher or course without which its component would fall apart.
  struct Tie {
    std::string kind{};
    std::string id{};
    std::vector<int> pieces{};  ///< Their numbers of courses, largest first.
  };

  Counts sizes{};

  // Weekly problems. Loads go from the fullest down, and the room type "" stands for all rooms.
  std::vector<Load> room_types{};
  std::vector<Load> teachers{};
  std::vector<Load> groups{};
  std::vector<std::vector<std::string>> independent_parts{};  ///< The courses of each.
  std::vector<std::vector<std::string>> components{};         ///< When rooms are ignored.
  std::vector<Tie> ties{};

  // ITC 2019 problems.
  Counts weights{};
  Counts required{};  ///< Distributions, by type.
  Counts soft{};
  Counts presolved{};  ///< Empty if presolve finds the problem infeasible.
};

Inspection inspect(const Problem& problem);

}  // namespace aula
