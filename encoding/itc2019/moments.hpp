#pragma once

#include <span>
#include <vector>

#include "model/itc2019/time.hpp"

namespace aula::encoding::itc2019 {

/// The largest sets of these times that are all under way at one moment of the term, as ascending
/// positions. Any two times that overlap are together in one.
std::vector<std::vector<int>> moments_of(std::span<const model::itc2019::Time> times);

}  // namespace aula::encoding::itc2019
