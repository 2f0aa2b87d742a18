#pragma once

// Sheets (docs/sheets.md) as a problem: a folder of CSV files, a workbook, or one list of courses.

#include <array>
#include <map>

#include "aula/io.hpp"
#include "io/sheets/files/tab.hpp"

namespace aula::io {

constexpr std::array<std::string_view, 10> kSheetNames{
    "week",   "rooms", "teachers", "courses", "groups",
    "wishes", "rules", "travel",   "columns", "enrolments"};

/// By their names among kSheetNames.
using Sheets = std::map<std::string, Tab>;

/// Whether load_sheets() is the one to read it.
bool holds_sheets(const std::filesystem::path& path);
Problem load_sheets(const std::filesystem::path& path, const ReadOptions& options);

/// Picks the sheets from a workbook's tabs.
Sheets sheets_among(std::vector<Tab> tabs, std::vector<Warning>& warnings);

/// Reads and checks the problem. Throws Error.
Problem parse_sheets(const std::string& origin, Sheets sheets, const ReadOptions& options = {});

}  // namespace aula::io
