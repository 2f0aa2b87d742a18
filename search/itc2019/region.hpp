#pragma once

#include "cp/random.hpp"
#include "search/itc2019/state.hpp"

namespace aula::search::itc2019 {

/// About `size` classes that can move, around one that pays: those that share its students, rules
/// or course, then theirs, and so on.
std::vector<int> grow_class_region(const State& state, int size, cp::Random& random);

}  // namespace aula::search::itc2019
