#pragma once

// A weekly problem as sheets.

#include <string>
#include <vector>

#include "aula/problem.hpp"

namespace aula::io {

struct WrittenSheet {
  std::string name;
  std::vector<std::vector<std::string>> rows;  ///< The first is the header.
};

/// Reads them back, and throws Error naming what they cannot state.
std::vector<WrittenSheet> to_sheets(const Problem& problem);

}  // namespace aula::io
