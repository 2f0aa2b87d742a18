#include "publish/agenda.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/faults.hpp"
#include "model/itc2019/account.hpp"
#include "model/weekly/account.hpp"
#include "publish/agendas.hpp"

namespace aula::publish {
namespace {

/// On one line, however it was typed.
template <typename Entity>
std::string name_of(const Entity& entity) {
  std::string name =
      entity.name.find_first_not_of(" \t\r\n") == std::string::npos ? entity.id : entity.name;
  std::ranges::replace_if(
      name, [](char c) { return c == '\t' || c == '\r' || c == '\n'; }, ' ');
  return name;
}

void add_weekly_weeks(Agenda& agenda, const Problem& problem) {
  std::map<std::string, std::vector<int>> of_course;
  std::map<std::string, std::vector<int>> of_teacher;
  std::map<std::string, std::vector<int>> of_room;
  for (int at = 0; at < std::ssize(agenda.entries); ++at) {
    of_course[agenda.entries[at].lecture.course].push_back(at);
    of_room[agenda.entries[at].lecture.room].push_back(at);
  }
  for (const Course& course : problem.courses) {
    for (const int at : of_course[course.id]) {
      agenda.entries[at].title = name_of(course);
      for (const Reference& teacher : course.teachers) of_teacher[teacher.id].push_back(at);
    }
  }
  for (const Group& group : problem.groups) {
    std::set<int> attended;
    for (const GroupCourse& course : group.courses)
      attended.insert(of_course[course.id].begin(), of_course[course.id].end());
    agenda.weeks.push_back({"group", group.id, name_of(group), {attended.begin(), attended.end()}});
    for (const int at : attended) agenda.entries[at].groups.push_back(name_of(group));
  }
  for (const Teacher& teacher : problem.teachers) {
    agenda.weeks.push_back({"teacher", teacher.id, name_of(teacher), of_teacher[teacher.id]});
    for (const int at : of_teacher[teacher.id])
      agenda.entries[at].teachers.push_back(name_of(teacher));
  }
  for (const Room& room : problem.rooms) {
    agenda.weeks.push_back({"room", room.id, name_of(room), of_room[room.id]});
    for (const int at : of_room[room.id]) agenda.entries[at].room = name_of(room);
  }
}

void add_itc2019_weeks(Agenda& agenda, const TermProblem& instance) {
  std::map<std::string, int> course_of;
  std::map<std::string, std::vector<int>> of_room;
  for (const model::itc2019::Class& own : instance.classes) course_of[own.id] = own.course;
  for (const model::itc2019::Course& course : instance.courses)
    agenda.weeks.push_back({"course", course.id, "Course " + course.id});
  for (int at = 0; at < std::ssize(agenda.entries); ++at) {
    Entry& entry = agenda.entries[at];
    Week& course = agenda.weeks[course_of.at(entry.lecture.course)];
    course.entries.push_back(at);
    entry.title = "Class " + entry.lecture.course;
    entry.groups = {course.name};
    if (!entry.lecture.room.empty()) entry.room = "Room " + entry.lecture.room;
    of_room[entry.lecture.room].push_back(at);
  }
  for (const model::itc2019::Room& room : instance.rooms)
    agenda.weeks.push_back({"room", room.id, "Room " + room.id, of_room[room.id]});
}

/// A term's days run from midnight to midnight, so only the part in use is shown, in whole hours.
void trim_to_use(Agenda& agenda) {
  agenda.slots_per_label = std::max(1, agenda.end_slot / 24);
  if (agenda.entries.empty()) return;
  agenda.first_slot = std::exchange(agenda.end_slot, 0);
  agenda.days = 1;
  for (const Entry& entry : agenda.entries) {
    agenda.first_slot = std::min(agenda.first_slot, entry.lecture.start);
    agenda.end_slot = std::max(agenda.end_slot, entry.lecture.start + entry.lecture.length);
    agenda.days = std::max(agenda.days, static_cast<int>(entry.lecture.days.rfind('1') + 1));
  }
  agenda.first_slot -= agenda.first_slot % agenda.slots_per_label;
  agenda.end_slot +=
      (agenda.slots_per_label - agenda.end_slot % agenda.slots_per_label) % agenda.slots_per_label;
}

}  // namespace

Agenda::Agenda(const Problem& problem, const Timetable& timetable, Evaluation evaluation,
               bool partial)
    : title(problem.name.empty() ? "Timetable"
                                 : name_of(Teacher{.id = "Timetable", .name = problem.name})),
      clock(problem),
      days(problem.days),
      end_slot(problem.slots_per_day),
      verdict(std::move(evaluation)),
      is_partial(partial) {
  for (const Placement& lecture : timetable) entries.push_back({lecture, lecture.course});
}

Agenda weekly_agenda(const Problem& problem, const Timetable& timetable, Evaluation verdict,
                     const ExportOptions& options) {
  Agenda agenda(problem, timetable, std::move(verdict), options.partial);
  agenda.charges = model::charges(problem, timetable);
  add_weekly_weeks(agenda, problem);
  agenda.finish(options);
  return agenda;
}

Agenda itc2019_agenda(const Problem& problem, const Timetable& timetable, Evaluation verdict,
                      const ExportOptions& options) {
  Agenda agenda(problem, timetable, std::move(verdict), options.partial);
  agenda.has_weeks = true;
  agenda.charges = model::itc2019::charges(*problem.term, timetable);
  add_itc2019_weeks(agenda, *problem.term);
  trim_to_use(agenda);
  agenda.finish(options);
  return agenda;
}

void Agenda::finish(const ExportOptions& options) {
  std::vector<Week> chosen;
  for (const auto& [kind, ids] :
       {std::pair("group", &options.groups), std::pair("teacher", &options.teachers),
        std::pair("room", &options.rooms)}) {
    std::map<std::string_view, const Week*> by_id;
    for (const Week& week : weeks) {
      if (week.kind == kind) by_id[week.id] = &week;
    }
    for (const std::string& id : *ids) {
      if (!by_id.contains(id))
        throw Error(std::string("unknown ") + kind + " '" + id + "'" +
                    model::suggestion(id, model::keys_of(by_id)));
      chosen.push_back(*by_id[id]);
    }
  }
  if (!chosen.empty()) weeks = std::move(chosen);
  std::map<std::pair<std::string, std::string>, Cost> owed;
  for (const model::Charge& charge : charges) {
    owed[{charge.kind, charge.id}] += charge.cost;
    for (const int at : charge.lectures) {
      entries[at].penalties.push_back(charge.rule + " costs " + std::to_string(charge.cost) + " (" +
                                      payer_of(charge) + ")");
    }
  }
  for (Week& week : weeks) {
    week.cost = owed[{week.kind, week.id}];
    std::ranges::stable_sort(week.entries, {}, [&](int at) { return entries[at].lecture.start; });
  }
}

std::vector<Lane> Agenda::lay_out(const Week& week, int day) const {
  std::vector<Lane> placed;
  std::vector<int> ends;  // Of the lanes of the run in hand.
  std::size_t run = 0;
  for (const int at : week.entries) {
    const Placement& lecture = entries[at].lecture;
    if (!entries[at].meets_on(day)) continue;
    const auto is_over = [&](int end) { return end <= lecture.start; };
    if (std::ranges::all_of(ends, is_over)) {
      ends.clear();
      run = placed.size();
    }
    const auto lane = static_cast<int>(std::ranges::find_if(ends, is_over) - ends.begin());
    ends.resize(std::max<std::size_t>(ends.size(), lane + 1));
    ends[lane] = lecture.start + lecture.length;
    placed.push_back({at, lane, 0});
    for (std::size_t other = run; other < placed.size(); ++other)
      placed[other].lanes = static_cast<int>(ends.size());
  }
  return placed;
}

std::vector<int> Agenda::lanes_by_day(const Week& week) const {
  std::vector<int> lanes(days, 1);
  for (int day = 0; day < days; ++day) {
    for (const Lane& block : lay_out(week, day)) lanes[day] = std::max(lanes[day], block.lanes);
  }
  return lanes;
}

std::string Agenda::warning() const {
  if (is_partial) return "Partial timetable: some lectures are left out";
  return verdict.valid
             ? ""
             : "Not valid: " + model::counted(std::ssize(verdict.violations), "broken rule");
}

std::vector<std::string> Agenda::details(const Week& week, const Entry& entry) {
  std::vector<std::string> lines;
  if (week.kind != "room") lines.push_back(entry.room);
  if (week.kind != "teacher") lines.push_back(model::joined(entry.teachers));
  if (week.kind != "group" && week.kind != "course") lines.push_back(model::joined(entry.groups));
  if (!entry.lecture.weeks.empty())
    lines.push_back("weeks " + model::week_numbers(entry.lecture.weeks));
  std::erase(lines, "");
  return lines;
}

std::string payer_of(const model::Charge& charge) {
  return charge.id.empty() ? "everyone" : charge.kind + " " + charge.id;
}

}  // namespace aula::publish
