#include <algorithm>
#include <functional>

#include "publish/formats.hpp"

namespace aula::publish {
namespace {

std::string csv_cell(std::string text) {
  // A spreadsheet would run it as a formula.
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of("\",;\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

struct ListColumn {
  const char* heading;
  std::function<std::string(const Entry&)> cell;
  bool is_optional = false;  ///< Left out if all its cells are empty.
};

std::string listed(const std::vector<Party>& parties) {
  return model::joined(names_of(parties), "; ");
}

std::vector<ListColumn> list_columns(const Agenda& agenda) {
  const auto course = [](const Entry& entry) { return entry.lecture.course; };
  const ListColumn start{
      "Start", [&](const Entry& entry) { return agenda.clock.time(entry.lecture.start); }};
  const ListColumn end{"End",
                       [&](const Entry& entry) { return agenda.clock.end_time(entry.end()); }};
  // The word "weeks" keeps a spreadsheet from taking "1-12" for a date.
  const auto weeks = [](const Entry& entry) { return entry.rhythm.words(); };
  const ListColumn penalties{
      "Penalties", [](const Entry& entry) { return model::joined(entry.penalties, "; "); },
      !agenda.shows_costs};
  if (agenda.is_itc2019) {
    return {
        {"Class", course},
        {"Course", [](const Entry& entry) { return listed(entry.groups); }},
        {"Days", [&](const Entry& entry) { return agenda.clock.days(entry.lecture.days); }},
        start,
        end,
        {"Weeks", weeks},
        {"Room", [](const Entry& entry) { return entry.lecture.room; }},
        {"Students", [](const Entry& entry) { return model::joined(entry.lecture.students, " "); }},
        penalties};
  }
  const auto number = [](const Entry& entry) {
    return entry.needs_index && entry.lecture.index ? std::to_string(*entry.lecture.index + 1) : "";
  };
  const auto room_ids = [&](const Entry& entry) {
    std::vector<std::string> ids(entry.rooms.size());
    std::ranges::transform(entry.rooms, ids.begin(), &Party::id);
    return agenda.has_ambiguous_rooms || ids.size() > 1 ? model::joined(ids, "; ") : "";
  };
  return {{"Course", course},
          {"Name", &Entry::title},
          {"Day", [&](const Entry& entry) { return agenda.clock.day(entry.lecture.day); }},
          start,
          end,
          {"Room", [](const Entry& entry) { return listed(entry.rooms); }},
          {"Teachers", [](const Entry& entry) { return listed(entry.teachers); }},
          {"Groups", [](const Entry& entry) { return listed(entry.groups); }},
          penalties,
          {"Weeks", weeks, true},
          {"Batch", &Entry::batch, true},
          {"Chosen teacher", [](const Entry& entry) { return entry.lecture.teacher; }, true},
          {"Lecture", number, true},
          {"Room id", room_ids, true}};
}

}  // namespace

std::vector<std::vector<std::string>> lecture_rows(const Agenda& agenda) {
  std::vector<const Entry*> entries(agenda.entries.size());
  std::ranges::transform(agenda.entries, entries.begin(),
                         [](const Entry& entry) { return &entry; });
  std::ranges::stable_sort(entries, {}, [](const Entry* entry) {
    return std::pair(entry->lecture.day, entry->lecture.start);
  });
  std::vector<std::vector<std::string>> rows(entries.size() + 1);
  for (const ListColumn& column : list_columns(agenda)) {
    const auto is_blank = [&](const Entry* entry) { return column.cell(*entry).empty(); };
    if (column.is_optional && std::ranges::all_of(entries, is_blank)) continue;
    rows.front().emplace_back(column.heading);
    for (std::size_t at = 0; at < entries.size(); ++at)
      rows[at + 1].push_back(column.cell(*entries[at]));
  }
  return rows;
}

std::string to_csv(const Agenda& agenda) {
  std::string text = "\xEF\xBB\xBF";  // Without the mark, Excel reads a code page.
  for (std::vector<std::string>& row : lecture_rows(agenda)) {
    std::ranges::transform(row, row.begin(), csv_cell);
    text += model::joined(row, ",") + "\r\n";
  }
  if (!agenda.warning().empty()) text += csv_cell(agenda.warning()) + "\r\n";
  return text;
}

}  // namespace aula::publish
