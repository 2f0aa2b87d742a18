#include <algorithm>
#include <functional>

#include "aula/error.hpp"
#include "io/sheets/files/csv.hpp"
#include "model/changes.hpp"
#include "publish/formats.hpp"

namespace aula::publish {
namespace {

struct ListColumn {
  const char* heading;
  std::function<std::string(const Entry&)> cell;
  bool is_optional = false;  ///< Left out if all its cells are empty.
};

std::string listed(const std::vector<Party>& parties) {
  return model::joined(names_of(parties), "; ");
}

std::vector<ListColumn> list_columns(const Agenda& agenda, ListUse use) {
  const bool has_costs = agenda.shows_costs && use == ListUse::Shown;
  const auto course = [](const Entry& entry) { return entry.lecture.course; };
  const ListColumn start{
      "Start", [&](const Entry& entry) { return agenda.list_clock.start(entry.lecture.start); }};
  const ListColumn end{"End",
                       [&](const Entry& entry) { return agenda.list_clock.end(entry.end()); }};
  // The word "weeks" keeps a spreadsheet from taking "1-12" for a date.
  const auto weeks = [](const Entry& entry) { return entry.rhythm.words(); };
  const ListColumn penalties{
      "Penalties",
      [=](const Entry& entry) { return has_costs ? model::joined(entry.penalties, "; ") : ""; },
      !has_costs};
  if (agenda.is_itc2019) {
    const ListColumn students{
        "Students", [](const Entry& entry) { return model::joined(entry.lecture.students, " "); }};
    const ListColumn enrolment{
        "Enrolment", [&](const Entry& entry) { return agenda.is_cut ? "" : entry.enrolment; },
        true};
    return {{"Class", course},
            {"Course", [](const Entry& entry) { return listed(entry.groups); }},
            {"Days", [&](const Entry& entry) { return agenda.clock.days(entry.lecture.days); }},
            start,
            end,
            {"Weeks", weeks},
            {"Room", [](const Entry& entry) { return entry.lecture.room; }},
            has_costs ? students : enrolment,
            penalties};
  }
  const auto number = [=](const Entry& entry) {
    return (entry.needs_index || use == ListUse::Carried) && entry.lecture.index
               ? std::to_string(*entry.lecture.index + 1)
               : "";
  };
  const auto room_ids = [&](const Entry& entry) {
    std::vector<std::string> ids(entry.rooms.size());
    std::ranges::transform(entry.rooms, ids.begin(), &Party::id);
    return agenda.has_ambiguous_rooms || ids.size() > 1 ? model::joined(ids, "; ") : "";
  };
  return {{"Course", course},
          {"Name", &Entry::title},
          {"Day", [&](const Entry& entry) { return agenda.list_clock.day(entry.lecture.day); }},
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
          {"Room id", room_ids, true},
          {"Clock", [&](const Entry&) { return agenda.list_clock.stated(); }, true}};
}

using Note = io::OwnColumns::Note;

/// For each entry the note of the old lecture that it continues, or null. The notes that are left
/// stay in `notes`.
std::vector<const Note*> deal_notes(const std::vector<const Entry*>& entries,
                                    std::multimap<std::string_view, const Note*>& notes) {
  // The smaller, the likelier that the two are one lecture.
  const auto distance = [](const Entry& entry, const Placement& old) {
    const Placement& now = entry.lecture;
    if (entry.needs_index && old.index == now.index && old.length == now.length) return 0;
    if (model::is_same_place(old, now)) return old.index == now.index ? 0 : 1;
    if (old.day < 0) return 5;
    return old.length != now.length ? 4 : old.index == now.index ? 2 : 3;
  };
  constexpr int kFarthest = 5;
  std::vector<const Note*> dealt(entries.size());
  for (int allowed = 0; allowed <= kFarthest; ++allowed) {
    for (std::size_t at = 0; at < entries.size(); ++at) {
      if (dealt[at] != nullptr) continue;
      const auto [first, end] = notes.equal_range(entries[at]->lecture.course);
      const auto note = std::find_if(first, end, [&](const auto& item) {
        return distance(*entries[at], item.second->lecture) <= allowed;
      });
      if (note == end) continue;
      dealt[at] = note->second;
      notes.erase(note);
    }
  }
  return dealt;
}

/// A note whose lecture is gone gets a row of its own.
void add_own_columns(const Agenda& agenda, const std::vector<const Entry*>& entries,
                     std::vector<std::vector<std::string>>& rows) {
  const std::size_t width = rows.front().size();
  const auto extend = [](std::vector<std::string>& row, const std::vector<std::string>& cells) {
    row.insert(row.end(), cells.begin(), cells.end());
  };
  extend(rows.front(), agenda.own.headings);
  std::multimap<std::string_view, const Note*> notes;
  for (const Note& note : agenda.own.notes) notes.emplace(note.lecture.course, &note);
  const std::vector<const Note*> dealt = deal_notes(entries, notes);
  const std::vector<std::string> blank(agenda.own.headings.size());
  for (std::size_t at = 0; at < dealt.size(); ++at)
    extend(rows[at + 1], dealt[at] == nullptr ? blank : dealt[at]->cells);
  for (const auto& [course, note] : notes) {
    if (note->cells == blank) continue;
    if (agenda.is_cut && !course.empty())
      throw Error(
          "the output has notes on lectures that this export leaves out; choose another name");
    std::vector<std::string>& row = rows.emplace_back(width);
    if (!course.empty()) row.front() = std::string(io::kNotHeldMark).append(course);
    extend(row, note->cells);
  }
}

}  // namespace

std::vector<std::vector<std::string>> lecture_rows(const Agenda& agenda, ListUse use) {
  std::vector<const Entry*> entries(agenda.entries.size());
  std::ranges::transform(agenda.entries, entries.begin(),
                         [](const Entry& entry) { return &entry; });
  std::ranges::stable_sort(entries, {}, [](const Entry* entry) {
    return std::pair(entry->lecture.day, entry->lecture.start);
  });
  std::vector<std::vector<std::string>> rows(entries.size() + 1);
  for (const ListColumn& column : list_columns(agenda, use)) {
    const auto is_blank = [&](const Entry* entry) { return column.cell(*entry).empty(); };
    if (column.is_optional && std::ranges::all_of(entries, is_blank)) continue;
    rows.front().emplace_back(column.heading);
    for (std::size_t at = 0; at < entries.size(); ++at)
      rows[at + 1].push_back(column.cell(*entries[at]));
  }
  if (use == ListUse::Shown) add_own_columns(agenda, entries, rows);
  return rows;
}

std::string to_csv(const Agenda& agenda) {
  std::vector<std::vector<std::string>> rows = lecture_rows(agenda, ListUse::Shown);
  rows.insert(rows.begin(), agenda.own.title.begin(), agenda.own.title.end());
  if (!agenda.warning().empty()) rows.push_back({agenda.warning()});
  return io::csv_text(rows);
}

}  // namespace aula::publish
