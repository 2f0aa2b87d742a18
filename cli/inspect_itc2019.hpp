#pragma once

#include "aula/problem.hpp"

namespace aula::cli {

/// What `inspect` prints for an ITC 2019 problem.
void inspect_itc2019(const Problem& problem, bool as_json);

}  // namespace aula::cli
