#pragma once

// A folder of CSV sheets (docs/sheets.md) as a problem.

#include <array>
#include <map>

#include "io/text.hpp"

namespace aula::io {

constexpr std::array<std::string_view, 7> kSheetNames{"week",   "rooms",  "teachers", "courses",
                                                      "groups", "wishes", "rules"};

/// By their names among kSheetNames.
using Sheets = std::map<std::string, Source>;

/// Refuses a CSV file of any other name, which might hold rules, unless Aula exported it.
Sheets find_sheets(const std::filesystem::path& folder, const std::string& encoding);

/// Reads and checks the problem. Throws Error.
Problem parse_sheets(const std::string& folder, const Sheets& sheets);

}  // namespace aula::io
