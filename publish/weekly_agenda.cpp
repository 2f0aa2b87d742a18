#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "io/list/lecture_list.hpp"
#include "io/text.hpp"
#include "model/weekly/account/account.hpp"
#include "model/weekly/loads.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/term.hpp"
#include "publish/agendas.hpp"
#include "publish/usage.hpp"

namespace aula::publish {
namespace {

using EntriesById = std::map<std::string, std::vector<int>>;

template <typename Owner>
Week week_of(const char* kind, const Owner& owner, std::vector<int> entries) {
  return {{kind, owner.id, io::shown_name(owner.name, owner.id)},
          std::move(entries),
          {},
          owner.unavailable};
}

/// Odd and even weeks go on for as long as the term's dates do, and a list does not.
Rhythm rhythm_of(const std::string& stated, std::string mask, int term_length) {
  const std::optional<model::WeekSet> weeks = model::parse_weeks(stated);
  if (mask.empty() && weeks) mask = model::week_mask(*weeks, term_length);
  if (mask.empty() || (stated.empty() && mask.find('0') == std::string::npos)) return {};
  if (stated == "odd" || stated == "even" || stated == model::kEitherWeek) {
    if (mask == model::week_mask(model::kOddWeeks, term_length)) return {"10"};
    if (mask == model::week_mask(~model::kOddWeeks, term_length)) return {"01"};
  }
  return {mask, false};
}

/// What the course says of the lecture; nothing special if it does not list it.
const Lecture& listing_of(const Course& course, const Placement& lecture) {
  static const Lecture kUnlisted;
  const int index = lecture.index.value_or(course.lectures.size() == 1 ? 0 : -1);
  return index >= 0 && index < std::ssize(course.lectures) ? course.lectures[index] : kUnlisted;
}

const std::string& stated_weeks(const Course& course, const Lecture& listed) {
  return listed.weeks.empty() ? course.weeks : listed.weeks;
}

/// The courses whose lectures differ in more than a length, a pin or a type of room, by which a
/// list's rows are matched to them. Those that a rule tells apart are resolved apart.
std::set<std::string> with_unlike_lectures(const Problem& problem) {
  std::set<std::string> ids;
  for (const model::Course& piece : model::resolve(problem).courses) {
    if (piece.lectures.empty() ||
        piece.lectures.size() == problem.courses[piece.source].lectures.size())
      continue;
    ids.insert(piece.id);
    ids.insert(piece.codes.begin(), piece.codes.end());
  }
  const auto traits = [](const Lecture& lecture) {
    return std::tie(lecture.tags, lecture.features, lecture.weeks);
  };
  for (const Course& course : problem.courses) {
    for (const Lecture& lecture : course.lectures) {
      if (traits(lecture) != traits(course.lectures.front())) ids.insert(course.id);
    }
  }
  return ids;
}

/// Gives the entries what their courses say of them, and returns those of each teacher.
EntriesById describe_lectures(Agenda& agenda, const Problem& problem, EntriesById& of_course) {
  const int term_length = model::term_weeks(problem);
  EntriesById of_teacher;
  const std::set<std::string> unlike = with_unlike_lectures(problem);
  for (const Course& course : problem.courses) {
    const bool needs_index = unlike.contains(course.id);
    for (const int at : of_course[course.id]) {
      Entry& entry = agenda.entries[at];
      const Lecture& listed = listing_of(course, entry.lecture);
      entry.title = io::shown_name(course.name, course.id);
      entry.needs_index = needs_index;
      entry.rhythm = rhythm_of(stated_weeks(course, listed), entry.lecture.weeks, term_length);
      entry.loads = model::loads_of(course, listed);
      entry.batch = io::batch_in_words(listed);
      const bool has_own = !listed.teachers.empty() || !listed.teacher_choices.empty();
      std::set<std::string> teachers{entry.lecture.teacher};
      for (const Reference& teacher : has_own ? listed.teachers : course.teachers)
        teachers.insert(teacher.id);
      for (const std::string& teacher : teachers) of_teacher[teacher].push_back(at);
    }
  }
  return of_teacher;
}

/// Who attends a course that a group lists in these ways; empty if all its students must.
std::string audience_of(const std::vector<const GroupCourse*>& listings) {
  std::vector<std::string> sections;
  const auto is_chosen = [](const GroupCourse* one) {
    return one->elective || !one->basket.empty();
  };
  const bool is_elective = std::ranges::all_of(listings, is_chosen);
  for (const GroupCourse* listing : listings) {
    const bool stands_out = is_chosen(listing) && !is_elective;
    if (listing->section.empty() && !stands_out) return is_elective ? "Elective" : "";
    if (!listing->section.empty())
      sections.push_back(listing->section + (stands_out ? " (elective)" : ""));
  }
  return (sections.size() == 1 ? "Section " : "Sections ") + model::joined(sections) +
         (is_elective ? ", elective" : "");
}

void add_group_weeks(Agenda& agenda, const Problem& problem, EntriesById& of_course) {
  // FET has no electives. Its reader uses them to let the lectures of a divided year overlap.
  const bool has_audiences = problem.timetable_format != TimetableFormat::Fet;
  for (const Group& group : problem.groups) {
    std::map<std::string, std::vector<const GroupCourse*>> listings;
    for (const GroupCourse& course : group.courses) listings[course.id].push_back(&course);
    Week& week = agenda.weeks.emplace_back(week_of("group", group, {}));
    for (const auto& [course, own] : listings) {
      const std::string audience = has_audiences ? audience_of(own) : "";
      for (const int at : of_course[course]) {
        week.entries.push_back(at);
        agenda.entries[at].groups.push_back(week);
        if (!audience.empty()) week.audiences[at] = audience;
      }
    }
    std::ranges::sort(week.entries);
  }
}

void add_room_weeks(Agenda& agenda, const Problem& problem) {
  std::map<std::string, std::size_t> week_by_id;
  agenda.has_ambiguous_rooms = io::has_ambiguous_rooms(problem);
  for (const Room& room : problem.rooms) {
    week_by_id[room.id] = agenda.weeks.size();
    agenda.weeks.push_back(week_of("room", room, {}));
  }
  for (int at = 0; at < std::ssize(agenda.entries); ++at) {
    Entry& entry = agenda.entries[at];
    std::vector<std::string> ids = entry.lecture.more_rooms;
    ids.insert(ids.begin(), entry.lecture.room);
    for (const std::string& id : ids) {
      if (!week_by_id.contains(id)) continue;
      Week& week = agenda.weeks[week_by_id[id]];
      if (week.entries.empty() || week.entries.back() != at) week.entries.push_back(at);
      entry.rooms.push_back(week);
    }
  }
}

}  // namespace

std::vector<std::string> weeks_and_batch(const Problem& problem, const Placement& lecture) {
  static const Course kUnknown;
  const auto found = std::ranges::find(problem.courses, lecture.course, &Course::id);
  const Course& course = found == problem.courses.end() ? kUnknown : *found;
  const Lecture& listed = listing_of(course, lecture);
  const std::string& stated = stated_weeks(course, listed);
  std::vector<std::string> words;
  // Finding the term's length may take a look at every course.
  if (!stated.empty() || !lecture.weeks.empty())
    words.push_back(rhythm_of(stated, lecture.weeks, model::term_weeks(problem)).words());
  if (const std::string batch = io::batch_in_words(listed); !batch.empty())
    words.push_back("batch " + batch);
  std::erase(words, "");
  return words;
}

Agenda weekly_agenda(const Problem& problem, const Timetable& timetable, Evaluation verdict,
                     const ExportOptions& options) {
  Agenda agenda(problem, timetable, std::move(verdict), options);
  if (options.costs) agenda.charges = model::charges(problem, timetable);
  EntriesById of_course;
  for (int at = 0; at < std::ssize(timetable); ++at) of_course[timetable[at].course].push_back(at);
  EntriesById of_teacher = describe_lectures(agenda, problem, of_course);
  add_group_weeks(agenda, problem, of_course);
  const int term_length = model::term_weeks(problem);
  for (const Teacher& teacher : problem.teachers) {
    Week& week = agenda.weeks.emplace_back(week_of("teacher", teacher, of_teacher[teacher.id]));
    week.load = load_of(agenda, week, term_length);
    for (const int at : week.entries) agenda.entries[at].teachers.push_back(week);
  }
  add_room_weeks(agenda, problem);
  if (!agenda.is_cut) agenda.vacancies = vacancies(problem, agenda, ~model::WeekSet{0});
  agenda.finish(options);
  return agenda;
}

}  // namespace aula::publish
