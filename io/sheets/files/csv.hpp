#pragma once

#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// The records that begin on or before `last_line`, less the empty ones. RFC 4180, but a quotation
/// mark inside a bare cell is a letter like any other. Throws Error past the limits.
std::vector<Record> parse_csv(const Tab& tab, char separator, int last_line);

struct Top {
  char separator;
  std::vector<Record> records;
};

/// A tab's records up to `last_line`, in which to look for its header: for a CSV file, once for
/// each separator that it may have.
std::vector<Top> tops_of(const Tab& tab, int last_line);

/// With the byte-order mark without which Excel reads a code page, and an apostrophe before any
/// cell that a spreadsheet would run as a formula. parse_csv() takes it off again.
std::string csv_text(const std::vector<std::vector<std::string>>& rows);
/// Without such an apostrophe.
std::string_view unguarded(std::string_view text);

}  // namespace aula::io
