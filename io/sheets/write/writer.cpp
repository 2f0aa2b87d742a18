#include "io/sheets/write/writer.hpp"

#include <algorithm>
#include <map>

#include "io/aula/writer.hpp"
#include "io/sheets/cells/columns.hpp"
#include "io/sheets/cells/dates.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/week.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/read/enrolments.hpp"
#include "io/sheets/read/reader.hpp"
#include "io/sheets/write/canonical.hpp"
#include "model/faults.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/loads.hpp"

namespace aula::io {
namespace {

using Cells = std::map<std::string_view, std::string>;

std::string number_or_blank(std::optional<Cost> number, std::optional<Cost> usual = {}) {
  return number && number != usual ? std::to_string(*number) : "";
}

std::string yes_or_blank(bool is_so) {
  return is_so ? "yes" : "";
}

std::string cell_list(const std::vector<std::string>& items) {
  const auto any_has = [&](char letter) {
    return std::ranges::any_of(items,
                               [&](auto& item) { return item.find(letter) != std::string::npos; });
  };
  return model::joined(items, any_has(';') ? "\n" : any_has(',') ? "; " : ", ");
}

std::vector<std::string> ids_in(const std::vector<Reference>& references) {
  const std::vector<std::string_view> ids = model::ids_of(references);
  return {ids.begin(), ids.end()};
}

/// Sheets need names for the days and a clock, so a problem that lacks them gets some.
Problem with_plain_calendar(Problem problem) {
  Calendar& calendar = problem.calendar;
  std::vector<std::string> seen;
  for (const std::string& name : calendar.day_names) {
    if (day_items(name) == std::vector{name} && name.find('-') == std::string::npos &&
        !find_day(seen, name))
      seen.push_back(name);
  }
  if (are_dates(calendar.day_names) && with_dates_between(calendar.day_names) == calendar.day_names)
    seen = calendar.day_names;
  if (std::ssize(seen) != problem.days) {
    calendar.day_names.clear();
    for (int day = 0; day < problem.days; ++day)
      calendar.day_names.push_back(problem.days <= 7 ? weekday_name(day)
                                                     : "Day" + std::to_string(day + 1));
  }
  const model::Clock clock(problem);
  const int width = problem.slots_per_day;
  if (clock.tells_time() && clock.end_minute(width) <= kWholeDay) return problem;
  calendar.first_slot = "08:00";
  calendar.slot_minutes = width <= 16 ? 60 : width <= 32 ? 30 : 15;
  return problem;
}

class SheetWriter {
 public:
  explicit SheetWriter(const Problem& problem) : problem_(problem), clock_(problem) {}

  std::vector<WrittenSheet> run() {
    add_week();
    add_wishes(problem_.calendar, {});
    for (const Room& room : problem_.rooms) add_room(room);
    for (const Teacher& teacher : problem_.teachers) {
      rows_["teachers"].push_back({{"Teacher", teacher.id}, {"Name", teacher.name}});
      add_wishes(teacher, {{"Teacher", teacher.id}});
    }
    for (const Course& course : problem_.courses) add_course(course);
    for (const Group& group : problem_.groups) add_group(group);
    for (const Distribution& rule : problem_.distributions) add_rule(rule);
    add_students();
    for (const Travel& way : problem_.travel) {
      rows_["travel"].push_back({{"From", way.from_building},
                                 {"To", way.to_building},
                                 {"Minutes", std::to_string(way.minutes)}});
    }
    std::vector<WrittenSheet> sheets;
    for (const SheetLayout& layout : sheet_layouts()) {
      if (rows_.contains(layout.name) || layout.name == "rooms" || layout.name == "courses")
        sheets.push_back(table_of(layout));
    }
    return sheets;
  }

 private:
  WrittenSheet table_of(const SheetLayout& layout) {
    std::vector<Cells>& rows = rows_[layout.name];
    WrittenSheet sheet{std::string(layout.name),
                       std::vector<std::vector<std::string>>(rows.size() + 1)};
    for (const Column& column : layout.columns) {
      const auto is_filled = [&](Cells& cells) { return !cells[column.name].empty(); };
      if (&column != layout.columns.data() && std::ranges::none_of(rows, is_filled)) continue;
      sheet.rows[0].emplace_back(column.name);
      for (std::size_t at = 0; at < rows.size(); ++at)
        sheet.rows[at + 1].push_back(rows[at][column.name]);
    }
    return sheet;
  }

  void add_week() {
    const Calendar& calendar = problem_.calendar;
    std::vector<Cells>& rows = rows_["week"];
    const int step = calendar.periods.empty() ? problem_.slots_per_day : 1;
    for (int slot = 0; slot < problem_.slots_per_day; slot += step) {
      rows.push_back(
          {{"Days", model::joined(calendar.day_names)},
           {"From", clock_.time(slot)},
           {"To", clock_.end_time(slot + step)},
           {"Slot minutes", std::to_string(clock_.end_minute(slot + 1) - clock_.minute(slot))}});
    }
    rows.front().insert({{"Name", problem_.name}, {"Weeks", number_or_blank(calendar.weeks)}});
  }

  [[nodiscard]] Cells time_cells(const Span& span) const {
    const int end = span.start + span.length.value_or(problem_.slots_per_day - span.start);
    const bool is_all_day = end - span.start == problem_.slots_per_day;
    return {{"Days", span.days.empty() ? "" : clock_.days(span.days)},
            {"From", is_all_day ? "" : clock_.time(span.start)},
            {"To", is_all_day ? "" : clock_.end_time(end)}};
  }

  template <typename Owner>
  void add_wishes(const Owner& owner, const Cells& who) {
    const auto add = [&](const Span& span, Cells cells) {
      if (!span.days.empty() && span.days.find('1') == std::string::npos) return;
      cells.insert(who.begin(), who.end());
      cells.merge(time_cells(span));
      rows_["wishes"].push_back(std::move(cells));
    };
    for (const Span& span : spans_of(slots_in(problem_, owner.unavailable), 0))
      add(span, {{"Penalty", "never"}});
    for (const TimePenalty& time : owner.times) {
      Cells cells{{"Penalty", std::to_string(time.penalty)}};
      if (!time.room.empty()) cells["Room"] = time.room;
      add(time.span, std::move(cells));
    }
  }

  void add_room(const Room& room) {
    std::vector<std::string> sets(room.sets.size());
    std::ranges::transform(room.sets, sets.begin(), [](const RoomSet& set) {
      return model::joined(ids_in(set.rooms), " or ") + ";";
    });
    rows_["rooms"].push_back({{"Room", room.id},
                              {"Name", room.name},
                              {"Seats", number_or_blank(room.capacity)},
                              {"Type", room.type},
                              {"Features", cell_list(room.features)},
                              {"Building", room.building},
                              {"Made of", model::joined(sets, " ")}});
    add_wishes(room, {{"Room", room.id}});
  }

  static std::string staff_cell(const Course& course, const Lecture& lecture) {
    const bool has_own = !lecture.teachers.empty() || !lecture.teacher_choices.empty();
    std::vector<std::string> items = ids_in(has_own ? lecture.teachers : course.teachers);
    const std::vector<Reference>& choices =
        has_own ? lecture.teacher_choices : course.teacher_choices;
    if (choices.empty()) return items.empty() ? "none" : cell_list(items);
    items.push_back(model::joined(ids_in(choices), " or "));
    return model::joined(items, "; ");
  }

  static std::string load_cell(const Course& course, const Lecture& lecture) {
    std::vector<std::string> items;
    for (const LoadShare& load : model::loads_of(course, lecture))
      items.push_back(load.teacher + ": " + std::to_string(load.share) + "/" +
                      std::to_string(load.of) + ";");
    return model::joined(items, " ");
  }

  static std::string sum_text(const std::vector<int>& lengths) {
    std::string text;
    for (const int length : lengths) text += (text.empty() ? "" : "+") + std::to_string(length);
    return text;
  }

  [[nodiscard]] std::string patterns_cell(const Course& course) const {
    std::vector<std::string> items;
    for (const Split& split : course.splits) {
      const std::string days = split.days.empty() ? "any days" : clock_.days(split.days);
      const int length = split.lengths.front();
      if (split.start && *split.start + length <= problem_.slots_per_day &&
          std::ranges::count(split.lengths, length) == std::ssize(split.lengths)) {
        items.push_back(days + " " + clock_.hours(*split.start, length));
      } else {
        items.push_back(days + " (" + sum_text(split.lengths) + ")" +
                        (split.start ? " at " + clock_.time(*split.start) : ""));
      }
    }
    return model::joined(items, "; ");
  }

  [[nodiscard]] Cells lecture_cells(const Course& course, Lecture lecture) const {
    lecture.tags.insert(lecture.tags.end(), course.tags.begin(), course.tags.end());
    lecture.features.insert(lecture.features.end(), course.features.begin(), course.features.end());
    const std::string& weeks = lecture.weeks.empty() ? course.weeks : lecture.weeks;
    std::vector<std::string> rooms;
    rooms.reserve(course.rooms.size());
    for (const RoomChoice& room : course.rooms)
      rooms.push_back(room.id +
                      (room.penalty == 0 ? "" : " (" + std::to_string(room.penalty) + ")"));
    return {{"Course", course.id},
            {"Teachers", staff_cell(course, lecture)},
            {"Batches", number_or_blank(lecture.batches, 1)},
            // A spreadsheet would take a bare 1-3 for a date.
            {"Weeks", (weeks.find_first_of("0123456789") == 0 ? "weeks " : "") + weeks},
            {"Room type", lecture.room_type.empty() ? course.room_type : lecture.room_type},
            {"Features", cell_list(lecture.features)},
            {"Rooms", cell_list(rooms)},
            {"Room count", number_or_blank(lecture.room_count.value_or(course.room_count), 1)},
            {"Tags", cell_list(lecture.tags)},
            {"Load", load_cell(course, lecture)},
            {"Fixed day", lecture.day ? clock_.day(*lecture.day) : ""},
            {"Fixed start", lecture.start ? clock_.time(*lecture.start) : ""},
            {"Fixed room", lecture.room}};
  }

  /// A row gives each of its batches the same lectures.
  void refuse_lone_batches(const Course& course) const {
    for (const Lecture& lecture : course.lectures) {
      const auto count_of = [&](int batch) {
        return std::ranges::count_if(course.lectures, [&](const Lecture& other) {
          return other.batch == batch && other.batches == lecture.batches &&
                 other.length == lecture.length;
        });
      };
      if (lecture.batches < 2 ||
          count_of(lecture.batch) == count_of(lecture.batch % lecture.batches + 1))
        continue;
      throw model::error_at(problem_, lecture.line,
                            "sheets cannot state batches with different lectures, as course " +
                                io::quoted(course.id) + " has");
    }
  }

  void add_course(const Course& course) {
    if (!course.blocks.empty()) {
      throw model::error_at(problem_, course.line,
                            "sheets cannot state the blocks of course " + io::quoted(course.id));
    }
    refuse_lone_batches(course);
    std::vector<Cells> rows;
    std::vector<std::string> lengths;
    for (const Lecture& lecture : course.lectures) {
      Cells cells = lecture_cells(course, lecture);
      if (lecture.batch > 1 && !rows.empty()) {
        if (cells["Teachers"] != rows.back()["Teachers"])
          rows.back()["Teachers"] += " / " + cells["Teachers"];
      } else if (!rows.empty() && cells == rows.back()) {
        lengths.back() += "+" + std::to_string(lecture.length);
      } else {
        rows.push_back(std::move(cells));
        lengths.push_back(std::to_string(lecture.length));
      }
    }
    if (rows.empty()) {
      rows.push_back(lecture_cells(course, {}));
      lengths.emplace_back(course.splits.empty() && !course.slots ? "0" : "");
    }
    if (!std::ranges::all_of(course.splits, &std::string::empty, &Split::days)) {
      rows[0]["Patterns"] = patterns_cell(course);
    } else if (!course.splits.empty()) {
      // A lone split is still one whose parts fall on different days.
      for (std::size_t at = 0; at < std::max<std::size_t>(2, course.splits.size()); ++at)
        lengths[0] +=
            (at == 0 ? "" : " or ") + sum_text(course.splits[at % course.splits.size()].lengths);
    }
    rows[0].insert({{"Name", course.name},
                    {"Held with", course.held_with},
                    {"Students", number_or_blank(course.students, problem_.students.empty()
                                                                      ? std::optional<Cost>(0)
                                                                      : std::nullopt)},
                    {"Priority", number_or_blank(course.priority, 0)},
                    {"Room optional", yes_or_blank(course.room_optional)},
                    {"Slots", number_or_blank(course.slots)},
                    {"Min daily", number_or_blank(course.min_daily)},
                    {"Max daily", number_or_blank(course.max_daily)}});
    for (std::size_t at = 0; at < rows.size(); ++at) {
      rows[at]["Lectures"] = lengths[at];
      if (rows.size() == 1 && rows[at]["Teachers"] == "none") rows[at].erase("Teachers");
      rows_["courses"].push_back(std::move(rows[at]));
    }
    add_wishes(course, {{"Course", course.id}});
  }

  static std::string elective_cell(const Group& group, const GroupCourse& entry) {
    std::vector<std::string> words;
    const auto basket = std::ranges::find(group.baskets, entry.basket, &Basket::id);
    if (basket != group.baskets.end())
      words.push_back(basket->any_one ? "any section"
                      : basket->take  ? "any " + std::to_string(*basket->take)
                                      : "yes");
    if (entry.elective) words.emplace_back("may overlap");
    return model::joined(words);
  }

  void add_group(const Group& group) {
    auto entry = group.courses.begin();
    do {
      const GroupCourse first = entry == group.courses.end() ? GroupCourse() : *entry;
      std::vector<std::string> ids;
      // A cell of a workbook holds 32,767 letters.
      for (; entry != group.courses.end() && entry->elective == first.elective &&
             entry->section == first.section && entry->basket == first.basket && ids.size() < 100;
           ++entry)
        ids.push_back(entry->id);
      rows_["groups"].push_back({{"Group", group.id},
                                 {"Name", group.name},
                                 {"Courses", cell_list(ids)},
                                 {"Elective", elective_cell(group, first)},
                                 {"Basket", first.basket},
                                 {"Section", first.section}});
    } while (entry != group.courses.end());
    add_wishes(group, {{"Group", group.id}});
  }

  void add_students() {
    for (const Student& student : problem_.students) {
      // The semicolon keeps a comma in the name from making a list of it.
      const bool has_comma = student.id.find(',') != std::string::npos;
      rows_["enrolments"].push_back({{"Student", student.id + (has_comma ? ";" : "")},
                                     {"Courses", cell_list(ids_in(student.courses))}});
    }
    if (!problem_.students.empty() &&
        std::ranges::none_of(problem_.distributions, is_of_student_conflicts))
      add_rule({.type = "NoConflict", .each_student = true});
  }

  void add_rule(const Distribution& rule) {
    std::vector<std::string> courses;
    for (const LectureReference& one : rule.lectures)
      courses.push_back(one.course + (one.index ? " #" + std::to_string(*one.index + 1) : ""));
    for (const Reference& course : rule.courses) courses.push_back(course.id);
    Cells cells{{"Rule", rule.type},
                {"Penalty", rule.required ? "required" : std::to_string(rule.penalty)},
                {"Groups", rule.each_student ? "each student" : cell_list(ids_in(rule.groups))},
                {"Teachers", cell_list(ids_in(rule.teachers))},
                {"Courses", cell_list(courses)},
                {"Tags", cell_list(ids_in(rule.tags))},
                {"Except", cell_list(ids_in(rule.exempt))},
                {"With tag", rule.with_tag},
                {"Together", rule.between ? "between"
                             : rule.worst ? "worst"
                                          : yes_or_blank(rule.together)},
                {"Per", rule.per_days ? model::counted(*rule.per_days, "day") : rule.per},
                {"Days allowed", number_or_blank(rule.days_allowed)},
                {"Rooms", cell_list(ids_in(rule.rooms))},
                {"Name", rule.name},
                {"Literal", yes_or_blank(!rule.per_section && !rule.same_weeks)}};
    const std::vector<Span> spans = spans_of(slots_in(problem_, rule.slots), 0);
    std::vector<std::string> times(spans.size());
    std::ranges::transform(spans, times.begin(),
                           [&](const Span& span) { return clock_.when(span); });
    for (const Hours& hours : rule.hours)
      times.push_back(clock_.days(hours.days) + " " + hours.from_time + "-" + hours.to_time);
    if (spans.size() == 1) cells.merge(time_cells(spans.front()));
    if (spans.size() > 1 || !rule.hours.empty()) cells["Times"] = model::joined(times, "; ");
    rows_["rules"].push_back(std::move(cells));
  }

  const Problem& problem_;
  model::Clock clock_;
  std::map<std::string_view, std::vector<Cells>> rows_;
};

/// Returns the recipe that they need for that.
std::string require_same_meaning(const Problem& problem, const std::vector<WrittenSheet>& written) {
  Book book;
  for (const WrittenSheet& sheet : written)
    book.tabs.emplace_back(decode(sheet.name, csv_text(sheet.rows))).title = sheet.name;
  Problem again;
  Source recipe;
  try {
    recipe.text = with_lines({}, lines_for(Manner::Literal, book));
    again = read_book(book, parse_recipe(recipe));
  } catch (const Error& error) {
    throw Error(problem.file, 0,
                std::string("sheets cannot state it, as they would be refused: ") + error.what());
  }
  const std::vector<std::string> meant = split_at(to_aula_xml(canonical(problem)), '\n');
  const std::vector<std::string> read = split_at(to_aula_xml(canonical(again)), '\n');
  const auto [lost, instead] = std::ranges::mismatch(meant, read);
  if (lost == meant.end() || instead == read.end()) return recipe.text;
  throw Error(problem.file, 0, "sheets cannot state " + *lost + "; they would say " + *instead);
}

}  // namespace

WrittenBook to_sheets(const Problem& problem) {
  model::check(problem);
  const Problem plain = with_plain_calendar(problem);
  std::vector<WrittenSheet> sheets = SheetWriter(plain).run();
  std::string recipe = require_same_meaning(plain, sheets);
  return {std::move(sheets), std::move(recipe)};
}

}  // namespace aula::io
