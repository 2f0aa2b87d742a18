#pragma once

#include <optional>
#include <string>

#include "aula/io.hpp"
#include "io/text.hpp"

namespace aula::io {

/// Tells the format from the content, reads the problem and checks it. Throws Error.
Problem parse_problem(const Source& source, const std::string& formulation = "",
                      std::optional<int> afternoon_slot = {});
/// The same from a file, or from sheets.
Problem load_problem(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace aula::io
