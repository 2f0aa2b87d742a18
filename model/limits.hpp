#pragma once

// The limits that hold for every kind of problem.

#include "aula/problem.hpp"

namespace aula::model {

/// Every cost fits a double exactly, so JSON readers see it unchanged, and sums cannot overflow.
constexpr Cost kMaxTotalCost = Cost{1} << 53U;
constexpr int kMaxCount = 1'000'000;
constexpr int kMaxCourses = 20'000;
constexpr int kMaxRooms = 5'000;

}  // namespace aula::model
