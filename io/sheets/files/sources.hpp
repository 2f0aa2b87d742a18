#pragma once

// Sheets on disk: a folder of CSV files, a workbook, or one list of courses; and their recipe.

#include <filesystem>

#include "aula/io.hpp"
#include "io/sheets/ask/tabs.hpp"

namespace aula::io {

constexpr const char* kRecipeInFolder = "aula.recipe";

/// Whether a file of this name, in a folder of sheets, would be taken for one of them.
bool is_named_like_sheet(const std::filesystem::path& file);
/// Whether load_sheets() is the one to read it.
bool holds_sheets(const std::filesystem::path& path);

/// The one that the options name; else NAME.recipe beside a file, or aula.recipe in a folder.
std::filesystem::path recipe_path(const std::filesystem::path& sheets,
                                  const ReadOptions& options = {});
/// Its text is empty if it does not exist yet.
Source read_recipe(const std::filesystem::path& sheets, const ReadOptions& options);
Book open_book(const std::filesystem::path& path, const Recipe& recipe, const ReadOptions& options);
Problem load_sheets(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace aula::io
