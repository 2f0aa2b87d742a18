#pragma once

#include <string>
#include <utility>
#include <vector>

#include "aula/timetable.hpp"
#include "io/text.hpp"

namespace aula::io {

/// Reads aula-1's XML or ITC-2007's text, whichever it is. Throws Error.
Timetable parse_timetable(const Problem& problem, const Source& source,
                          std::vector<std::string>& warnings);

/// Attributes for the root of an aula-1 solution. ITC-2007's format has no room for them.
using Claims = std::vector<std::pair<const char*, std::string>>;

/// In the problem's timetable format.
std::string to_text(const Problem& problem, const Timetable& timetable, const Claims& claims);

}  // namespace aula::io
