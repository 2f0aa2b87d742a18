#pragma once

#include <optional>
#include <string>

#include "io/text.hpp"

namespace aula::io {

/// Tells the format from the content, reads the problem and checks it. Throws Error.
Problem parse_problem(const Source& source, const std::string& formulation = "",
                      std::optional<int> afternoon_slot = {});

}  // namespace aula::io
