#pragma once

#include <vector>

#include "encoding/itc2019/blueprint.hpp"

namespace aula::encoding::itc2019 {

/// Classes that must not or should not overlap each other, and that fill most of the time they
/// have in some week. Whether they fit is a matter of counting.
struct Crowd {
  std::vector<int> classes;  ///< Ascending.
  /// The pairs that may overlap at a price, as positions in `classes`.
  std::vector<std::pair<int, int>> soft_pairs;
  /// Moments of the week, such that two times that overlap in it cover one together.
  int point_count = 0;
  /// By class and by time of its domain: the points that it covers.
  std::vector<std::vector<std::vector<int>>> points;
};

/// Each grows from the classes of one distribution or room into a maximal clique. Weeks that are
/// alike have one between them.
std::vector<Crowd> find_crowds(const Blueprint& blueprint);

}  // namespace aula::encoding::itc2019
