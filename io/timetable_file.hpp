#pragma once

#include <string>
#include <utility>
#include <vector>

#include "aula/io.hpp"
#include "io/text.hpp"

namespace aula::io {

/// For a weekly problem. Reads aula-1's XML, FET's locks or ITC-2007's text, whichever it is.
/// Throws Error.
TimetableFile parse_timetable(const Problem& problem, const Source& source);

/// Attributes for the root of a solution. ITC-2007's format has no room for them.
using Claims = std::vector<std::pair<const char*, std::string>>;

/// In the problem's timetable format.
std::string to_text(const Problem& problem, const Timetable& timetable, const Claims& claims);
/// Marked as partial, with the lectures that have no place. ITC-2007's format cannot say that, so
/// aula-1 stands in for it.
std::string to_partial_text(const Problem& problem, const Timetable& placed,
                            const Timetable& left_out);

}  // namespace aula::io
