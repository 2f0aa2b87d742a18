#pragma once

#include <string>

#include "aula/problem.hpp"

namespace aula::io {

/// The problem as an aula-1 file, under a comment if one is given.
std::string to_aula_xml(const Problem& problem, const std::string& comment = "");

}  // namespace aula::io
