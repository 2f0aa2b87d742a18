// Office Open XML, as Excel, LibreOffice and Google Sheets save it.

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>

#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/archive.hpp"

namespace aula::io {
namespace {

/// As much of a number's format as changes what it means.
struct NumberFormat {
  enum class Kind { Plain, Time, Date, Percent };

  Kind kind = Kind::Plain;
  std::size_t digits = 0;  // "000" shows 7 as 007.
  bool has_two_decimals = false;
};

NumberFormat number_format(std::string_view code) {
  std::string signs;  // Without literal text, colours and locales.
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (is_one_of(code.substr(at, end - at), {"[h", "[hh", "[m", "[mm"})) signs += 'h';
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      signs += code[at];
    }
  }
  signs = lower_case(signs);
  const auto has = [&](const char* any) { return signs.find_first_of(any) != std::string::npos; };
  if (has("dy")) return {NumberFormat::Kind::Date};
  if (has("hs")) return {NumberFormat::Kind::Time};
  if (has("m")) return {NumberFormat::Kind::Date};
  if (has("%")) return {NumberFormat::Kind::Percent};
  const bool is_zeros = signs.find_first_not_of('0') == std::string::npos;
  return {NumberFormat::Kind::Plain, is_zeros ? std::min<std::size_t>(signs.size(), 30) : 0,
          signs.ends_with(".00")};
}

std::string_view built_in_format(int id) {
  if (id == 2 || id == 4) return "0.00";
  if (id == 9 || id == 10) return "0%";
  if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) return "h:mm";
  const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return is_date ? "d" : "";
}

Cell number_cell(double value, const NumberFormat& format, bool counts_from_1904) {
  using enum NumberFormat::Kind;
  constexpr double kSecondsInDay = 86'400;
  if (format.kind == Percent) return {number_text(value * 100) + "%"};
  // A time may have been typed with a date, which its format then hides.
  if (format.kind == Time || (format.kind == Date && value < 1))
    return {duration_text((value > 366 ? value - std::floor(value) : value) * kSecondsInDay)};
  if (format.kind == Date && value < 3e6) {
    using std::chrono::year;
    const std::chrono::sys_days epoch(counts_from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / 30);
    const std::chrono::year_month_day date(epoch + std::chrono::days(static_cast<int>(value)));
    const auto padded = [](unsigned part) {
      return (part < 10 ? "-0" : "-") + std::to_string(part);
    };
    return {std::to_string(static_cast<int>(date.year())) +
                padded(static_cast<unsigned>(date.month())) +
                padded(static_cast<unsigned>(date.day())),
            Cell::Origin::Date};
  }
  std::string text = number_text(value);
  if (text.find_first_not_of("0123456789") == std::string::npos && text.size() < format.digits)
    text.insert(0, format.digits - text.size(), '0');
  // 9.30 is a time of day.
  if (format.has_two_decimals && text.size() > 2 && text[text.size() - 2] == '.') text += '0';
  return {text};
}

/// A string, which may come in runs of different fonts.
std::string string_in(pugi::xml_node item) {
  std::string text = child_named(item, "t").text().get();
  for (const pugi::xml_node run : children_named(item, "r"))
    text += child_named(run, "t").text().get();
  return replaced(replaced(replaced(text, "_x000D_", "\r"), "_x000A_", "\n"), "_x005F_", "_");
}

/// The line and column of "C7"; the line is 0 if it is no such name.
std::pair<int, int> cell_position(std::string_view name) {
  int column = 0;
  std::size_t at = 0;
  for (; at < name.size() && at < 3 && name[at] >= 'A' && name[at] <= 'Z'; ++at)
    column = column * 26 + (name[at] - 'A' + 1);
  return {std::max(0, parse_whole_number(name.substr(at)).value_or(0)), column - 1};
}

class XlsxReader {
 public:
  explicit XlsxReader(Archive& archive) : archive_(archive) {}

  std::vector<Tab> run() {
    const pugi::xml_document links = archive_.read("xl/_rels/workbook.xml.rels");
    std::map<std::string, std::string> worksheets;
    for (const pugi::xml_node link : links.document_element()) {
      const std::string_view type = link.attribute("Type").value();
      const std::string target = link.attribute("Target").value();
      const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      if (type.ends_with("/worksheet")) worksheets[link.attribute("Id").value()] = part;
      if (type.ends_with("/sharedStrings")) read_strings(archive_.read(part).document_element());
      if (type.ends_with("/styles")) read_formats(archive_.read(part).document_element());
    }
    const pugi::xml_document book = archive_.read("xl/workbook.xml");
    const pugi::xml_node root = book.document_element();
    counts_from_1904_ = child_named(root, "workbookPr").attribute("date1904").as_bool();
    std::vector<Tab> tabs;
    for (const pugi::xml_node sheet : children_named(child_named(root, "sheets"), "sheet")) {
      const auto part = worksheets.find(attribute_named(sheet, "id").value());
      if (part == worksheets.end()) continue;  // A chart.
      Tab& tab = tabs.emplace_back(archive_.new_tab(sheet.attribute("name").value()));
      tab.is_hidden = is_one_of(sheet.attribute("state").value(), {"hidden", "veryhidden"});
      read_cells(archive_.read(part->second).document_element(), tab);
    }
    return tabs;
  }

 private:
  void read_strings(pugi::xml_node table) {
    for (const pugi::xml_node item : children_named(table, "si"))
      strings_.push_back(string_in(item));
  }

  void read_formats(pugi::xml_node styles) {
    std::map<int, NumberFormat> own;
    for (const pugi::xml_node format : children_named(child_named(styles, "numFmts"), "numFmt")) {
      own[format.attribute("numFmtId").as_int()] =
          number_format(format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      formats_.push_back(own.contains(id) ? own[id] : number_format(built_in_format(id)));
    }
  }

  void read_cells(pugi::xml_node sheet, Tab& tab) {
    constexpr int kBeyondAnySheet = 1 << 24;
    int line = 0;
    for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
      line = std::min(row.attribute("r").as_int(line + 1), kBeyondAnySheet);
      int column = -1;
      for (const pugi::xml_node cell : children_named(row, "c")) {
        const pugi::xml_attribute name = cell.attribute("r");
        column = name.empty() ? column + 1 : cell_position(name.value()).second;
        archive_.put(tab, line, column, read_cell(cell), row.attribute("hidden").as_bool());
      }
    }
    for (const auto range : children_named(child_named(sheet, "mergeCells"), "mergeCell")) {
      const std::vector<std::string> corners = split_at(range.attribute("ref").value(), ':');
      const auto [top, left] = cell_position(corners.front());
      const auto [bottom, right] = cell_position(corners.back());
      if (top > 0) archive_.merge(tab, top, left, bottom - top + 1, right - left + 1);
    }
  }

  [[nodiscard]] Cell read_cell(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    const std::string value = child_named(cell, "v").text().get();
    if (type == "inlineStr") return {string_in(child_named(cell, "is"))};
    if (type == "str" && !child_named(cell, "v").empty()) return {value};
    if (value.empty()) {
      const pugi::xml_node formula = child_named(cell, "f");
      return formula.empty() ? Cell()
                             : Cell{std::string("=") + formula.text().get(), Cell::Origin::Broken};
    }
    if (type == "e") return {value, Cell::Origin::Broken};
    if (type == "b") return {value == "0" ? "FALSE" : "TRUE"};
    if (type == "s") {
      const int position = parse_whole_number(value).value_or(-1);
      if (position < 0 || position >= std::ssize(strings_))
        archive_.fail("the workbook is damaged: a cell's text is missing");
      return {strings_[position]};
    }
    const std::size_t style = cell.attribute("s").as_uint();
    const NumberFormat format = style < formats_.size() ? formats_[style] : NumberFormat();
    if (type == "d") {
      const bool is_time = format.kind == NumberFormat::Kind::Time || value.find(':') == 2;
      return is_time ? Cell{value.substr(value.find('T') + 1, 8)}
                     : Cell{value.substr(0, 10), Cell::Origin::Date};
    }
    double number = 0;
    const auto [end, fault] = std::from_chars(value.data(), value.data() + value.size(), number);
    if (fault != std::errc() || end != value.data() + value.size()) return {value};
    return number_cell(number, format, counts_from_1904_);
  }

  Archive& archive_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;
  bool counts_from_1904_ = false;
};

}  // namespace

std::vector<Tab> read_xlsx(Archive& archive) {
  return XlsxReader(archive).run();
}

}  // namespace aula::io
