#include "io/sheets/read/lecture_list.hpp"

#include <algorithm>
#include <functional>

#include "io/sheets/cells/roll.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/week.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "io/stored_week.hpp"
#include "model/faults.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/term.hpp"

namespace aula::io {
namespace {

template <typename Entity>
Roll roll_of(const char* kind, const std::vector<Entity>& entities) {
  Roll roll(kind);
  for (const Entity& entity : entities) roll.add_name(roll.add(entity.id), entity.name);
  return roll;
}

/// Without the mark that keeps a spreadsheet from running a cell as a formula.
std::string unguarded(const std::string& text) {
  return text.starts_with('\'') && text.find_first_of("=+-@") == 1 ? text.substr(1) : text;
}

struct ListedLecture {
  const Row* row;
  Placement place;
};

class ListReader {
 public:
  ListReader(const Problem& problem, const Tab& tab)
      : problem_(problem),
        tab_(tab),
        clock_(problem),
        courses_(roll_of("course", problem.courses)),
        rooms_(roll_of("room", problem.rooms)),
        teachers_(roll_of("teacher", problem.teachers)) {
    for (int day = 0; day < problem.days; ++day) day_names_.push_back(clock_.day(day));
  }

  TimetableFile run() {
    const std::vector<Row> rows = read_table(tab_, {{"Course"},
                                                    {"Day"},
                                                    {"Start"},
                                                    {"End"},
                                                    {"Room"},
                                                    {"Room id"},
                                                    {"Teachers"},
                                                    {"Chosen teacher"},
                                                    {"Weeks"},
                                                    {"Batch"},
                                                    {"Lecture"}});
    std::vector<ListedLecture> listed;
    model::Faults faults;
    for (const Row& row : rows) {
      const bool is_verdict = !row.has("Day") && (row.text("Course").starts_with("Not valid") ||
                                                  row.text("Course").starts_with("Partial"));
      if (!is_verdict) faults.attempt([&] { listed.push_back({&row, read_place(row)}); });
    }
    std::map<int, std::vector<ListedLecture*>> by_course;
    for (ListedLecture& lecture : listed) {
      if (const auto course = courses_.with_id(lecture.place.course))
        by_course[*course].push_back(&lecture);
    }
    for (const auto& [position, lectures] : by_course) {
      const Course& course = problem_.courses[position];
      number_lectures(course, lectures);
      for (ListedLecture* lecture : lectures)
        faults.attempt([&] { read_choices(course, *lecture); });
    }
    faults.raise();
    for (ListedLecture& lecture : listed) file_.timetable.push_back(std::move(lecture.place));
    return std::move(file_);
  }

 private:
  /// What the problem does not know stays as typed, for the evaluator to name.
  static std::string id_in(const Roll& roll, const Row& row, std::string_view column,
                           const std::string& typed) {
    const std::string text = roll.knows(typed) ? typed : unguarded(typed);
    return roll.knows(text) ? roll.ids()[roll.find(row, column, text).front()] : text;
  }

  Placement read_place(const Row& row) {
    Placement place{.course = id_in(courses_, row, "Course", row.required("Course"))};
    const std::string& day = row.required("Day");
    const auto exact = std::ranges::find(day_names_, unguarded(day));
    place.day = exact != day_names_.end() ? static_cast<int>(exact - day_names_.begin())
                                          : find_day(day_names_, day).value_or(-1);
    if (place.day < 0 && !parse_weekday(day))
      row.refuse("Day", "one of " + model::joined(day_names_));
    std::string misfit;
    if (clock_.tells_time()) {
      const int end = minute_in(row, "End");
      misfit = place_by_clock(problem_, clock_, minute_in(row, "Start"), end == 0 ? kWholeDay : end,
                              place);
      if (!misfit.empty() && place.start >= 0) row.refuse("End", "the end of a slot, after Start");
    } else {
      place.start = std::clamp(row.integer("Start").value_or(-1), -1, model::kMaxSlotsPerDay);
      place.length = std::clamp(row.integer("End").value_or(0), 0, 1'000) - place.start;
    }
    if (place.day < 0) misfit = "the week has no " + day;
    if (!misfit.empty()) file_.warnings.emplace_back(Error(tab_.name, row.line(), misfit).what());
    if (const std::optional<int> number = row.integer("Lecture"))
      place.index = std::max(*number, 0) - 1;
    read_rooms_of(row, place);
    return place;
  }

  void read_rooms_of(const Row& row, Placement& place) const {
    const auto split = [&](std::string_view column) {
      const std::string text = unguarded(row.text(column));
      return rooms_.knows(text) ? std::vector{text} : pieces(text, {";"});
    };
    const std::vector<std::string> names = split("Room");
    const std::vector<std::string> ids = split("Room id");
    for (std::size_t at = 0; at < std::max(names.size(), ids.size()); ++at) {
      const std::string id = at < ids.size() ? id_in(rooms_, row, "Room id", ids[at])
                                             : id_in(rooms_, row, "Room", names[at]);
      const std::optional<int> room = rooms_.with_id(id);
      if (room && at < ids.size() && at < names.size() &&
          !is_one_of(names[at], {simplified(id), simplified(problem_.rooms[*room].name)}))
        row.refuse("Room id", "blank, or the room that Room names");
      (at == 0 ? place.room : place.more_rooms.emplace_back()) = id;
    }
  }

  [[nodiscard]] bool suits(const Course& course, int index, const Placement& place) const {
    const Lecture& lecture = course.lectures[index];
    const std::string& type = lecture.room_type.empty() ? course.room_type : lecture.room_type;
    const std::optional<int> at = rooms_.with_id(place.room);
    const bool is_of_type = !at ? type == "none" || course.room_optional
                                : type.empty() || problem_.rooms[*at].type == type ||
                                      std::ranges::count(problem_.rooms[*at].features, type) > 0;
    return lecture.length == place.length && lecture.day.value_or(place.day) == place.day &&
           lecture.start.value_or(place.start) == place.start && is_of_type &&
           (lecture.room.empty() || lecture.room == place.room);
  }

  /// Matches the rows without a number to the lectures that they suit, as far as that can be done.
  void number_lectures(const Course& course, const std::vector<ListedLecture*>& listed) const {
    const int count = static_cast<int>(course.lectures.size());
    std::vector<ListedLecture*> holder(count);
    for (ListedLecture* lecture : listed) {
      const int index = lecture->place.index.value_or(-1);
      if (index >= 0 && index < count) holder[index] = lecture;
    }
    std::vector<bool> tried;
    const auto take = [&](ListedLecture* lecture, const std::function<bool(int)>& will_do) {
      for (int index = 0; index < count; ++index) {
        if (!will_do(index)) continue;
        holder[index] = lecture;
        lecture->place.index = index;
        return true;
      }
      return false;
    };
    const std::function<bool(ListedLecture*)> seat = [&](ListedLecture* lecture) {
      return take(lecture,
                  [&](int at) {
                    return holder[at] == nullptr && suits(course, at, lecture->place);
                  }) ||
             take(lecture, [&](int at) {
               if (tried[at] || !suits(course, at, lecture->place) ||
                   holder[at]->row->has("Lecture"))
                 return false;
               tried[at] = true;
               return seat(holder[at]);
             });
    };
    for (ListedLecture* lecture : listed) {
      tried.assign(count, false);
      if (!lecture->place.index) seat(lecture);
    }
    for (const bool by_length : {true, false}) {
      for (ListedLecture* lecture : listed) {
        if (lecture->place.index) continue;
        take(lecture, [&](int at) {
          return holder[at] == nullptr &&
                 (!by_length || course.lectures[at].length == lecture->place.length);
        });
      }
    }
  }

  void read_choices(const Course& course, ListedLecture& listed) const {
    const Row& row = *listed.row;
    Placement& place = listed.place;
    const int index = place.index.value_or(-1);
    const Lecture lecture =
        index >= 0 && index < std::ssize(course.lectures) ? course.lectures[index] : Lecture();
    const std::optional<std::string> weeks = row.has("Weeks") ? parse_week_words(row.text("Weeks"))
                                             : lecture.weeks.empty() ? course.weeks
                                                                     : lecture.weeks;
    const std::optional<model::WeekSet> set = weeks ? model::parse_weeks(*weeks) : std::nullopt;
    if (!set) row.refuse("Weeks", "such as 'odd weeks' or 'weeks 1-6'");
    if (!weeks->empty()) place.weeks = model::week_mask(*set, term_weeks_);
    if (place.weeks.find('0') == std::string::npos) place.weeks.clear();

    place.teacher = id_in(teachers_, row, "Chosen teacher", row.text("Chosen teacher"));
    const bool has_own = !lecture.teachers.empty() || !lecture.teacher_choices.empty();
    const std::vector<std::string> named = pieces(unguarded(row.text("Teachers")), {";"});
    std::vector<std::string> picked;
    for (const Reference& choice : has_own ? lecture.teacher_choices : course.teacher_choices) {
      const std::string& name = problem_.teachers[*teachers_.with_id(choice.id)].name;
      if (std::ranges::count(named, choice.id) + std::ranges::count(named, name) > 0)
        picked.push_back(choice.id);
    }
    if (picked.empty()) return;
    if (place.teacher.empty()) place.teacher = picked.front();
    if (std::ranges::count(picked, place.teacher) == 0)
      row.refuse("Chosen teacher", "blank, or one of those that Teachers names");
  }

  const Problem& problem_;
  const Tab& tab_;
  model::Clock clock_;
  Roll courses_;
  Roll rooms_;
  Roll teachers_;
  int term_weeks_ = model::term_weeks(problem_);
  std::vector<std::string> day_names_;
  TimetableFile file_;
};

}  // namespace

bool is_lecture_list(const Tab& tab) {
  return has_headings(tab, {{"Course"}, {"Day"}, {"Start"}, {"End"}});
}

TimetableFile read_lecture_list(const Problem& problem, const Tab& tab) {
  model::check(problem);
  return ListReader(problem, tab).run();
}

TimetableFile read_lecture_workbook(const Problem& problem, const std::filesystem::path& path) {
  const std::vector<Tab> tabs = read_workbook(path);
  const auto list = std::ranges::find_if(tabs, is_lecture_list);
  if (list == tabs.end())
    throw Error(path.string(), 0, "no tab lists lectures under Course, Day, Start and End");
  return read_lecture_list(problem, *list);
}

}  // namespace aula::io
