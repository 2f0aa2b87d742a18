#pragma once

#include <filesystem>

#include "io/sheets/write/writer.hpp"

namespace aula::io {

/// A workbook if the path ends in .xlsx, and else a folder, which must hold no sheets yet.
void save_sheets(const WrittenBook& book, const std::filesystem::path& path);

}  // namespace aula::io
