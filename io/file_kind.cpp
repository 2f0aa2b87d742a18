#include "io/file_kind.hpp"

#include <algorithm>

#include "aula/error.hpp"
#include "io/fet/institution.hpp"
#include "io/fet/reader.hpp"
#include "io/list/grid_edits.hpp"
#include "io/list/list_table.hpp"
#include "io/list/page_list.hpp"
#include "io/sheets/files/workbook/workbook.hpp"

namespace aula::io {
namespace {

constexpr std::string_view kSeal = "<!-- Aula may replace this file until it is edited. ";

bool has_text(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Whatever a byte-order mark and line ends are like.
std::string seal_for(std::string_view xml) {
  std::string plain(trimmed(xml));
  std::erase(plain, '\r');
  return std::string(kSeal) + std::to_string(fingerprint(plain)) + " -->";
}

bool is_sealed(std::string_view text) {
  const std::size_t at = text.rfind(kSeal);
  return at != std::string_view::npos && trimmed(text.substr(at)) == seal_for(text.substr(0, at));
}

StoredFile stored_list(FileKind kind, const Tab& tab) {
  const ListTable table(tab, false);
  return {kind, extent_of(!table.rows.empty(), table.is_partial), !is_exported_list(tab)};
}

StoredFile stored_workbook(const std::vector<Tab>& tabs) {
  const auto list = std::ranges::find_if(tabs, is_lecture_list);
  if (list == tabs.end()) return {FileKind::Sheets};
  StoredFile file = stored_list(FileKind::Workbook, *list);
  for (const Tab& tab : tabs) {
    const bool is_costs = tab.title == "Costs" && has_headings(tab, {{"Rule"}, {"For"}, {"Cost"}});
    const bool is_aulas = !file.is_users && (is_costs || is_grid(tab));
    if (&tab != &*list && !is_aulas && !tab.records->empty()) file.own_tab = tab.title;
  }
  return file;
}

StoredFile stored_markup(const Source& source) {
  const std::string& text = source.text;
  if (fet::is_fet(source))
    return {FileKind::Fet, extent_of(true, has_text(text, fet::kLeftOut)), !is_sealed(text)};
  if (source.root_name() == "solution") {
    return {FileKind::Solution, extent_of(has_text(text, "<lecture") || has_text(text, "<class"),
                                          has_text(text, " status=\"partial\""))};
  }
  if (source.root_name() == "problem" || source.root_name() == "instance")
    return {FileKind::Instance, Extent::Empty, !is_sealed(text)};
  if (!is_page(source)) return {};
  const std::optional<Tab> list = list_in_page(source);
  return list ? stored_list(FileKind::Page, *list) : StoredFile{FileKind::Page};
}

/// Such as "algebra A1 0 3".
bool is_itc2007_entry(const std::string& line) {
  const std::vector<std::string> words = pieces(line, {" ", "\t"});
  return words.size() == 4 && parse_integer(words[2]) && parse_integer(words[3]);
}

StoredFile stored_text(const Source& source) {
  const std::string& text = source.text;
  if (source.is_xml()) return stored_markup(source);
  if (text.starts_with("BEGIN:VCALENDAR") && has_text(text, "PRODID:-//Aula//"))
    return {FileKind::Calendar};
  if (const Tab tab = source; is_lecture_list(tab)) return stored_list(FileKind::List, tab);
  if (std::ranges::all_of(pieces(text, {"\n"}), is_itc2007_entry))
    return {FileKind::Solution, extent_of(!trimmed(text).empty(), false)};
  const bool is_grid = is_one_of(text.substr(0, text.find(' ')), {"group", "teacher", "room"}) &&
                       (has_text(text, "+------") || has_text(text, "\n  no lectures\n"));
  return {is_grid ? FileKind::Grid : FileKind::Other};
}

}  // namespace

StoredFile recognise(const std::filesystem::path& path, const std::string& encoding) {
  try {
    return is_workbook(path) ? stored_workbook(read_workbook(path))
                             : stored_text(read_source(path, encoding));
  } catch (const Error&) {
    return {};
  }
}

std::string sealed(std::string xml) {
  xml += seal_for(xml) + "\n";
  return xml;
}

}  // namespace aula::io
