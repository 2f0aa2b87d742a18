#pragma once

#include <filesystem>

#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// Whether it is a regular file that begins as .xlsx and .ods files do.
bool is_workbook(const std::filesystem::path& path);
/// The tabs of an .xlsx or .ods file, with each cell as text. Throws Error.
std::vector<Tab> read_workbook(const std::filesystem::path& path);
std::vector<Tab> parse_workbook(const std::string& name, std::string_view bytes);

}  // namespace aula::io
