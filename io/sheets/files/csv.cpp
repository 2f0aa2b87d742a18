#include "io/sheets/files/csv.hpp"

#include <algorithm>

#include "aula/error.hpp"
#include "io/sheets/cells/words.hpp"

namespace aula::io {
namespace {

/// Apostrophes before the sign do not count, so that guarding can always be undone.
bool begins_with_sign(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("' \t\r\n"), text.size()));
  return text.find_first_of("=+-@") == 0;
}

std::string guarded(const std::string& text) {
  const bool is_number = text.starts_with('-') && parse_integer(text).has_value();
  return begins_with_sign(text) && !is_number ? "'" + text : text;
}

class Records {
 public:
  Records(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  Record next() {
    Record record{line_, {}};
    for (char end = separator_; end == separator_ && record.cells.size() <= kMostColumns;) {
      std::string cell = quoted_part(record);
      for (end = take(); end != separator_ && end != '\n'; end = take()) cell += end;
      record.cells.push_back({std::string(trimmed(unguarded(trimmed(cell))))});
    }
    return record;
  }

 private:
  char take() {
    if (rest_.empty()) return '\n';
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    line_ += letter == '\n' ? 1 : 0;
    return letter;
  }

  std::string quoted_part(Record& record) {
    while (rest_.starts_with(' ')) take();
    std::string text;
    if (!rest_.starts_with('"')) return text;
    for (take(); !rest_.empty();) {
      const char letter = take();
      if (letter == '"' && !rest_.starts_with('"')) return text;
      text += letter == '"' ? take() : letter;
    }
    record.is_closed = false;
    return text;
  }

  std::string_view rest_;
  char separator_;
  int line_ = 1;
};

}  // namespace

std::vector<Record> parse_csv(const Tab& tab, char separator, int last_line) {
  std::vector<Record> all;
  for (Records records(tab.text, separator); !records.at_end();) {
    Record record = records.next();
    if (record.line > last_line) break;
    if (all.size() > kMostRows || record.cells.size() > kMostColumns)
      throw Error(tab.name, record.line, "more than 1,000,000 rows or 20,000 columns");
    record.width = record.cells.size();
    while (!record.cells.empty() && record.cells.back().text.empty()) record.cells.pop_back();
    record.cells.shrink_to_fit();
    if (!record.cells.empty() || !record.is_closed) all.push_back(std::move(record));
  }
  return all;
}

std::vector<Top> tops_of(const Tab& tab, int last_line) {
  std::vector<Top> tops;
  if (tab.records) {
    const auto end = std::ranges::upper_bound(*tab.records, last_line, {}, &Record::line);
    return {{',', {tab.records->begin(), end}}};
  }
  for (const char separator : {',', ';', '\t'})
    tops.push_back({separator, parse_csv(tab, separator, last_line)});
  return tops;
}

std::string_view unguarded(std::string_view text) {
  return text.substr(text.starts_with('\'') && begins_with_sign(text) ? 1 : 0);
}

std::string csv_text(const std::vector<std::vector<std::string>>& rows) {
  std::string text = "\xEF\xBB\xBF";
  for (const std::vector<std::string>& row : rows) {
    for (const std::string& cell : row) {
      if (&cell != row.data()) text += ',';
      const std::string safe = guarded(cell);
      const bool is_bare = safe.find_first_of("\",;\t\r\n") == std::string::npos;
      text += is_bare ? safe : '"' + replaced(safe, "\"", "\"\"") + '"';
    }
    text += "\r\n";
  }
  return text;
}

}  // namespace aula::io
