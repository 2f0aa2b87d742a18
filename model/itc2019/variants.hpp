#pragma once

// Instances that are made from another, for repairs and diagnoses.

#include <string>
#include <vector>

#include "aula/timetable.hpp"
#include "model/itc2019/instance.hpp"

namespace aula::model::itc2019 {

/// Without its prices and soft distributions. Classes and their options keep their positions.
Instance without_costs(Instance instance);

/// Leaves the class this one place.
void confine(Class& own, Choice choice);

/// Confines classes to their places in `old`. A name is the id of a course or class, or "course:ID"
/// or "class:ID". Throws Error.
Instance with_pins(Instance instance, const Timetable& old, const std::vector<std::string>& names);

}  // namespace aula::model::itc2019
