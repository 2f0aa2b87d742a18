#pragma once

#include "aula/problem.hpp"
#include "io/xml.hpp"

namespace aula::io {

/// Reads an aula-1 <problem>. Ids and ranges are left to model::check.
Problem read_aula_problem(const Document& document);

/// Refuses a root element that does not say format="aula-1".
void require_aula_format(const Element& root);

}  // namespace aula::io
