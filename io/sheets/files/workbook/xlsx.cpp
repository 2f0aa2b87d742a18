// Office Open XML, as Excel, LibreOffice and Google Sheets save it.

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <map>

#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/archive.hpp"
#include "io/sheets/files/workbook/number_format.hpp"
#include "io/sheets/files/workbook/values.hpp"

namespace aula::io {
namespace {

/// The UTF-16 unit for which text that begins like _x000D_ stands.
std::optional<int> escaped_unit(std::string_view text) {
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  unsigned unit = 0;
  const bool is_hex = std::from_chars(&text[2], &text[6], unit, 16).ptr == &text[6];
  return is_hex ? std::optional(static_cast<int>(unit)) : std::nullopt;
}

/// In one pass from the left, since an escaped underscore begins no escape.
std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at);
    std::optional<int> code = escaped_unit(text);
    text.remove_prefix(code ? 7 : 1);
    if (const int low = escaped_unit(text).value_or(0);
        code >= 0xD800 && code < 0xDC00 && low >= 0xDC00 && low < 0xE000) {
      code = 0x10000 + (*code - 0xD800) * 0x400 + low - 0xDC00;
      text.remove_prefix(7);
    }
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto size = utf8proc_encode_char(code.value_or('_'), bytes.data());
    plain.append(bytes.begin(), bytes.begin() + size);
  }
  return plain.append(text);
}

/// A string, which may come in runs of different fonts.
std::string string_in(pugi::xml_node item) {
  std::string text = unescaped(child_named(item, "t").text().get());
  for (const pugi::xml_node run : children_named(item, "r"))
    text += unescaped(child_named(run, "t").text().get());
  return text;
}

/// Strict workbooks hold dates and times as ISO 8601 text. Dates count from 1899-12-30.
std::optional<double> iso_days(std::string_view text) {
  using namespace std::chrono;
  double whole = 0;
  if (text.size() >= 10 && text[4] == '-') {
    const auto part = [&](std::size_t at, std::size_t size) {
      return parse_whole_number(text.substr(at, size)).value_or(0);
    };
    const year_month_day date = year(part(0, 4)) / part(5, 2) / part(8, 2);
    if (!date.ok()) return std::nullopt;
    whole = static_cast<double>((sys_days(date) - sys_days(year(1899) / 12 / 30)).count());
    text.remove_prefix(10);
  }
  const std::optional<double> time = parse_iso_seconds(text);
  return time ? std::optional(whole + *time / kSecondsInDay) : std::nullopt;
}

struct PartLink {
  std::string type;  ///< The last word of it, which strict and transitional workbooks share.
  std::string part;
};

/// What a part points to, by the ids of the links. The package itself is the part "".
std::multimap<std::string, PartLink> links_of(Archive& archive, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const std::string list = (folder / "_rels" / part.filename()).string() + ".rels";
  std::multimap<std::string, PartLink> links;
  if (!archive.has(list)) return links;
  const pugi::xml_document tree = archive.read(list);
  for (const pugi::xml_node link : children_named(tree.document_element(), "Relationship")) {
    const std::string type = link.attribute("Type").value();
    const std::string target = replaced(link.attribute("Target").value(), "\\", "/");
    links.emplace(link.attribute("Id").value(),
                  PartLink{type.substr(type.rfind('/') + 1),
                           ("/" / folder / target).lexically_normal().relative_path().string()});
  }
  return links;
}

class XlsxReader {
 public:
  explicit XlsxReader(Archive& archive) : archive_(archive) {}

  std::vector<Tab> run() {
    const std::string main_part = find_main_part();
    const pugi::xml_document book = archive_.read(main_part);
    const pugi::xml_node root = book.document_element();
    if (local_name(root.name()) != "workbook") archive_.refuse_kind();
    constexpr int kStartOf1904 = 1462;
    if (child_named(root, "workbookPr").attribute("date1904").as_bool()) epoch_ = kStartOf1904;
    is_calculated_ = !child_named(root, "calcPr").attribute("fullCalcOnLoad").as_bool();
    const std::multimap<std::string, PartLink> links = links_of(archive_, main_part);
    for (const auto& [id, link] : links) {
      if (link.type == "sharedStrings") read_strings(archive_.read(link.part).document_element());
      if (link.type == "styles") read_formats(archive_.read(link.part).document_element());
    }
    std::vector<Tab> tabs;
    for (const pugi::xml_node sheet : children_named(child_named(root, "sheets"), "sheet")) {
      const std::string title = unescaped(sheet.attribute("name").value());
      Tab tab = archive_.new_tab(title);
      const auto link = links.find(attribute_named(sheet, "id").value());
      const bool is_shown = !is_one_of(sheet.attribute("state").value(), {"hidden", "veryhidden"});
      // Excel leaves hidden tabs without a part behind when it drops old macros.
      if (link == links.end() && is_shown)
        archive_.fail("the workbook is damaged: the tab " + io::quoted(tab.title) + " is missing");
      if (link == links.end() || link->second.type != "worksheet") continue;  // Such as a chart.
      tab.is_hidden = !is_shown;
      read_cells(archive_.read(link->second.part).document_element(), tab);
      mark_totals_of_tables(link->second.part, tab);
      tabs.push_back(std::move(tab));
    }
    return tabs;
  }

 private:
  std::string find_main_part() {
    std::string part = "xl/workbook.xml";
    for (const auto& [id, link] : links_of(archive_, "")) {
      if (link.type == "officeDocument") part = link.part;
    }
    if (!archive_.has(part) || part.ends_with(".bin")) archive_.refuse_kind();
    return part;
  }

  void read_strings(pugi::xml_node table) {
    for (const pugi::xml_node item : children_named(table, "si"))
      strings_.push_back(string_in(item));
  }

  void read_formats(pugi::xml_node styles) {
    constexpr std::size_t kMostFormats = 10'000;  // Excel stops at about 250.
    for (const pugi::xml_node format : children_named(child_named(styles, "numFmts"), "numFmt")) {
      if (formats_.size() >= kMostFormats)
        archive_.fail("the workbook has more than 10,000 number formats");
      formats_.insert_or_assign(format.attribute("numFmtId").as_int(),
                                NumberFormat(unescaped(format.attribute("formatCode").value())));
    }
    for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
      int id = style.attribute("numFmtId").as_int();
      if (!formats_.contains(id)) id = std::clamp(id, 0, 163);  // The rest are not built in.
      if (!formats_.contains(id)) formats_.emplace(id, NumberFormat::built_in(id));
      styles_.push_back(&formats_.at(id));
    }
  }

  void read_cells(pugi::xml_node sheet, Tab& tab) {
    constexpr int kBeyondAnySheet = 1 << 24;
    int line = 0;
    for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
      line = std::min(row.attribute("r").as_int(line + 1), kBeyondAnySheet);
      const bool is_hidden = row.attribute("hidden").as_bool();
      int column = -1;
      for (const pugi::xml_node node : row) {
        if (local_name(node.name()) != "c") continue;
        const pugi::xml_attribute name = node.attribute("r");
        column = name.empty() ? column + 1 : cell_position(name.value()).second;
        archive_.put(tab, line, column, read_cell(node, line, column), is_hidden);
      }
    }
    for (const auto range : children_named(child_named(sheet, "mergeCells"), "mergeCell")) {
      const std::vector<std::string> corners = split_at(range.attribute("ref").value(), ':');
      const auto [top, left] = cell_position(corners.front());
      const auto [bottom, right] = cell_position(corners.back());
      if (top > 0) archive_.merge(tab, top, left, bottom - top + 1, right - left + 1);
    }
  }

  void mark_totals_of_tables(const std::string& part, Tab& tab) {
    for (const auto& [id, link] : links_of(archive_, part)) {
      if (link.type != "table") continue;
      const pugi::xml_document tree = archive_.read(link.part);
      const pugi::xml_node table = tree.document_element();
      if (table.attribute("totalsRowCount").as_int() <= 0) continue;
      const std::vector<std::string> corners = split_at(table.attribute("ref").value(), ':');
      const auto [bottom, right] = cell_position(corners.back());
      for (Cell& cell : cells_in(tab, bottom, cell_position(corners.front()).second, right))
        cell.origin = Cell::Origin::Totals;
    }
  }

  [[nodiscard]] Cell read_cell(pugi::xml_node node, int line, int column) const {
    const pugi::xml_node formula = child_named(node, "f");
    if (formula.empty()) return read_value(node);
    const Cell::Origin origin = origin_of_formula(formula.text().get(), line, column);
    Cell cell = read_value(node);
    const bool is_blank_text =
        std::string_view(node.attribute("t").value()) == "str" && !child_named(node, "v").empty();
    const bool has_value =
        is_blank_text || !cell.text.empty() || !child_named(node, "v").text().empty();
    if (!is_calculated_ || !has_value)
      cell = {std::string("=") + formula.text().get(), Cell::Origin::Uncalculated};
    if (origin != Cell::Origin::Typed) cell.origin = origin;
    return cell;
  }

  [[nodiscard]] Cell read_value(pugi::xml_node node) const {
    const std::string_view type = node.attribute("t").value();
    const std::size_t style = node.attribute("s").as_uint();
    const NumberFormat& format = style < styles_.size() ? *styles_[style] : general_;
    if (type == "inlineStr") return {format.shown(string_in(child_named(node, "is")))};
    const std::string_view saved = child_named(node, "v").text().get();
    if (type == "str") return {format.shown(unescaped(saved))};
    const std::string_view value = trimmed(saved);
    if (value.empty()) return {};
    if (type == "s") {
      const Cost position = parse_integer(value).value_or(-1);
      if (position < 0 || position >= std::ssize(strings_))
        archive_.fail("the workbook is damaged: a cell's text is missing");
      return {format.shown(strings_[position])};
    }
    if (type == "e") return {std::string(value), Cell::Origin::Broken};
    if (type == "b") {
      if (const std::optional<bool> flag = parse_flag(value)) return {*flag ? "TRUE" : "FALSE"};
    } else if (type == "d") {
      if (const std::optional<double> days = iso_days(value)) {
        if (format.is_for_dates_or_times()) return format.cell(*days);
        return NumberFormat(value.find('-') == 4 ? "d" : "[h]").cell(*days);
      }
    } else if (const std::optional<double> number = parse_real(value)) {
      return format.cell(*number, epoch_);
    }
    return {std::string(value)};
  }

  Archive& archive_;
  std::vector<std::string> strings_;
  std::map<int, NumberFormat> formats_;
  std::vector<const NumberFormat*> styles_;
  NumberFormat general_;
  int epoch_ = 0;
  bool is_calculated_ = true;  // Otherwise what is saved for a formula only holds its place.
};

}  // namespace

std::vector<Tab> read_xlsx(Archive& archive) {
  return XlsxReader(archive).run();
}

}  // namespace aula::io
