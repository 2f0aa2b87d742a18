#include "io/sheets/table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

constexpr int kLastHeaderLine = 50;
constexpr std::size_t kMostRows = 1'000'000;
constexpr std::size_t kMostCells = 20'000;

struct Record {
  int line = 0;
  std::vector<std::string> cells;
  bool is_closed = true;  // False if a quotation runs to the end of the file.
};

/// RFC 4180, but a quotation mark inside a bare cell is a letter like any other.
class Records {
 public:
  Records(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  Record next() {
    Record record{line_, {}};
    for (char end = separator_; end == separator_ && record.cells.size() <= kMostCells;) {
      std::string cell = quoted_part(record);
      for (end = take(); end != separator_ && end != '\n'; end = take()) cell += end;
      record.cells.emplace_back(trimmed(cell));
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

/// Empty if the heading names none of the columns.
std::string_view column_named(const std::string& heading, const std::vector<Column>& columns) {
  const std::string typed = simplified(heading);
  const auto matches = [&](std::string_view name) {
    const std::string known = simplified(name);
    return typed == known || typed + "s" == known || typed == known + "s";
  };
  for (const Column& column : columns) {
    if (typed == simplified(column.name)) return column.name;
  }
  for (const Column& column : columns) {
    if (matches(column.name) || std::ranges::any_of(column.other_names, matches))
      return column.name;
  }
  return "";
}

std::vector<std::string_view> names_of(const std::vector<Column>& columns) {
  std::vector<std::string_view> names(columns.size());
  std::ranges::transform(columns, names.begin(), &Column::name);
  return names;
}

/// The header, and the records that follow it.
std::pair<Record, Records> find_header(const Source& source, const std::vector<Column>& columns) {
  std::pair best(Record(), Records("", ','));
  std::ptrdiff_t most = 0;
  for (const char separator : {',', ';', '\t'}) {
    for (Records records(source.text, separator); !records.at_end();) {
      const Record record = records.next();
      if (record.line > kLastHeaderLine) break;
      std::set<std::string_view> named{""};
      for (const std::string& cell : record.cells) named.insert(column_named(cell, columns));
      if (std::ssize(named) - 1 <= most) continue;
      most = std::ssize(named) - 1;
      best = {record, records};
    }
  }
  if (most > 0) return best;
  const std::vector<std::string_view> names = names_of(columns);
  throw Error(source.name, 1,
              "no row names the columns; they are " + model::joined({names.begin(), names.end()}));
}

/// The column of each cell of the header; "Notes" for notes, and empty where there is no heading.
std::vector<std::string_view> read_header(const Source& source, const Record& header,
                                          std::vector<Column> columns) {
  const std::vector<std::string_view> names = names_of(columns);
  columns.push_back({"Notes", {"Comment", "Remark"}});
  model::Faults faults;
  std::vector<std::string_view> order;
  for (const std::string& heading : header.cells) {
    const std::string_view name = column_named(heading, columns);
    if (name.empty() && !heading.empty()) {
      const std::string hint = model::suggestion(heading, names);
      faults.add({source.name, header.line,
                  "unknown column " + io::quoted(heading) +
                      (hint.empty() ? "; expected " + model::joined({names.begin(), names.end()}) +
                                          " or Notes"
                                    : hint)});
    } else if (!name.empty() && name != "Notes" && std::ranges::count(order, name) > 0) {
      faults.add({source.name, header.line, "two columns are named " + std::string(name)});
    }
    order.push_back(name);
  }
  faults.raise();
  return order;
}

}  // namespace

std::vector<Row> read_table(const Source& source, const std::vector<Column>& columns) {
  if (trimmed(source.text).empty())
    throw Error(source.name, 1, "the file is empty; give it a header, or delete it");
  auto [header, records] = find_header(source, columns);
  const std::vector<std::string_view> order = read_header(source, header, columns);
  model::Faults faults;
  std::vector<Row> rows;
  while (!records.at_end()) {
    Record record = records.next();
    if (!record.is_closed)
      throw Error(source.name, record.line, "a quotation mark is never closed");
    if (rows.size() == kMostRows || record.cells.size() > kMostCells) {
      throw Error(source.name, record.line, "more than 1,000,000 rows or 20,000 columns");
    }
    if (record.cells == header.cells || record.cells.front().starts_with("```")) continue;
    if (const std::string first = simplified(record.cells.front());
        first == "total" || first == "grandtotal" || first == "sum") {
      faults.add({source.name, record.line,
                  "this looks like a row of totals; delete it, or choose another id"});
    }
    std::map<std::string_view, std::string> cells;
    for (std::size_t at = 0; at < record.cells.size(); ++at) {
      if (record.cells[at].empty()) continue;
      if (at >= order.size() || order[at].empty()) {
        faults.add({source.name, record.line,
                    io::quoted(record.cells[at]) + " is in a column without a heading"});
      } else if (order[at] != "Notes") {
        cells[order[at]] = std::move(record.cells[at]);
      }
    }
    if (!cells.empty()) rows.emplace_back(source.name, record.line, std::move(cells));
  }
  faults.raise();
  return rows;
}

void Row::fail(const std::string& cause) const {
  throw Error(*file_, line_, cause);
}

void Row::refuse(std::string_view column, const std::string& expected) const {
  fail(std::string(column) + " is " + io::quoted(text(column)) + ", but must be " + expected);
}

std::string Row::text(std::string_view column) const {
  return has(column) ? cells_.at(column) : "";
}

std::string Row::required(std::string_view column) const {
  if (!has(column)) fail("this row has nothing under " + std::string(column));
  return text(column);
}

std::optional<int> Row::integer(std::string_view column) const {
  if (!has(column)) return std::nullopt;
  if (const std::optional<int> number = parse_whole_number(text(column))) return number;
  refuse(column, "a whole number in plain digits, without a separator of thousands");
}

bool Row::flag(std::string_view column) const {
  if (!has(column)) return false;
  if (const std::optional<bool> value = parse_flag(text(column))) return *value;
  if (lower_case(text(column)) != "x") refuse(column, "yes or no");
  return true;
}

std::optional<int> parse_whole_number(std::string_view text) {
  text = trimmed(text);
  if (lower_case(text).find("e+") != std::string::npos) {
    double value = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
    // A spreadsheet rounds what it shows this way, so only small numbers can be trusted.
    const bool is_exact = fault == std::errc() && end == text.data() + text.size() &&
                          std::abs(value) <= 100 && value == std::floor(value);
    return is_exact ? std::optional(static_cast<int>(value)) : std::nullopt;
  }
  // Three zeros could be thousands.
  for (const std::string_view decimals : {".0", ".00", ",0", ",00"}) {
    if (!text.ends_with(decimals)) continue;
    text.remove_suffix(decimals.size());
    break;
  }
  const std::optional<Cost> number = parse_integer(text);
  if (!number || *number != static_cast<int>(*number)) return std::nullopt;
  return static_cast<int>(*number);
}

std::string simplified(std::string_view name) {
  std::string simple = lower_case(name);
  std::erase_if(simple, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '\n'; });
  return simple;
}

}  // namespace aula::io
