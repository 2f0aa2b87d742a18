#pragma once

#include "encoding/weekly/blueprint.hpp"

namespace aula::search::weekly {

/// A lower bound that counts over the whole week, which clause learning cannot: if the rooms above
/// some capacity have too few slots for the courses above it, some lectures pay for missing seats,
/// and a course that is divided pays for a second room as well.
Cost seat_bound(const encoding::Blueprint& blueprint);

}  // namespace aula::search::weekly
