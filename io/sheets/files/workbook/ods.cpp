// OpenDocument spreadsheets.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/archive.hpp"
#include "io/sheets/files/workbook/values.hpp"

namespace aula::io {
namespace {

constexpr int kBeyondAnyTable = 1 << 21;
constexpr int kDeepestNesting = 16;
constexpr std::size_t kMostRanges = 10'000;

int repeats(pugi::xml_node node, std::string_view attribute) {
  return std::clamp(attribute_named(node, attribute).as_int(1), 1, kBeyondAnyTable);
}

void append_shown(pugi::xml_node node, std::string& text, int depth) {
  for (const pugi::xml_node child : node) {
    const std::string_view name = local_name(child.name());
    if (name == "s") text.append(std::min(repeats(child, "c"), 16), ' ');
    if (name == "tab") text += ' ';
    if (name == "line-break") text += '\n';
    text += child.value();
    if (depth < kDeepestNesting) append_shown(child, text, depth + 1);
  }
}

/// The cell's text is its value as the author's spreadsheet showed it. Some programs leave it out.
Cell ods_value(pugi::xml_node cell) {
  std::optional<std::string> text;
  for (const pugi::xml_node paragraph : cell) {
    if (local_name(paragraph.name()) != "p") continue;
    append_shown(paragraph, text ? * text += '\n' : text.emplace(), 0);
  }
  const auto held = [&](std::string_view name) { return attribute_named(cell, name).value(); };
  const std::string shown = text.value_or("");
  const std::string_view type = held("value-type");
  const std::string_view formula = held("formula");
  if (!formula.empty() && !text && type.empty())
    return {std::string(formula.substr(formula.find(':') + 1)), Cell::Origin::Uncalculated};
  // Errors are named in the author's language: #N/A, #NV. But ### is a column that is too narrow.
  const bool looks_failed =
      shown.starts_with("Err:") ||
      (shown.starts_with('#') && shown.find_first_not_of("#0123456789") != std::string::npos);
  if (!formula.empty() && looks_failed && *held("string-value") == '\0')
    return {shown, Cell::Origin::Broken};
  if (type == "float" || type == "percentage" || type == "currency") {
    if (const std::optional<double> value = parse_real(held("value"))) {
      if (text) return number_cell(*value, shown);
      return number_cell(
          *value, type == "percentage" ? number_text(*value * 100) + "%" : number_text(*value));
    }
  }
  if (type == "boolean") return {parse_flag(held("boolean-value")) == true ? "TRUE" : "FALSE"};
  if (type == "date") {
    const bool is_time = shown.find(':') != std::string::npos && parse_clock(shown);
    if (is_time || parse_weekday(shown)) return {shown};
    return {held("date-value"), Cell::Origin::Date};
  }
  if (type == "time" && *held("time-value") != '\0') {
    if (const auto seconds = parse_iso_seconds(held("time-value")))
      return time_cell(*seconds, shown);
  }
  return {shown.empty() ? held("string-value") : shown};
}

Cell ods_cell(pugi::xml_node node, int line, int column) {
  Cell cell = ods_value(node);
  const Cell::Origin origin =
      origin_of_formula(attribute_named(node, "formula").value(), line, column);
  if (origin != Cell::Origin::Typed) cell.origin = origin;
  return cell;
}

/// The format has no mark for the totals of a table, but one subtotal in its last row tells.
void mark_totals_of_range(const std::map<std::string, Tab*>& tabs, const std::string& address) {
  const std::size_t colon = address.rfind(':');
  const std::size_t dot = address.rfind('.', colon);
  if (colon == std::string::npos || dot == std::string::npos) return;
  std::string title = address.substr(0, dot);
  if (title.starts_with('$')) title.erase(0, 1);
  if (title.starts_with('\'')) title = replaced(title.substr(1, title.size() - 2), "''", "'");
  const auto tab = tabs.find(title);
  if (tab == tabs.end()) return;
  const int left = cell_position(address.substr(dot + 1, colon - dot - 1)).second;
  const auto [bottom, right] = cell_position(address.substr(address.rfind('.') + 1));
  const std::span<Cell> cells = cells_in(*tab->second, bottom, left, right);
  if (std::ranges::count(cells, Cell::Origin::Totals, &Cell::origin) == 0) return;
  for (Cell& cell : cells) cell.origin = Cell::Origin::Totals;
}

bool has_password(Archive& archive) {
  const std::string part = "META-INF/manifest.xml";
  if (!archive.has(part)) return false;
  const pugi::xml_document manifest = archive.read(part);
  return std::ranges::any_of(
      children_named(manifest.document_element(), "file-entry"),
      [](pugi::xml_node entry) { return !child_named(entry, "encryption-data").empty(); });
}

class OdsTable {
 public:
  OdsTable(Archive& archive, Tab& tab) : archive_(archive), tab_(tab) {}

  void read(pugi::xml_node table) {
    read_rows(table, 0);
    for (const auto& [line, column, lines, columns] : merged_)
      archive_.merge(tab_, line, column, lines, columns);
  }

 private:
  void read_rows(pugi::xml_node parent, int depth) {
    for (const pugi::xml_node child : parent) {
      const std::string_view name = local_name(child.name());
      if (name == "table-row") read_row(child);
      const bool holds_rows =
          name == "table-rows" || name == "table-header-rows" || name == "table-row-group";
      if (holds_rows && depth < kDeepestNesting) read_rows(child, depth + 1);
    }
  }

  void read_row(pugi::xml_node row) {
    struct Run {
      int column;
      int count;
      Cell cell;
    };
    std::vector<Run> runs;
    int column = 0;
    for (const pugi::xml_node node : row) {
      if (!local_name(node.name()).ends_with("table-cell")) continue;
      const Run run{column, repeats(node, "number-columns-repeated"),
                    ods_cell(node, line_, column)};
      column = std::min(column + run.count, kBeyondAnyTable);
      if (local_name(node.name()) != "table-cell" || trimmed(run.cell.text).empty()) continue;
      runs.push_back(run);
      const int lines = repeats(node, "number-rows-spanned");
      const int columns = repeats(node, "number-columns-spanned");
      if (lines > 1 || columns > 1) merged_.push_back({line_, run.column, lines, columns});
    }
    const bool is_hidden =
        is_one_of(attribute_named(row, "visibility").value(), {"collapse", "filter"});
    const int end = std::min(line_ + repeats(row, "number-rows-repeated"), kBeyondAnyTable);
    for (; !runs.empty() && line_ < end; ++line_) {
      for (const Run& run : runs) {
        for (int step = 0; step < run.count; ++step)
          archive_.put(tab_, line_, run.column + step, run.cell, is_hidden);
      }
    }
    line_ = std::min(end, kBeyondAnyTable - 1);
  }

  Archive& archive_;
  Tab& tab_;
  int line_ = 1;
  std::vector<std::array<int, 4>> merged_;
};

}  // namespace

std::vector<Tab> read_ods(Archive& archive) {
  if (has_password(archive)) archive.refuse_password();
  if (!archive.has("content.xml")) archive.refuse_kind();
  const pugi::xml_document content = archive.read("content.xml");
  const pugi::xml_node root = content.document_element();
  const pugi::xml_node tables = child_named(child_named(root, "body"), "spreadsheet");
  if (tables.empty()) archive.fail("this document is no spreadsheet");
  std::set<std::string_view> hidden_styles;
  for (const pugi::xml_node style : child_named(root, "automatic-styles")) {
    if (!attribute_named(child_named(style, "table-properties"), "display").as_bool(true))
      hidden_styles.insert(attribute_named(style, "name").value());
  }
  std::vector<Tab> tabs;
  for (const pugi::xml_node table : children_named(tables, "table")) {
    Tab& tab = tabs.emplace_back(archive.new_tab(attribute_named(table, "name").value()));
    tab.is_hidden = hidden_styles.contains(attribute_named(table, "style-name").value());
    OdsTable(archive, tab).read(table);
  }
  std::map<std::string, Tab*> by_title;
  for (Tab& tab : tabs) by_title.emplace(tab.title, &tab);
  const auto ranges = children_named(child_named(tables, "database-ranges"), "database-range");
  if (ranges.size() > kMostRanges)
    archive.fail("the workbook has more than 10,000 database ranges");
  for (const pugi::xml_node range : ranges)
    mark_totals_of_range(by_title, attribute_named(range, "target-range-address").value());
  return tabs;
}

}  // namespace aula::io
