#pragma once

#include <span>

#include "model/weekly/instance.hpp"

namespace aula::model {

/// How far the course's meetings are from the nearest of its patterns: the parts to move or drop,
/// and those to add. It is 0 for a course without patterns, and for one of its free splits.
int parts_off_pattern(const Course& course, std::span<const Meeting> meetings);

}  // namespace aula::model
