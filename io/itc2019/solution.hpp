#pragma once

#include "io/timetable_file.hpp"

namespace aula::io {

/// Reads an ITC 2019 <solution>, on its own or inside its <problem>. Throws Error.
Timetable read_itc2019_timetable(const Problem& problem, const Source& source);

/// The competition's XML. The claims that it has no attribute for go into a comment.
std::string to_itc2019_text(const Problem& problem, const Timetable& timetable,
                            const Claims& claims);

}  // namespace aula::io
