#pragma once

// In a FET file a timetable is a set of locks: for each activity a preferred starting time and, if
// it has a room, a preferred room, both at 100%.

#include <string>

#include "aula/io.hpp"
#include "io/text.hpp"

namespace aula::io::fet {

/// The places that a FET file locks. Its constraints are otherwise not read.
TimetableFile read_locks(const Problem& problem, const Source& source);

/// The problem's own FET file with the timetable's locks added. For a partial one the other
/// activities are made inactive and marked by a comment, so that FET can show the rest.
std::string with_locks(const Problem& problem, const Timetable& timetable, bool is_partial = false);

}  // namespace aula::io::fet
