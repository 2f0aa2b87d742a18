#pragma once

// In each of these, what users wrote stays text: never markup, a formula or a path.

#include <cstdint>
#include <string>
#include <vector>

#include "publish/agenda.hpp"

namespace aula::publish {

/// One page that loads nothing from elsewhere.
std::string to_html(const Agenda& agenda);

/// A list is shown to people, or carried in a page for Aula alone to read.
enum class ListUse : std::uint8_t { Shown, Carried };
/// A header, then a row for each lecture in order of time.
std::vector<std::vector<std::string>> lecture_rows(const Agenda& agenda, ListUse use);
std::string to_csv(const Agenda& agenda);
/// The bytes of a workbook. Throws Error.
std::string to_xlsx(const Agenda& agenda);

/// For a terminal of this many columns.
std::string to_grid(const Agenda& agenda, const Week& week, int columns);

}  // namespace aula::publish
