#include "io/sheets/cells/shown.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/values.hpp"

namespace aula::io {
namespace {

bool is_length(std::string_view column) {
  constexpr auto kColumns = std::to_array<std::string_view>(
      {"Lectures", "Hours", "Length", "Slots", "Min daily", "Max daily", "Min hours", "Max hours",
       "Minutes", "Slot minutes", "Break minutes", "Hour minutes", "Limit", "Number of lectures",
       "Max hours a day"});
  return std::ranges::count(kColumns, column) > 0;
}

/// LibreOffice turns the times of a strict workbook into text: PT2H0M0.000S, or 10:59:59.99999.
bool is_iso_time(std::string_view text) {
  return text.starts_with("PT") ||
         (text.size() > 9 && text[2] == ':' && text[5] == ':' && text[8] == '.');
}

/// For the digits of any script, and for an exponent, whose plus sign joins no two lectures.
std::string in_plain_digits(const std::string& text) {
  if (const std::optional<int> number = parse_whole_number(with_plain_digits(case_folded(text))))
    return std::to_string(*number);
  return with_plain_digits(text);
}

}  // namespace

Cell as_meant_under(std::string_view column, Cell cell) {
  const auto is_among = [&](std::initializer_list<std::string_view> columns) {
    return std::ranges::count(columns, column) > 0;
  };
  // A class may well be as large as those above it together.
  if (cell.origin == Cell::Origin::Sum && column == "Students") cell.origin = Cell::Origin::Typed;
  if (cell.origin == Cell::Origin::Date && is_among({"Days", "Day", "Fixed day", "Times"}))
    cell.origin = Cell::Origin::Typed;
  const bool is_clock = is_among({"From", "To", "Fixed start", "Start", "End"});
  const bool is_count =
      is_among({"Seats", "Students", "Batches", "Room count", "Priority", "Days allowed"});
  if ((is_count || is_length(column)) && cell.number.empty())
    cell.text = in_plain_digits(cell.text);
  if (is_iso_time(cell.text) && (is_clock || is_length(column))) {
    if (const auto seconds = parse_iso_seconds(cell.text)) cell.text = duration_text(*seconds);
  }
  if (cell.number.empty() || cell.text == cell.number) return cell;
  if (cell.origin == Cell::Origin::Rounded) {
    // A time of day has no use for the days that its format hides.
    if (is_clock && cell.number.find(':') != std::string::npos) return {cell.text};
    return cell;
  }
  if (is_count) {
    if (cell.text.find('%') == std::string::npos) cell.text = cell.number;
  } else if (is_clock || is_length(column) || is_among({"Penalty", "Load"})) {
    // Any other word may be a unit, or say what kind of penalty it is.
    const bool is_bare =
        with_plain_spaces(cell.text).find_first_not_of("0123456789.,' -") == std::string::npos;
    if (cell.number.find('.') != std::string::npos) {
      cell.text = replaced(cell.text, ",", ".");
    } else if (is_bare && !is_clock) {
      cell.text = cell.number;
    }
  }
  return cell;
}

std::string fault_of(const Cell& cell) {
  switch (cell.origin) {
    case Cell::Origin::Broken:
      return " is a formula without a value; open the workbook, mend it and save it again";
    case Cell::Origin::Uncalculated:
      return " is a formula without a calculated value; open the workbook in a spreadsheet, "
             "recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it";
    case Cell::Origin::Date:
      return " is a date, which this column does not take. A spreadsheet makes one of 1-3 or 1/2: "
             "write "
             "'weeks 1-3', or format the cell as text and type it again";
    case Cell::Origin::Garbled:
      return " holds a control character, or bytes that are no text; type it again";
    case Cell::Origin::Rounded:
      return " is shown, but the cell holds " + io::quoted(cell.number) +
             ". If what is shown is meant, type that; if not, give the cell a format that shows "
             "all of it";
    case Cell::Origin::Sum:
      return " adds up the cells above it. If this is a row of totals, delete it; if not, type "
             "the number";
    default:
      return "";
  }
}

bool may_be_two_items(const Cell& cell) {
  const std::size_t point = cell.text.find('.');
  return cell.text == cell.number && point != std::string::npos && cell.text[point + 1] != '0';
}

}  // namespace aula::io
