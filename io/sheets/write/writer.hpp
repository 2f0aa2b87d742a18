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

struct WrittenBook {
  std::vector<WrittenSheet> sheets;
  std::string recipe{};  ///< Empty unless the sheets would raise a question.
};

/// Reads them back, and throws Error naming what they cannot state.
WrittenBook to_sheets(const Problem& problem);

}  // namespace aula::io
