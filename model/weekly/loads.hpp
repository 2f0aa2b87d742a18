#pragma once

#include <vector>

#include "aula/problem.hpp"

namespace aula::model {

/// The shares that hold for a lecture of the course, by teacher and in their lowest terms: its own,
/// and its course's unless it has teachers of its own.
std::vector<LoadShare> loads_of(const aula::Course& course, const Lecture& lecture);

}  // namespace aula::model
