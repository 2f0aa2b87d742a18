#pragma once

// A list of lectures as a timetable.

#include "aula/io.hpp"
#include "io/list/list_table.hpp"

namespace aula::io {

/// For either kind of problem; the timetable is in the order of the rows. Throws Error.
TimetableFile read_lecture_list(const Problem& problem, const Tab& tab);

/// What a user has added to the list in this file; nothing if it holds no list. Throws Error.
OwnColumns read_own_columns(const Problem& problem, const std::filesystem::path& path,
                            const std::string& encoding);

/// Whether a list could take the name of one room for another.
bool has_ambiguous_rooms(const Problem& problem);

}  // namespace aula::io
