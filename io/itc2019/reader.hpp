#pragma once

#include "io/xml.hpp"

namespace aula::io {

/// Reads and checks an ITC 2019 <problem>. Throws Error.
Problem read_itc2019_problem(const Document& document);

}  // namespace aula::io
