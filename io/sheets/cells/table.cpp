#include "io/sheets/cells/table.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "io/sheets/cells/shown.hpp"
#include "io/sheets/files/csv.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

constexpr int kLastHeaderLine = 50;
constexpr std::string_view kNotes = "Notes";

/// Without dots, and without a last letter that may only make it plural.
std::string heading_key(std::string_view heading) {
  std::string key = simplified(heading);
  std::erase_if(key,
                [](char c) { return std::string_view(".:*()!").find(c) != std::string::npos; });
  if (key.ends_with('s')) key.pop_back();
  return key;
}

/// Tells the column that each heading of a row stands for.
class Headings {
 public:
  Headings(std::vector<Column> columns, const TableOptions& options) : options_(options) {
    for (const Column& column : columns) names_.push_back(column.name);
    columns.push_back({kNotes, "Comment|Remark|Ignore"});
    const auto add_others = [&](bool are_first) {
      for (const Column& column : columns) {
        for (const std::string& other : pieces(column.other_names, {"|"})) {
          if (other.starts_with('!') == are_first)
            meanings_.emplace_back(heading_key(other), column.name);
        }
      }
    };
    add_others(true);
    for (const Column& column : columns)
      meanings_.emplace_back(heading_key(column.name), column.name);
    add_others(false);
    for (const auto& [key, column] : meanings_) strongest_.emplace(key, column);
  }

  [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }

  /// Empty if the heading could name no column.
  [[nodiscard]] std::string_view first_meaning(const std::string& heading) const {
    const auto found = strongest_.find(heading_key(heading));
    return found == strongest_.end() ? "" : found->second;
  }

  [[nodiscard]] Mapping* mapping_of(const std::string& heading) const {
    if (options_.mappings == nullptr) return nullptr;
    for (Mapping& mapping : *options_.mappings) {
      if ((mapping.sheet.empty() || mapping.sheet == options_.sheet) &&
          simplified(mapping.heading) == simplified(heading) &&
          !first_meaning(mapping.column).empty())
        return &mapping;
    }
    return nullptr;
  }

  /// For each cell its column, or nothing. No column but Notes comes twice.
  [[nodiscard]] std::vector<std::string_view> columns_of(const Record& header) const {
    std::vector<std::string_view> order(header.cells.size());
    std::set<std::string_view> taken;
    std::multimap<std::string, std::size_t> unmapped;
    const auto assign = [&](std::size_t at, std::string_view column) {
      if (order[at].empty() && (column == kNotes || taken.insert(column).second))
        order[at] = column;
    };
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (const Mapping* mapping = mapping_of(header.cells[at].text)) {
        assign(at, first_meaning(mapping->column));
      } else if (std::string key = heading_key(header.cells[at].text); strongest_.contains(key)) {
        unmapped.emplace(std::move(key), at);
      }
    }
    if (unmapped.empty()) return order;
    for (const auto& [key, column] : meanings_) {
      for (auto [at, end] = unmapped.equal_range(key); at != end; ++at) assign(at->second, column);
    }
    return order;
  }

  [[nodiscard]] std::size_t count_named(const Record& record) const {
    const std::vector<std::string_view> order = columns_of(record);
    return order.size() - std::ranges::count(order, "") - std::ranges::count(order, kNotes);
  }

 private:
  using Meaning = std::pair<std::string, std::string_view>;

  const TableOptions& options_;
  std::vector<std::string_view> names_;
  std::vector<Meaning> meanings_;  // The strongest first.
  std::map<std::string, std::string_view> strongest_;
};

struct FoundHeader {
  Record record{};
  char separator = ',';
  std::size_t named = 0;
};

FoundHeader find_header(const Tab& tab, const Headings& headings) {
  FoundHeader best;
  const auto search = [&](const std::vector<Record>& records, char separator) {
    for (const Record& record : records) {
      if (record.line > kLastHeaderLine) break;
      const std::size_t named = headings.count_named(record);
      if (named > best.named) best = {record, separator, named};
    }
  };
  if (tab.records) search(*tab.records, ',');
  for (const char separator : {',', ';', '\t'})
    search(parse_csv(tab, separator, kLastHeaderLine), separator);
  return best;
}

class TableReader {
 public:
  TableReader(const Tab& tab, const std::vector<Column>& columns, const TableOptions& options)
      : tab_(tab), options_(options), headings_(columns, options) {}

  std::vector<Row> run() {
    if (tab_.records ? tab_.records->empty() : trimmed(tab_.text).empty()) {
      throw Error(tab_.name, 1,
                  std::string(tab_.records ? "the tab" : "the file") +
                      " is empty; give it a header, or delete it");
    }
    const FoundHeader header = find_header(tab_, headings_);
    if (header.named == 0) {
      throw Error(tab_.name, 1,
                  "no row names the columns; they are " + all_names() + ". " +
                      how_to_map("HEADING", headings_.names().front()));
    }
    read_header(header.record);
    const std::vector<Record> parsed =
        parse_csv(tab_, header.separator, std::numeric_limits<int>::max());
    for (const Record& record : tab_.records ? *tab_.records : parsed) {
      if (record.line < header.record.line) continue;
      if (!record.is_closed)
        throw Error(tab_.name, record.line, "a quotation mark is never closed");
      if (!std::ranges::equal(record.cells, header.record.cells, {}, &Cell::text, &Cell::text))
        read_row(record);
    }
    faults_.raise();
    return std::move(rows_);
  }

 private:
  [[nodiscard]] std::string all_names() const {
    return model::joined({headings_.names().begin(), headings_.names().end()});
  }

  static std::string how_to_map(const std::string& heading, std::string_view column) {
    return "Say what a heading means in a sheet called columns, or as in --column '" +
           replaced(heading, "\n", " ") + "=" + std::string(column) + "'";
  }

  [[nodiscard]] std::string at_cell(const Record& record, std::size_t at) const {
    return tab_.records ? "cell " + cell_name(at, record.line) + ": " : "";
  }

  void warn(const Record& record, const std::string& cause) const {
    if (options_.warnings != nullptr) options_.warnings->push_back({tab_.name, record.line, cause});
  }

  void read_header(const Record& header) {
    order_ = headings_.columns_of(header);
    std::vector<std::string> ignored;
    for (std::size_t at = 0; at < order_.size(); ++at) {
      const std::string& heading = header.cells[at].text;
      Mapping* const mapping = headings_.mapping_of(heading);
      if (mapping != nullptr) mapping->is_used = true;
      if (!order_[at].empty() || heading.empty()) continue;
      order_[at] = kNotes;
      if (options_.warnings == nullptr) continue;
      const std::string twin(
          headings_.first_meaning(mapping != nullptr ? mapping->column : heading));
      const std::string hint = model::suggestion(heading, headings_.names());
      if (twin.empty() && hint.empty()) {
        ignored.push_back(io::quoted(heading));
        continue;
      }
      faults_.add({tab_.name, header.line,
                   at_cell(header, at) +
                       (twin.empty() ? "unknown column " + io::quoted(heading) + hint
                                     : "two columns are named " + twin + ".") +
                       " " + how_to_map(heading, kNotes) + " to ignore it"});
    }
    faults_.raise();
    const std::string_view first = headings_.names().front();
    if (std::ranges::count(order_, first) + std::ranges::count(order_, "Name") == 0 &&
        !ignored.empty()) {
      throw Error(tab_.name, header.line,
                  "no column is called " + std::string(first) + ", and Aula does not know " +
                      model::joined(ignored) + ". " + how_to_map("HEADING", first));
    }
    if (ignored.empty()) return;
    warn(header, "Aula ignores the unknown " +
                     std::string(ignored.size() == 1 ? "column " : "columns ") +
                     model::joined(ignored) + ". " + how_to_map("HEADING", "COLUMN") +
                     "; the columns are " + all_names() + " and Notes");
  }

  /// Whether the row is a heading across the table, such as "First year".
  static bool is_banner(const Record& record) {
    const auto is_filled = [](const Cell& cell) { return !cell.text.empty(); };
    return std::ranges::count_if(record.cells, is_filled) == 1 &&
           std::ranges::count(record.cells, Cell::Origin::Wide, &Cell::origin) == 1;
  }

  [[nodiscard]] bool is_totals(const Record& record) const {
    for (std::size_t at = 0; at < std::min(record.cells.size(), order_.size()); ++at) {
      if (record.cells[at].origin == Cell::Origin::Totals && !order_[at].empty() &&
          order_[at] != kNotes)
        return true;
    }
    return false;
  }

  void read_row(const Record& record) {
    if (record.cells.front().text.starts_with("```") || is_totals(record)) return;
    if (is_banner(record))
      return warn(record,
                  "this row is one merged cell, so Aula takes it for a heading and skips it");
    if (is_one_of(record.cells.front().text, {"total", "grandtotal", "sum"})) {
      faults_.add({tab_.name, record.line,
                   "this looks like a row of totals; delete it, or choose another id"});
    }
    Row::Values values;
    bool is_blank = true;
    for (std::size_t at = 0; at < std::max(record.cells.size(), order_.size()); ++at) {
      const std::string_view column = at < order_.size() ? order_[at] : "";
      const Cell cell =
          at < record.cells.size() ? as_meant_under(column, record.cells[at]) : Cell();
      const auto fault = [&](const std::string& cause) {
        faults_.add({tab_.name, record.line, at_cell(record, at) + io::quoted(cell.text) + cause});
      };
      if (column == kNotes || (cell.text.empty() && (column.empty() || !tab_.records))) continue;
      if (column.empty()) {
        fault(" is in a column without a heading");
      } else if (const std::string cause = fault_of(cell); !cause.empty()) {
        fault(cause);
      }
      values[column] = {cell, at};
      is_blank = is_blank && (cell.text.empty() || cell.origin == Cell::Origin::Merged);
    }
    if (is_blank) return;
    if (record.is_hidden && !std::exchange(has_hidden_, true))
      warn(record, "this row is hidden, but hidden rows count; delete those that should not");
    rows_.emplace_back(tab_, record.line, std::move(values));
  }

  const Tab& tab_;
  const TableOptions& options_;
  Headings headings_;
  std::vector<std::string_view> order_;  // Empty where there is no heading.
  std::vector<Row> rows_;
  model::Faults faults_;
  bool has_hidden_ = false;
};

}  // namespace

std::vector<Row> read_table(const Tab& tab, const std::vector<Column>& columns,
                            const TableOptions& options) {
  return TableReader(tab, columns, options).run();
}

bool has_headings(const Tab& tab, const std::vector<Column>& columns) {
  const TableOptions options;
  return find_header(tab, Headings(columns, options)).named == columns.size();
}

Warning Row::remark(std::string_view column, const std::string& cause) const {
  const auto value = values_.find(column);
  if (!tab_->records || value == values_.end()) return {tab_->name, line_, cause};
  return {tab_->name, line_, "cell " + cell_name(value->second.position, line_) + ": " + cause};
}

void Row::fail(std::string_view column, const std::string& cause) const {
  throw Error(tab_->name, line_, remark(column, cause).cause);
}

void Row::refuse(std::string_view column, const std::string& expected) const {
  fail(column,
       std::string(column) + " is " + io::quoted(text(column)) + ", but must be " + expected);
}

bool Row::is_merged(std::string_view column) const {
  return has(column) && values_.at(column).cell.origin == Cell::Origin::Merged;
}

std::optional<Error> Row::doubt_of_comma(std::string_view column) const {
  if (!has(column) || !may_be_two_items(values_.at(column).cell)) return std::nullopt;
  const std::string& number = text(column);
  const Warning doubt =
      remark(column, io::quoted(number) +
                         " is a number, which could be one id or, with a decimal comma, " +
                         "the list " + io::quoted(replaced(number, ".", ",")) +
                         ". For the list, write " + io::quoted(replaced(number, ".", "; ")) +
                         "; for one id, format the cell as text and type it again");
  return Error(doubt.file, doubt.line, doubt.cause);
}

const std::string& Row::text(std::string_view column) const {
  static const std::string kBlank;
  const auto value = values_.find(column);
  return value == values_.end() ? kBlank : value->second.cell.text;
}

const std::string& Row::required(std::string_view column) const {
  if (!has(column)) fail(column, "this row has nothing under " + std::string(column));
  return text(column);
}

const std::string& Row::id(std::string_view column) const {
  return required(has("Name") && !has(column) ? "Name" : column);
}

std::optional<int> Row::integer(std::string_view column) const {
  if (!has(column)) return std::nullopt;
  if (const std::optional<int> number = parse_whole_number(text(column))) return number;
  refuse(column, "a whole number in plain digits, without a separator of thousands");
}

bool Row::flag(std::string_view column) const {
  if (!has(column)) return false;
  if (const std::optional<bool> value = parse_flag(text(column))) return *value;
  if (!is_one_of(text(column), {"x", "\u2713", "\u2714", simplified(column)}))
    refuse(column, "yes or no");
  return true;
}

Row Row::copying(std::string_view source, std::string_view column, std::string part) const {
  Row copy = with(column, std::move(part));
  copy.values_[column].position = values_.at(source).position;
  return copy;
}

Row Row::with(std::string_view column, std::string other) const {
  Row copy = *this;
  copy.values_[column].cell.text = std::move(other);
  return copy;
}

}  // namespace aula::io
