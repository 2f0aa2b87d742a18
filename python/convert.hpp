#pragma once

// The public structs as the package's dataclasses, copied field by field. Python then owns plain
// lists that can be edited, compared and pickled, which wrapped C++ vectors would not allow.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>

#include "library/names.hpp"
#include "python/dataclasses.hpp"

namespace aula::python {

namespace py = pybind11;

/// An ITC 2019 problem, which Python may pass around but not look into.
struct Itc2019Handle {
  std::shared_ptr<const TermProblem> term;
};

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
    each_field<T>([&]<typename Member>(const char* name, Member T::*member) {
      const py::object field = to_python(value.*member, package);
      // With tuples, a placement can be hashed.
      fields[name] = std::is_same_v<T, Placement> && List<Member> ? py::tuple(field) : field;
    });
    return package.attr(kClassName<T>)(**fields);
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

/// Any object with these will do for a placement, such as a row of a data frame.
inline bool is_basic_column(std::string_view name) {
  constexpr std::array kColumns{"course", "index", "day", "start", "length", "room"};
  return std::ranges::find(kColumns, name) != kColumns.end();
}

/// `field` names the value in a TypeError.
template <typename T>
T from_python(py::handle object, const char* field) {
  if constexpr (HasDataclass<T>) {
    T value;
    each_field<T>([&]<typename Member>(const char* name, Member T::*member) {
      if (py::hasattr(object, name)) {
        value.*member = from_python<Member>(object.attr(name), name);
      } else if (!std::is_same_v<T, Placement> || is_basic_column(name)) {
        refuse(field, object);
      }
    });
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
