#pragma once

#include "aula/problem.hpp"

namespace aula::io {

/// The same problem in one of the many ways to state it, so that two can be compared as text.
/// Days and slots lose their names.
Problem canonical(Problem problem);

}  // namespace aula::io
