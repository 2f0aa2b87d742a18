#pragma once

// Another department's timetable, as the times at which it has taken rooms, teachers and groups.

#include <filesystem>

#include "aula/problem.hpp"

namespace aula::io {

/// Makes what the list in this file names unavailable to the problem. Throws Error.
void plan_around(Problem& problem, const std::filesystem::path& path, const std::string& encoding);

}  // namespace aula::io
