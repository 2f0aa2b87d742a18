#pragma once

// From the value that a workbook holds, and the text that it shows, to a cell.

#include <optional>
#include <string>
#include <string_view>

#include "io/sheets/files/tab.hpp"

namespace aula::io {

constexpr double kSecondsInDay = 86'400;

std::optional<double> parse_real(std::string_view text);
/// The seconds in an ISO 8601 duration such as PT09H30M00S, or a time such as 09:30:00.5.
std::optional<double> parse_iso_seconds(std::string_view text);

/// As the format General shows it, which hides the noise of floating point.
std::string number_text(double value);
/// "09:30", with the seconds if there are any.
std::string duration_text(double seconds);

Cell number_cell(double value, std::string shown);
/// Its text is such as "09:30", in whatever language the time is shown.
Cell time_cell(double seconds, std::string_view shown);

/// Sum or Totals if the formula adds up the cells above this one, and else Typed.
Cell::Origin origin_of_formula(std::string_view formula, int line, int column);
/// The line and column of "C7" or "$c$7"; the line is 0 if it is no such name.
std::pair<int, int> cell_position(std::string_view name);

}  // namespace aula::io
