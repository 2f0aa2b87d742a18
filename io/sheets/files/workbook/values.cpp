#include "io/sheets/files/workbook/values.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"

namespace aula::io {
namespace {

std::string digits_in(std::string text) {
  std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
  return text;
}

/// The point may have moved, as for a percentage, and the format may have added digits of its own.
bool shows_all_of(const std::string& number, const std::string& shown) {
  const bool has_sign =
      shown.find_first_of("-(") != std::string::npos || shown.find("\u2212") != std::string::npos;
  if (number.starts_with('-') && !has_sign) return false;
  std::string digits = digits_in(number.substr(0, number.find('e')));
  digits.erase(digits.find_last_not_of('0') + 1);
  digits.erase(0, digits.find_first_not_of('0'));
  return digits_in(shown).find(digits) != std::string::npos;
}

}  // namespace

std::optional<double> parse_real(std::string_view text) {
  double value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_whole = fault == std::errc() && end == text.data() + text.size();
  return is_whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_iso_seconds(std::string_view text) {
  if (text.ends_with('Z')) text.remove_suffix(1);
  const bool is_duration = text.starts_with('P');
  if (is_duration) text.remove_prefix(1);
  bool is_in_day = !is_duration;
  double seconds = 0;
  for (double unit = 3600; !text.empty(); unit /= 60) {
    if (text.starts_with('T')) {
      text.remove_prefix(1);
      is_in_day = true;
    }
    const std::size_t end = std::min(text.find_first_of(is_duration ? "YDHMS" : ":"), text.size());
    const std::optional<double> count = parse_real(text.substr(0, end));
    if (!count || (is_duration && end == text.size())) return std::nullopt;
    if (is_duration) {
      // Years and months have no fixed length.
      if (!is_in_day && text[end] != 'D' && *count != 0) return std::nullopt;
      unit = !is_in_day ? kSecondsInDay : text[end] == 'H' ? 3600 : text[end] == 'M' ? 60 : 1;
    }
    seconds += *count * unit;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return seconds;
}

std::string number_text(double value) {
  std::array<char, 32> digits{};
  char* const end = digits.data() + digits.size();
  const double size = std::abs(value);
  if (size < 1e15 && value == std::floor(value))
    return {digits.data(), std::to_chars(digits.data(), end, static_cast<Cost>(value)).ptr};
  const int precision = size < 1e6 ? 10 : 15;
  return {digits.data(),
          std::to_chars(digits.data(), end, value, std::chars_format::general, precision).ptr};
}

std::string duration_text(double seconds) {
  if (!(seconds >= 0 && seconds < 1e9)) return number_text(seconds) + " seconds";
  const auto whole = std::lround(seconds);
  const auto padded = [](long part) { return (part < 10 ? "0" : "") + std::to_string(part); };
  return padded(whole / 3600) + ":" + padded(whole / 60 % 60) +
         (whole % 60 == 0 ? "" : ":" + padded(whole % 60));
}

Cell number_cell(double value, std::string shown) {
  const std::string number = number_text(value);
  Cell cell{std::move(shown), Cell::Origin::Typed, number};
  if (cell.text == number) return cell;
  const auto is_made_of = [&](const char* signs) {
    return cell.text.find_first_not_of(signs) == std::string::npos;
  };
  // A number that is hidden altogether counts, as a hidden row does, but a hidden 0 is a blank.
  if (is_made_of("# ")) return value == 0 && is_made_of(" ") ? Cell() : number_cell(value, number);
  if (digits_in(cell.text).empty()) return cell;  // A word stands for the number.
  const bool is_exact = shows_all_of(number, cell.text);
  const bool is_fraction = !is_exact && cell.text.find('/') != std::string::npos;
  const bool is_scientific =
      cell.text.find("E+") != std::string::npos || cell.text.find("E-", 1) != std::string::npos;
  const bool shows_noise =
      !is_exact && number_text(parse_real(replaced(cell.text, ",", ".")).value_or(0)) == number;
  if (shows_noise || ((is_fraction || is_scientific) && is_made_of("0123456789 .,/E+-"))) {
    cell.text = number;
  } else if (!is_exact) {
    cell.origin = Cell::Origin::Rounded;
  }
  return cell;
}

Cell time_cell(double seconds, std::string_view shown) {
  // A time may have been typed with a date, which its format then hides.
  if (seconds > 366 * kSecondsInDay) seconds = std::fmod(seconds, kSecondsInDay);
  const std::string held = duration_text(seconds);
  if (shown == held || shown.find(':') == std::string_view::npos) return {held};
  const std::optional<int> minute = parse_clock(shown);
  const bool is_midnight = held == "24:00" && minute == 0;
  if (!minute || is_midnight || std::abs(*minute * 60 - seconds) < 60) return {held};
  return {duration_text(*minute * 60), Cell::Origin::Rounded, held};
}

Cell::Origin origin_of_formula(std::string_view formula, int line, int column) {
  if (formula.starts_with("of:=")) formula.remove_prefix(4);
  const bool is_sum = formula.starts_with("SUM(");
  if ((!is_sum && !formula.starts_with("SUBTOTAL(")) || !formula.ends_with(')'))
    return Cell::Origin::Typed;
  const std::vector<std::string> words = pieces(formula, {"(", ")", ",", ";", ":", "[.", ".", "]"});
  if (words.size() != (is_sum ? 3 : 4)) return Cell::Origin::Typed;
  const auto [top, left] = cell_position(words[words.size() - 2]);
  const auto [bottom, right] = cell_position(words.back());
  if (top == 0 || bottom >= line || left != column || right != column) return Cell::Origin::Typed;
  return is_sum ? Cell::Origin::Sum : Cell::Origin::Totals;
}

std::pair<int, int> cell_position(std::string_view name) {
  int column = 0;
  if (name.starts_with('$')) name.remove_prefix(1);
  for (int letters = 0; letters < 3 && !name.empty(); ++letters, name.remove_prefix(1)) {
    const int letter = name.front() - (name.front() >= 'a' ? 'a' : 'A');
    if (letter < 0 || letter >= 26) break;
    column = column * 26 + letter + 1;
  }
  if (name.starts_with('$')) name.remove_prefix(1);
  int line = 0;
  const char* const end = name.data() + name.size();
  const bool is_whole = std::from_chars(name.data(), end, line).ptr == end;
  return {is_whole ? std::max(0, line) : 0, column - 1};
}

}  // namespace aula::io
