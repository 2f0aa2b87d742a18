#pragma once

// Courses that are held with another become one with it.

#include <optional>

#include "aula/problem.hpp"

namespace aula::model {

/// The checked problem, in which each class has all that its further codes ask for, and is named in
/// their place. They stay, without lectures. Nothing if there are none.
std::optional<Problem> with_joint_classes(const Problem& problem);

}  // namespace aula::model
