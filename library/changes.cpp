#include "aula/changes.hpp"

#include <algorithm>

#include "library/kind.hpp"
#include "model/changes.hpp"
#include "publish/agenda.hpp"

namespace aula {

Changes diff(const Problem& problem, const Timetable& old, const Timetable& now,
             const DiffOptions& options) {
  Changes changes = model::changes(old, now);
  if (options.groups.empty() && options.teachers.empty() && options.rooms.empty()) return changes;
  // A change is theirs if the lecture is in one of their weeks, before or after.
  const library::Kind& kind = library::kind_of(problem);
  Timetable theirs;
  for (const Timetable* timetable : {&old, &now}) {
    const publish::Agenda agenda = kind.agenda(
        problem, library::lectures_at(*timetable, kind.known_lectures(problem, *timetable)), {},
        {.groups = options.groups, .teachers = options.teachers, .rooms = options.rooms});
    for (const publish::Week& week : agenda.weeks) {
      for (const int at : week.entries) theirs.push_back(agenda.entries[at].lecture);
    }
  }
  const auto is_foreign = [&](const Placement& lecture) {
    return std::ranges::find(theirs, lecture) == theirs.end();
  };
  std::erase_if(changes.moved, [&](const Changes::Move& move) {
    return is_foreign(move.from) && is_foreign(move.to);
  });
  std::erase_if(changes.added, is_foreign);
  std::erase_if(changes.removed, is_foreign);
  return changes;
}

}  // namespace aula
