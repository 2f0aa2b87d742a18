#pragma once

// An exported page carries its list of lectures, unseen, so that it is a timetable too.

#include <optional>

#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// The markup that holds the list.
std::string page_list(const std::vector<std::vector<std::string>>& rows);
/// Whether Aula exported it.
bool is_page(const Source& source);
/// Nothing if it is no page, or one without a list.
std::optional<Tab> list_in_page(const Source& source);

}  // namespace aula::io
