#pragma once

#include <filesystem>

namespace aula::io {

/// Whether a file of this name, in a folder of sheets, would be taken for one of them.
bool is_named_like_sheet(const std::filesystem::path& file);

}  // namespace aula::io
