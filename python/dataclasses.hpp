#pragma once

// The structs that Python sees beside those of a problem, and what it calls them.

#include <type_traits>

#include "aula/aula.hpp"
#include "model/problem_fields.hpp"
#include "python/side_constraints.hpp"

namespace aula::model::fields {

#define FIELD(member) AULA_FIELD(member, Unstored{})

AULA_FIELDS(Placement, FIELD(course), FIELD(index), FIELD(day), FIELD(start), FIELD(length),
            FIELD(room), FIELD(days), FIELD(weeks), FIELD(students), FIELD(more_rooms),
            FIELD(teacher));
AULA_FIELDS(Violation, FIELD(rule), FIELD(message), FIELD(lectures));
AULA_FIELDS(Evaluation, FIELD(valid), FIELD(cost), FIELD(components), FIELD(violations),
            FIELD(unweighted));
AULA_FIELDS(Improvement, FIELD(seconds), FIELD(cost), FIELD(bound));
AULA_FIELDS(WorkerStatistics, FIELD(name), FIELD(copies), FIELD(seconds), FIELD(work),
            FIELD(timetables), FIELD(bounds), FIELD(moves), FIELD(conflicts), FIELD(idle));
AULA_FIELDS(Result, FIELD(status), FIELD(timetable), FIELD(cost), FIELD(bound), FIELD(components),
            FIELD(phase), FIELD(seconds), FIELD(work), FIELD(first_solution_seconds), FIELD(trace),
            FIELD(seed), FIELD(options), FIELD(threads), FIELD(workers));
AULA_FIELDS(Diagnosis::Reason, FIELD(text), FIELD(remedy), AULA_FIELD(file, Hidden{}),
            AULA_FIELD(line, Hidden{}));
AULA_FIELDS(Diagnosis, FIELD(overloads), FIELD(conflict), FIELD(is_minimal), FIELD(remedy),
            FIELD(remedy_suffices));
AULA_FIELDS(PartialTimetable, FIELD(placed), FIELD(left_out), FIELD(is_largest), FIELD(cost));
// "from" is a keyword in Python.
AULA_FIELDS(Changes::Move, visit("before", &Struct::from, Unstored{}),
            visit("after", &Struct::to, Unstored{}));
AULA_FIELDS(Changes, FIELD(moved), FIELD(added), FIELD(removed));
AULA_FIELDS(Repair, FIELD(changes), FIELD(moves), FIELD(moves_bound), FIELD(seconds));
AULA_FIELDS(Outcome, FIELD(result), FIELD(restricted_bound), FIELD(diagnosis), FIELD(partial),
            FIELD(repair));
AULA_FIELDS(MoveResult, FIELD(status), FIELD(timetable), FIELD(changes), FIELD(cost), FIELD(change),
            FIELD(clashes), FIELD(is_fewest));
AULA_FIELDS(Charge, FIELD(rule), FIELD(kind), FIELD(id), FIELD(cost), FIELD(lectures));
AULA_FIELDS(Opening::Offer, FIELD(room), FIELD(change), FIELD(more_rooms));
AULA_FIELDS(Opening, FIELD(time), FIELD(offers), FIELD(obstacles), FIELD(rivals));
AULA_FIELDS(Swap, FIELD(other), FIELD(to), FIELD(other_to), FIELD(change));
AULA_FIELDS(Inspection::Load, FIELD(id), FIELD(needed), FIELD(available));
AULA_FIELDS(Inspection::Tie, FIELD(kind), FIELD(id), FIELD(pieces));
AULA_FIELDS(Inspection, FIELD(sizes), FIELD(room_types), FIELD(teachers), FIELD(groups),
            FIELD(independent_parts), FIELD(components), FIELD(ties), FIELD(weights),
            FIELD(required), FIELD(soft), FIELD(presolved));
AULA_FIELDS(Warning, FIELD(file), FIELD(line), FIELD(cause));
AULA_FIELDS(Question::Answer, FIELD(reading), FIELD(line));
AULA_FIELDS(Question, FIELD(file), FIELD(line), FIELD(text), FIELD(places), FIELD(answers));
AULA_FIELDS(CheckReport::Statement, FIELD(text), FIELD(file), FIELD(line), FIELD(lectures));
AULA_FIELDS(CheckReport, FIELD(courses), FIELD(wishes), FIELD(rules), FIELD(idle), FIELD(overloads),
            FIELD(warnings));
AULA_FIELDS(python::Step, FIELD(test), FIELD(course), FIELD(index), FIELD(part_day), FIELD(day),
            FIELD(number), FIELD(room), FIELD(inputs), FIELD(weights), FIELD(bound),
            FIELD(required), FIELD(penalty));

// These are keyword arguments in Python.
AULA_FIELDS(ReadOptions, FIELD(formulation), FIELD(afternoon_slot), FIELD(encoding), FIELD(columns),
            FIELD(week), FIELD(around), FIELD(recipe));
AULA_FIELDS(FreeTime, FIELD(day), FIELD(time), FIELD(until), FIELD(weeks));
AULA_FIELDS(GenerateOptions, FIELD(preset), FIELD(courses), FIELD(seed));
AULA_FIELDS(DiffOptions, FIELD(groups), FIELD(teachers), FIELD(rooms));
AULA_FIELDS(MoveRequest, FIELD(lecture), FIELD(day), FIELD(time), FIELD(room), FIELD(swap),
            FIELD(make_room), FIELD(pins));
AULA_FIELDS(ExportOptions, FIELD(groups), FIELD(teachers), FIELD(rooms), FIELD(costs),
            FIELD(partial), FIELD(columns), FIELD(first_slot), FIELD(slot_minutes),
            FIELD(term_start), FIELD(term_end), FIELD(time_zone), FIELD(holidays), FIELD(weekdays));

#undef FIELD

}  // namespace aula::model::fields

namespace aula::python {

template <typename T>
concept HasDataclass = model::fields::Listed<T>;

/// Nested structs stand alone.
template <typename T>
inline constexpr const char* kClassName = [] {
  const std::string_view name = model::fields::Table<T>::kName;
  return &name[name.rfind(':') + 1];
}();
// Python has a Warning of its own.
template <>
inline constexpr const char* kClassName<Warning> = "ReadWarning";

/// Calls `visit(name, &T::member)` for each member that Python sees.
template <typename T, typename Visit>
void each_field(const Visit& visit) {
  model::fields::Table<T>::each([&]<typename Spelling>(const char* name, auto member, Spelling) {
    if constexpr (!std::is_same_v<Spelling, model::fields::Line> &&
                  !std::is_same_v<Spelling, model::fields::Hidden>)
      visit(name, member);
  });
}

}  // namespace aula::python
