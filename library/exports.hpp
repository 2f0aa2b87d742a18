#pragma once

#include "aula/publish.hpp"
#include "io/list/list_table.hpp"
#include "io/output_file.hpp"

namespace aula::library {

io::FileKind file_kind_of(ExportFormat format);
/// What a user has added to the list that the output revises or replaces. Throws Error.
io::OwnColumns own_columns_for(const Problem& problem, const io::Output& output);

/// As render(); a list gets the user's own columns.
std::string render_with(const Problem& problem, const Timetable& timetable, ExportFormat format,
                        const ExportOptions& options, io::OwnColumns own);

}  // namespace aula::library
