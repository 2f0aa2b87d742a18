#pragma once

// The public structs as the package's dataclasses, copied field by field. Python then owns plain
// lists that can be edited, compared and pickled, which wrapped C++ vectors would not allow.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <tuple>

#include "aula/aula.hpp"
#include "library/names.hpp"
#include "python/side_constraints.hpp"

namespace aula::python {

namespace py = pybind11;

/// An ITC 2019 problem, which Python may pass around but not look into.
struct Itc2019Handle {
  std::shared_ptr<const TermProblem> term;
};

/// The dataclass's name and its fields, for each struct that has one.
template <typename T>
inline constexpr auto kDataclass = nullptr;

// Only a macro can turn a member's name into text.
#define FIELD(name) std::pair(#name, &Struct::name)
#define DATACLASS(Name, ...)                               \
  template <>                                              \
  inline constexpr auto kDataclass<Name> = [] {            \
    using Struct = Name;                                   \
    return std::pair(#Name, std::make_tuple(__VA_ARGS__)); \
  }()

DATACLASS(Span, FIELD(days), FIELD(start), FIELD(length));
DATACLASS(TimePenalty, FIELD(span), FIELD(penalty), FIELD(room));
DATACLASS(Period, FIELD(start), FIELD(end));
DATACLASS(Travel, FIELD(from_building), FIELD(to_building), FIELD(minutes));
DATACLASS(RoomSet, FIELD(rooms));
DATACLASS(LectureReference, FIELD(course), FIELD(index));
DATACLASS(Calendar, FIELD(day_names), FIELD(first_slot), FIELD(slot_minutes), FIELD(unavailable),
          FIELD(times), FIELD(periods), FIELD(weeks), FIELD(slot_names));
DATACLASS(Room, FIELD(id), FIELD(name), FIELD(capacity), FIELD(type), FIELD(building),
          FIELD(unavailable), FIELD(times), FIELD(sets), FIELD(features));
DATACLASS(Teacher, FIELD(id), FIELD(name), FIELD(unavailable), FIELD(times));
DATACLASS(Lecture, FIELD(length), FIELD(room_type), FIELD(day), FIELD(start), FIELD(room),
          FIELD(tags), FIELD(features), FIELD(room_count), FIELD(teachers), FIELD(teacher_choices),
          FIELD(weeks), FIELD(batch), FIELD(batches), FIELD(real_rooms));
DATACLASS(Split, FIELD(lengths));
DATACLASS(RoomChoice, FIELD(id), FIELD(penalty));
DATACLASS(Block, FIELD(span), FIELD(penalty));
DATACLASS(Course, FIELD(id), FIELD(name), FIELD(students), FIELD(priority), FIELD(room_type),
          FIELD(teachers), FIELD(lectures), FIELD(splits), FIELD(slots), FIELD(min_daily),
          FIELD(max_daily), FIELD(rooms), FIELD(blocks), FIELD(unavailable), FIELD(times),
          FIELD(tags), FIELD(room_optional), FIELD(features), FIELD(room_count),
          FIELD(teacher_choices), FIELD(weeks));
DATACLASS(GroupCourse, FIELD(id), FIELD(elective), FIELD(section));
DATACLASS(Group, FIELD(id), FIELD(name), FIELD(courses), FIELD(unavailable), FIELD(times));
DATACLASS(Distribution, FIELD(type), FIELD(required), FIELD(penalty), FIELD(groups),
          FIELD(teachers), FIELD(courses), FIELD(lectures), FIELD(tags), FIELD(with_tag),
          FIELD(together), FIELD(per), FIELD(days_allowed), FIELD(slots), FIELD(rooms), FIELD(name),
          FIELD(exempt), FIELD(per_section));
// Python has a Warning of its own.
using ReadWarning = Warning;
DATACLASS(ReadWarning, FIELD(file), FIELD(line), FIELD(cause));
DATACLASS(Problem, FIELD(name), FIELD(days), FIELD(slots_per_day), FIELD(calendar), FIELD(rooms),
          FIELD(teachers), FIELD(courses), FIELD(groups), FIELD(distributions),
          FIELD(timetable_format), FIELD(term), FIELD(fet_source), FIELD(travel), FIELD(warnings));
DATACLASS(Placement, FIELD(course), FIELD(index), FIELD(day), FIELD(start), FIELD(length),
          FIELD(room));
DATACLASS(Violation, FIELD(rule), FIELD(message), FIELD(lectures));
DATACLASS(Evaluation, FIELD(valid), FIELD(cost), FIELD(components), FIELD(violations),
          FIELD(unweighted));
DATACLASS(Improvement, FIELD(seconds), FIELD(cost), FIELD(bound));
DATACLASS(WorkerStatistics, FIELD(name), FIELD(copies), FIELD(seconds), FIELD(work),
          FIELD(timetables), FIELD(bounds), FIELD(moves), FIELD(conflicts), FIELD(idle));
DATACLASS(Result, FIELD(status), FIELD(timetable), FIELD(cost), FIELD(bound), FIELD(components),
          FIELD(phase), FIELD(seconds), FIELD(work), FIELD(first_solution_seconds), FIELD(trace),
          FIELD(seed), FIELD(options), FIELD(threads), FIELD(workers));

using Reason = Diagnosis::Reason;
using Offer = Opening::Offer;
using Load = Inspection::Load;
using Tie = Inspection::Tie;
using Move = Changes::Move;
DATACLASS(Reason, FIELD(text), FIELD(remedy));
DATACLASS(Diagnosis, FIELD(overloads), FIELD(conflict), FIELD(is_minimal), FIELD(remedy),
          FIELD(remedy_suffices));
DATACLASS(PartialTimetable, FIELD(placed), FIELD(left_out), FIELD(is_largest), FIELD(cost));
// "from" is a keyword in Python.
DATACLASS(Move, std::pair("before", &Struct::from), std::pair("after", &Struct::to));
DATACLASS(Changes, FIELD(moved), FIELD(added), FIELD(removed));
DATACLASS(Repair, FIELD(changes), FIELD(moves), FIELD(moves_bound), FIELD(seconds));
DATACLASS(Outcome, FIELD(result), FIELD(restricted_bound), FIELD(diagnosis), FIELD(partial),
          FIELD(repair));
DATACLASS(MoveResult, FIELD(status), FIELD(timetable), FIELD(changes), FIELD(cost), FIELD(change),
          FIELD(clashes), FIELD(is_fewest));
DATACLASS(Charge, FIELD(rule), FIELD(kind), FIELD(id), FIELD(cost), FIELD(lectures));
DATACLASS(Offer, FIELD(room), FIELD(change), FIELD(more_rooms));
DATACLASS(Opening, FIELD(time), FIELD(offers), FIELD(obstacles), FIELD(rivals));
DATACLASS(Swap, FIELD(other), FIELD(to), FIELD(other_to), FIELD(change));
DATACLASS(Load, FIELD(id), FIELD(needed), FIELD(available));
DATACLASS(Tie, FIELD(kind), FIELD(id), FIELD(pieces));
DATACLASS(Inspection, FIELD(sizes), FIELD(room_types), FIELD(teachers), FIELD(groups),
          FIELD(independent_parts), FIELD(components), FIELD(ties), FIELD(weights), FIELD(required),
          FIELD(soft), FIELD(presolved));
DATACLASS(Step, FIELD(test), FIELD(course), FIELD(index), FIELD(part_day), FIELD(day),
          FIELD(number), FIELD(room), FIELD(inputs), FIELD(weights), FIELD(bound), FIELD(required),
          FIELD(penalty));

// These are keywords in Python.
DATACLASS(ReadOptions, FIELD(formulation), FIELD(afternoon_slot), FIELD(encoding), FIELD(columns),
          FIELD(week));
using Statement = CheckReport::Statement;
DATACLASS(Statement, FIELD(text), FIELD(file), FIELD(line), FIELD(lectures));
DATACLASS(CheckReport, FIELD(courses), FIELD(wishes), FIELD(rules), FIELD(idle), FIELD(overloads),
          FIELD(warnings));
DATACLASS(GenerateOptions, FIELD(preset), FIELD(courses), FIELD(seed));
DATACLASS(DiffOptions, FIELD(groups), FIELD(teachers), FIELD(rooms));
DATACLASS(MoveRequest, FIELD(lecture), FIELD(day), FIELD(time), FIELD(room), FIELD(swap),
          FIELD(make_room), FIELD(pins));
DATACLASS(ExportOptions, FIELD(groups), FIELD(teachers), FIELD(rooms), FIELD(costs), FIELD(partial),
          FIELD(columns), FIELD(first_slot), FIELD(slot_minutes), FIELD(term_start),
          FIELD(term_end), FIELD(time_zone), FIELD(holidays), FIELD(weekdays));

#undef DATACLASS
#undef FIELD

template <typename T>
concept HasDataclass = !std::is_null_pointer_v<decltype(kDataclass<T>)>;
template <typename T>
concept List = std::is_same_v<T, std::vector<typename T::value_type>>;
template <typename T>
concept Maybe = std::is_same_v<T, std::optional<typename T::value_type>>;

constexpr library::Spellings<TimetableFormat, 3> kFormats{"timetable format",
                                                          {{{"aula-1", TimetableFormat::Aula1},
                                                            {"itc2007", TimetableFormat::Itc2007},
                                                            {"fet", TimetableFormat::Fet}}}};
using library::kStatuses;

template <typename T>
py::object to_python(const T& value, const py::module_& package) {
  if constexpr (HasDataclass<T>) {
    py::dict fields;
    std::apply(
        [&](auto... field) {
          ((fields[field.first] = to_python(value.*field.second, package)), ...);
        },
        kDataclass<T>.second);
    if constexpr (std::is_same_v<T, Placement>) {
      using py::literals::operator""_a;
      if (!value.days.empty()) {
        return package.attr("ClassPlacement")(**fields, "days"_a = value.days,
                                              "weeks"_a = value.weeks,
                                              "students"_a = py::tuple(py::cast(value.students)));
      }
      if (!value.weeks.empty() || !value.more_rooms.empty() || !value.teacher.empty()) {
        return package.attr("DetailedPlacement")(
            **fields, "weeks"_a = value.weeks,
            "more_rooms"_a = py::tuple(py::cast(value.more_rooms)), "teacher"_a = value.teacher);
      }
    }
    return package.attr(kDataclass<T>.first)(**fields);
  } else if constexpr (std::is_same_v<T, decltype(Itc2019Handle::term)>) {
    return value ? py::cast(Itc2019Handle{value}) : py::none();
  } else if constexpr (Maybe<T>) {
    return value ? to_python(*value, package) : py::none();
  } else if constexpr (std::is_same_v<T, Inspection::Counts>) {
    py::dict counts;
    for (const auto& [name, count] : value) counts[name.c_str()] = count;
    return counts;
  } else if constexpr (List<T>) {
    py::list items;
    for (const auto& item : value) items.append(to_python(item, package));
    return items;
  } else if constexpr (std::is_same_v<T, Reference>) {
    return py::cast(value.id);
  } else if constexpr (std::is_same_v<T, TimetableFormat>) {
    return py::cast(kFormats.name(value));
  } else if constexpr (std::is_same_v<T, Status>) {
    return py::cast(kStatuses.name(value));
  } else {
    return py::cast(value);
  }
}

[[noreturn]] inline void refuse(const char* field, py::handle object) {
  throw py::type_error(std::string(field) + " cannot be " + py::repr(object).cast<std::string>());
}

/// `field` names the value in a TypeError.
template <typename T>
T from_python(py::handle object, const char* field) {
  if constexpr (HasDataclass<T>) {
    T value;
    const auto copy = [&](const char* name, auto& member) {
      if (!py::hasattr(object, name)) refuse(field, object);
      member = from_python<std::remove_reference_t<decltype(member)>>(object.attr(name), name);
    };
    std::apply([&](auto... entry) { (copy(entry.first, value.*entry.second), ...); },
               kDataclass<T>.second);
    if constexpr (std::is_same_v<T, Placement>) {
      // Any object with the fields above will do, such as a row of a data frame.
      const auto copy_if_there = [&](const char* name, auto& member) {
        if (py::hasattr(object, name)) copy(name, member);
      };
      copy_if_there("days", value.days);
      copy_if_there("weeks", value.weeks);
      copy_if_there("students", value.students);
      copy_if_there("more_rooms", value.more_rooms);
      copy_if_there("teacher", value.teacher);
    }
    return value;
  } else if constexpr (std::is_same_v<T, decltype(Itc2019Handle::term)>) {
    return object.is_none() ? nullptr : from_python<Itc2019Handle>(object, field).term;
  } else if constexpr (Maybe<T>) {
    return object.is_none() ? T() : from_python<typename T::value_type>(object, field);
  } else if constexpr (List<T>) {
    // A string is iterable too, but teachers="ab" does not mean two teachers.
    if (py::isinstance<py::str>(object) || !py::isinstance<py::iterable>(object))
      refuse(field, object);
    T items;
    for (const py::handle item : object)
      items.push_back(from_python<typename T::value_type>(item, field));
    return items;
  } else if constexpr (std::is_same_v<T, Reference>) {
    return from_python<std::string>(object, field);
  } else if constexpr (std::is_same_v<T, TimetableFormat>) {
    return kFormats.parse(from_python<std::string>(object, field));
  } else if constexpr (std::is_same_v<T, Status>) {
    return kStatuses.parse(from_python<std::string>(object, field));
  } else {
    try {
      return object.cast<T>();
    } catch (const py::cast_error&) {
      refuse(field, object);
    }
  }
}

}  // namespace aula::python
