#include <algorithm>
#include <map>
#include <utility>

#include "io/list/class_list.hpp"
#include "model/itc2019/account.hpp"
#include "publish/agendas.hpp"

namespace aula::publish {
namespace {

void add_itc2019_weeks(Agenda& agenda, const TermProblem& instance) {
  std::map<std::string, int> course_of;
  std::map<std::string, std::vector<int>> of_room;
  for (const model::itc2019::Class& own : instance.classes) course_of[own.id] = own.course;
  for (const model::itc2019::Course& course : instance.courses)
    agenda.weeks.push_back({{"course", course.id, "Course " + course.id}});
  for (int at = 0; at < std::ssize(agenda.entries); ++at) {
    Entry& entry = agenda.entries[at];
    Week& course = agenda.weeks[course_of.at(entry.lecture.course)];
    course.entries.push_back(at);
    entry.title = "Class " + entry.lecture.course;
    entry.groups.push_back(course);
    entry.rhythm = {entry.lecture.weeks, false};
    of_room[entry.lecture.room].push_back(at);
  }
  for (const model::itc2019::Room& room : instance.rooms) {
    agenda.weeks.push_back({{"room", room.id, "Room " + room.id}, of_room[room.id]});
    for (const int at : of_room[room.id]) agenda.entries[at].rooms.push_back(agenda.weeks.back());
  }
}

/// Its days run from midnight to midnight, so only the part in use is shown, in whole hours.
void trim_to_use(Agenda& agenda) {
  const int hour = agenda.slots_per_label = std::max(1, agenda.end_slot / 24);
  if (agenda.entries.empty()) return;
  agenda.first_slot = std::exchange(agenda.end_slot, 0);
  agenda.days = 1;
  for (const Entry& entry : agenda.entries) {
    agenda.first_slot = std::min(agenda.first_slot, entry.lecture.start);
    agenda.end_slot = std::max(agenda.end_slot, entry.end());
    agenda.days = std::max(agenda.days, static_cast<int>(entry.lecture.days.rfind('1') + 1));
  }
  agenda.first_slot -= agenda.first_slot % hour;
  agenda.end_slot += (hour - agenda.end_slot % hour) % hour;
}

}  // namespace

Agenda itc2019_agenda(const Problem& problem, const Timetable& timetable, Evaluation verdict,
                      const ExportOptions& options) {
  Agenda agenda(problem, timetable, std::move(verdict), options);
  agenda.is_itc2019 = true;
  if (options.costs) agenda.charges = model::itc2019::charges(*problem.term, timetable);
  add_itc2019_weeks(agenda, *problem.term);
  const std::vector<std::string> cells = io::enrolment_cells(problem, timetable);
  for (std::size_t at = 0; at < cells.size(); ++at) agenda.entries[at].enrolment = cells[at];
  agenda.finish(options);
  trim_to_use(agenda);
  return agenda;
}

}  // namespace aula::publish
