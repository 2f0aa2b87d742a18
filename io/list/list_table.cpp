#include "io/list/list_table.hpp"

#include <algorithm>
#include <limits>

#include "aula/error.hpp"
#include "io/list/grid_edits.hpp"
#include "io/list/page_list.hpp"
#include "io/sheets/cells/shown.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/workbook/workbook.hpp"

namespace aula::io {
namespace {

Tab tab_of(Record record) {
  Tab tab;
  record.line = 1;
  tab.records = {std::move(record)};
  return tab;
}

/// Its records, and the position of the header among them.
std::pair<std::vector<Record>, std::size_t> records_of_list(const Tab& tab) {
  const auto is_header = [](const Record& record) { return is_lecture_list(tab_of(record)); };
  std::vector<Record> records = tab.records.value_or(std::vector<Record>());
  for (const char separator : {',', ';', '\t'}) {
    constexpr int kTop = 50;
    if (records.empty() && std::ranges::any_of(parse_csv(tab, separator, kTop), is_header))
      records = parse_csv(tab, separator, std::numeric_limits<int>::max());
  }
  const std::size_t header = std::ranges::find_if(records, is_header) - records.begin();
  if (header == records.size())
    throw Error(tab.name, 0, "it lists no lectures under Course, Day, Start and End");
  return {std::move(records), header};
}

/// For each cell the column of Aula's that it stands in, or nothing.
std::vector<std::string_view> list_columns_of(const Record& header, bool lists_classes) {
  std::vector<std::string_view> names{"Course", "Day",   "Start",    "End",
                                      "Room",   "Weeks", "Penalties"};
  if (lists_classes) {
    names.insert(names.end(), {"Class", "Students", "Enrolment"});
  } else {
    names.insert(names.end(), {"Name", "Teachers", "Groups", "Batch", "Chosen teacher", "Lecture",
                               "Room id", "Clock"});
  }
  std::vector<std::string_view> columns(header.cells.size());
  // A heading that is spelt as Aula does goes before one that is only like it.
  for (const std::string_view name : names) {
    auto cell = std::ranges::find(header.cells, name, &Cell::text);
    if (cell == header.cells.end()) {
      cell = std::ranges::find_if(header.cells, [&](const Cell& heading) {
        return has_headings(tab_of({.cells = {heading}}), {{name}});
      });
    }
    if (cell != header.cells.end()) columns[cell - header.cells.begin()] = name;
  }
  return columns;
}

std::vector<std::string> texts_at(const Record& record, const std::vector<std::size_t>& positions) {
  std::vector<std::string> texts(positions.size());
  std::ranges::transform(positions, texts.begin(), [&](std::size_t at) {
    return at < record.cells.size() ? record.cells[at].text : "";
  });
  return texts;
}

Row row_of(const Tab& tab, const Record& record, const std::vector<std::string_view>& columns) {
  Row::Values values;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    if (!columns[at].empty())
      values[columns[at]] = {
          at < record.cells.size() ? as_meant_under(columns[at], record.cells[at]) : Cell(), at};
  }
  return {tab, record.line, std::move(values)};
}

void refuse_faulty_cells(const Row& row, const Record& record,
                         const std::vector<std::string_view>& columns) {
  for (std::size_t at = 0; at < std::min(columns.size(), record.cells.size()); ++at) {
    if (columns[at].empty()) continue;
    const Cell cell = as_meant_under(columns[at], record.cells[at]);
    if (const std::string cause = fault_of(cell); !cause.empty())
      row.fail(columns[at], io::quoted(cell.text) + cause);
  }
}

}  // namespace

ListTable::ListTable(const Tab& tab, bool lists_classes) {
  const auto [records, top] = records_of_list(tab);
  const Record& header = records.at(top);
  const std::vector<std::string_view> columns = list_columns_of(header, lists_classes);
  std::size_t width = 0;
  for (const Record& record : records) width = std::max(width, record.cells.size());
  std::vector<std::size_t> users;
  for (std::size_t at = 0; at < width; ++at) {
    if (at >= columns.size() || columns[at].empty()) users.push_back(at);
  }
  own.headings = texts_at(header, users);
  std::vector<OwnColumns::Note> loose;
  for (const Record& record : records) {
    if (!record.is_closed) throw Error(tab.name, record.line, "a quotation mark is never closed");
    if (std::ranges::equal(record.cells, header.cells, {}, &Cell::text, &Cell::text)) continue;
    const Row row = row_of(tab, record, columns);
    const std::string& first = record.cells.front().text;
    const std::string& id = row.text(lists_classes ? "Class" : "Course");
    const auto is_marked = [&](std::string_view mark) {
      return !row.has("Day") && (id.starts_with(mark) || first.starts_with(mark));
    };
    is_partial = is_partial || is_marked(kPartialMark);
    const bool is_verdict = is_marked(kPartialMark) || is_marked(kNotValidMark);
    const bool is_banner = !row.has("Day") && record.cells.front().origin == Cell::Origin::Wide;
    const bool is_blank =
        (id.empty() && !row.has("Day") && !row.has("Start") && !row.has("Room")) ||
        (!row.has("Start") &&
         std::ranges::count(record.cells, Cell::Origin::Totals, &Cell::origin) > 0);
    if (record.line < header.line || is_banner) {
      if (is_verdict) continue;
      std::vector<std::string>& title = own.title.emplace_back(record.cells.size());
      std::ranges::transform(record.cells, title.begin(), &Cell::text);
    } else if (is_verdict || is_blank || is_marked(kNotHeldMark)) {
      const std::string course = id.starts_with(kNotHeldMark) ? id.substr(kNotHeldMark.size()) : "";
      loose.push_back({{.course = course, .day = -1}, texts_at(record, users)});
    } else {
      refuse_faulty_cells(row, record, columns);
      rows.push_back(row);
      own.notes.push_back({{}, texts_at(record, users)});
    }
  }
  own.notes.insert(own.notes.end(), loose.begin(), loose.end());
}

bool is_lecture_list(const Tab& tab) {
  return has_headings(tab, {{"Course"}, {"Day"}, {"Start"}, {"End"}});
}

bool is_exported_list(const Tab& tab) {
  return has_headings(tab, {{"Course"},
                            {"Name"},
                            {"Day"},
                            {"Start"},
                            {"End"},
                            {"Room"},
                            {"Teachers"},
                            {"Groups"}}) ||
         has_headings(tab,
                      {{"Class"}, {"Course"}, {"Days"}, {"Start"}, {"End"}, {"Weeks"}, {"Room"}});
}

std::optional<Tab> list_in_text(const Source& source) {
  if (!source.is_xml()) return is_lecture_list(source) ? std::optional<Tab>(source) : std::nullopt;
  std::optional<Tab> list = list_in_page(source);
  if (!list && source.root_name() == "html")
    throw Error(source.name, 0, "this page carries no timetable that Aula can read");
  return list;
}

Tab list_in_workbook(const std::filesystem::path& path) {
  std::vector<Tab> tabs = read_workbook(path);
  const auto list = std::ranges::find_if(tabs, is_lecture_list);
  if (list == tabs.end())
    throw Error(path.string(), 0, "no tab lists lectures under Course, Day, Start and End");
  refuse_edited_grids(tabs, *list);
  return std::move(*list);
}

std::string id_in(const Roll& roll, const Row& row, std::string_view column,
                  const std::string& typed) {
  // A CSV file that was saved as a workbook still has its apostrophes.
  const std::string text = roll.knows(typed) ? typed : std::string(unguarded(typed));
  return roll.knows(text) ? roll.ids()[roll.find(row, column, text).front()] : text;
}

std::vector<std::string> names_between_semicolons(const Roll& roll, const std::string& cell) {
  constexpr std::size_t kMostSemicolons = 8;
  if (roll.knows(cell)) return {cell};
  std::vector<std::string> names;
  for (std::string_view rest = cell; !rest.empty();) {
    std::size_t length = std::min(rest.find(';'), rest.size());
    for (std::size_t end = length, more = 0; more <= kMostSemicolons; ++more) {
      if (roll.knows(std::string(trimmed(rest.substr(0, end))))) length = end;
      end = std::min(rest.find(';', end + 1), rest.size());
    }
    if (const std::string_view name = trimmed(rest.substr(0, length)); !name.empty())
      names.emplace_back(name);
    rest.remove_prefix(std::min(length + 1, rest.size()));
  }
  return names;
}

std::vector<std::string> names_in(const Roll& roll, const Row& row, std::string_view column) {
  const std::string& typed = row.text(column);
  const auto is_known = [&](const std::string& name) { return roll.knows(name); };
  std::vector<std::string> names;
  for (const std::string& name :
       names_between_semicolons(roll, roll.knows(typed) ? typed : std::string(unguarded(typed)))) {
    const std::vector<std::string> parts = roll.items(name);
    if (std::ranges::any_of(parts, is_known)) {
      names.insert(names.end(), parts.begin(), parts.end());
    } else {
      names.push_back(name);
    }
  }
  return names;
}

std::string batch_in_words(const Lecture& lecture) {
  if (lecture.batches <= 1) return "";
  return std::to_string(lecture.batch) + " of " + std::to_string(lecture.batches);
}

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c == '\t' || c == '\r' || c == '\n'; }, ' ');
  return text;
}

std::string shown_name(const std::string& name, const std::string& id) {
  return on_one_line(trimmed(name).empty() ? id : name);
}

}  // namespace aula::io
