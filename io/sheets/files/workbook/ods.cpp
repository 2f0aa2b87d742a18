// OpenDocument spreadsheets.

#include <algorithm>
#include <array>
#include <set>

#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/archive.hpp"

namespace aula::io {
namespace {

constexpr int kBeyondAnyTable = 1 << 21;
constexpr int kDeepestNesting = 16;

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

/// Of a value such as PT09H30M00S.
double seconds_in(std::string_view duration) {
  const std::vector<std::string> parts = pieces(duration, {"pt", "h", "m", "s", "."});
  double seconds = 0;
  for (std::size_t at = 0; at < 3 && at < parts.size(); ++at)
    seconds = seconds * 60 + parse_whole_number(parts[at]).value_or(-kBeyondAnyTable);
  return parts.size() < 3 ? -1 : seconds;
}

Cell ods_cell(pugi::xml_node cell) {
  std::string shown;
  for (const pugi::xml_node paragraph : children_named(cell, "p")) {
    if (!shown.empty()) shown += '\n';
    append_shown(paragraph, shown, 0);
  }
  const std::string_view type = attribute_named(cell, "value-type").value();
  const bool is_formula = !attribute_named(cell, "formula").empty();
  if (is_formula && (shown.starts_with('#') || shown.starts_with("Err:")))
    return {shown, Cell::Origin::Broken};
  if (type == "boolean") return {attribute_named(cell, "boolean-value").value()};
  if (type == "date") return {attribute_named(cell, "date-value").value(), Cell::Origin::Date};
  if (type == "time") {
    const double seconds = seconds_in(attribute_named(cell, "time-value").value());
    return {seconds < 0 ? shown : duration_text(seconds)};
  }
  if (type != "float") return {shown};
  // What is shown may be rounded, but also tells 007 from 7, and 9.30 from 9.3.
  const std::string value = number_text(attribute_named(cell, "value").as_double());
  const bool is_padded =
      shown.ends_with(value) && shown.find_first_not_of('0') >= shown.size() - value.size();
  if (value.find('.') != std::string::npos && replaced(shown, ",", ".") == value + "0")
    return {value + "0"};
  return {is_padded ? shown : value};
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
      const Run run{column, repeats(node, "number-columns-repeated"), ods_cell(node)};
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
  return tabs;
}

}  // namespace aula::io
