#include "io/list/lecture_list.hpp"

#include <algorithm>
#include <functional>

#include "io/file_kind.hpp"
#include "io/list/class_list.hpp"
#include "io/list/echoes.hpp"
#include "io/list/list_clock.hpp"
#include "io/sheets/cells/roll.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "model/faults.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/term.hpp"
#include "platform/files.hpp"

namespace aula::io {
namespace {

struct ListedLecture {
  const Row* row;
  Placement place;
};

class ListReader {
 public:
  ListReader(const Problem& problem, const Tab& tab)
      : problem_(problem),
        tab_(tab),
        table_(tab, false),
        clock_(ListClock::of_list(problem, table_.rows)),
        courses_(roll_of("course", problem.courses)),
        rooms_(roll_of("room", problem.rooms)),
        teachers_(roll_of("teacher", problem.teachers)) {}

  TimetableFile run() {
    file_.is_partial = table_.is_partial;
    if (file_.is_partial)
      file_.warnings.emplace_back(
          Error(tab_.name, 0, "this timetable is marked as partial").what());
    std::vector<ListedLecture> listed;
    model::Faults faults;
    for (const Row& row : table_.rows)
      faults.attempt([&] { listed.push_back({&row, read_place(row)}); });
    std::map<int, std::vector<ListedLecture*>> by_course;
    for (ListedLecture& lecture : listed) {
      if (const auto course = courses_.with_id(lecture.place.course))
        by_course[*course].push_back(&lecture);
    }
    for (const auto& [position, lectures] : by_course) {
      const Course& course = problem_.courses[position];
      number_lectures(course, lectures);
      for (ListedLecture* lecture : lectures)
        faults.attempt([&] {
          read_choices(course, *lecture);
          echoes_.compare(*lecture->row, course, lecture->place, file_.disagreements);
        });
    }
    faults.raise();
    for (ListedLecture& lecture : listed) file_.timetable.push_back(std::move(lecture.place));
    return std::move(file_);
  }

 private:
  Placement read_place(const Row& row) {
    Placement place{.course = id_in(courses_, row, "Course", row.required("Course"))};
    const std::string& day = row.required("Day");
    place.day = clock_.day_in(row, day);
    std::string misfit = clock_.read_hours(row, place);
    if (place.day < 0) misfit = "the week has no " + day;
    if (!misfit.empty()) file_.warnings.emplace_back(Error(tab_.name, row.line(), misfit).what());
    if (const std::optional<int> number = row.integer("Lecture"))
      place.index = std::max(*number, 0) - 1;
    read_rooms_of(row, place);
    return place;
  }

  /// Room id decides, but must agree with Room, in case only one of them was edited.
  void read_rooms_of(const Row& row, Placement& place) const {
    const char* const column = row.has("Room id") ? "Room id" : "Room";
    std::vector<std::string> ids = names_between_semicolons(rooms_, row.text(column));
    std::vector<std::string> names;
    for (std::string& id : ids) {
      id = id_in(rooms_, row, column, id);
      const std::optional<int> room = rooms_.with_id(id);
      if (room) names.push_back(shown_name(problem_.rooms[*room].name, id));
      (&id == ids.data() ? place.room : place.more_rooms.emplace_back()) = id;
    }
    const auto is_typed = [&](const std::vector<std::string>& words) {
      return simplified(unguarded(row.text("Room"))) ==
             simplified(unguarded(model::joined(words, ";")));
    };
    if (row.has("Room id") && row.has("Room") && names.size() == ids.size() && !is_typed(names) &&
        !is_typed(ids))
      row.refuse("Room id", "blank, or the room that Room names");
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
      const std::string name(
          trimmed(on_one_line(problem_.teachers[*teachers_.with_id(choice.id)].name)));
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
  ListTable table_;
  ListClock clock_;
  Roll courses_;
  Roll rooms_;
  Roll teachers_;
  Echoes echoes_{problem_};
  int term_weeks_ = model::term_weeks(problem_);
  TimetableFile file_;
};

}  // namespace

TimetableFile read_lecture_list(const Problem& problem, const Tab& tab) {
  if (problem.term) return read_class_list(problem, tab);
  model::check(problem);
  return ListReader(problem, tab).run();
}

OwnColumns read_own_columns(const Problem& problem, const std::filesystem::path& path,
                            const std::string& encoding) {
  if (std::error_code ignored;
      !std::filesystem::is_regular_file(path, ignored) || platform::is_stream(path))
    return {};
  const FileKind kind = recognise(path, encoding).kind;
  if (kind != FileKind::List && kind != FileKind::Workbook) return {};
  const Tab tab = kind == FileKind::List ? read_source(path, encoding) : list_in_workbook(path);
  OwnColumns own = ListTable(tab, problem.term != nullptr).own;
  if (own.headings.empty()) return {own.title};
  const Timetable timetable = read_lecture_list(problem, tab).timetable;
  for (std::size_t at = 0; at < timetable.size(); ++at) own.notes[at].lecture = timetable[at];
  return own;
}

bool has_ambiguous_rooms(const Problem& problem) {
  std::map<std::string, std::string_view> id_by_word;
  for (const Room& room : problem.rooms) {
    for (const std::string& word : {room.id, shown_name(room.name, room.id)}) {
      if (id_by_word.try_emplace(case_folded(word), room.id).first->second != room.id) return true;
    }
  }
  return false;
}

}  // namespace aula::io
