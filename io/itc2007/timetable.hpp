#pragma once

// ITC-2007's solution format: "course room day slot" for each slot taught.

#include <string>
#include <vector>

#include "aula/timetable.hpp"
#include "io/text.hpp"

namespace aula::io {

/// Drops the entries that the official validators drop, each with a warning. Unlike them it does
/// not stop silently at a malformed entry, but throws Error.
Timetable read_ctt_timetable(const Problem& problem, const Source& source,
                             std::vector<std::string>& warnings);

/// Throws Error for what the format cannot hold: a lecture without a room, or a space in an id.
std::string to_ctt_text(const Timetable& timetable);

}  // namespace aula::io
