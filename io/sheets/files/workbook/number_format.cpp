#include "io/sheets/files/workbook/number_format.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <span>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/files/workbook/values.hpp"

namespace aula::io {
namespace {

using FormatPiece = FormatSection::Piece;

constexpr std::size_t kLongestFormatCode = 255;  // As in Excel.

bool is_digit_place(const FormatPiece& piece) {
  return piece.sign == '0' || piece.sign == '#' || piece.sign == '?';
}

/// Takes one section off the front of a code.
class SectionParser {
 public:
  explicit SectionParser(std::string_view& code) : code_(code) {}

  FormatSection run() {
    while (!code_.empty() && code_.front() != ';') read_piece();
    settle_commas();
    if (is_fraction_or_power_) show_as_general();
    if (!letters_.empty()) section_.kind = kind_of_letters();
    section_.has_long_weekday = letters_.size() > 3;
    return std::move(section_);
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = code_.substr(0, count);
    code_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_character() {
    std::size_t size = 1;
    while (size < code_.size() && (static_cast<unsigned char>(code_[size]) & 0xC0U) == 0x80U)
      ++size;
    return take(size);
  }

  std::string_view take_until(char closer) {
    const std::string_view inside = take(code_.find(closer));
    take(1);
    return inside;
  }

  bool take_word(std::string_view word) {
    return lower_case(code_.substr(0, word.size())) == word && !take(word.size()).empty();
  }

  void add_text(std::string_view text) { section_.pieces.push_back({' ', std::string(text)}); }

  void read_piece() {
    if (take_word("general")) return section_.pieces.push_back({'G'});
    if (take_word("am/pm") || take_word("a/p")) return;
    const bool has_digits = std::ranges::any_of(section_.pieces, is_digit_place);
    if (has_digits && (take_word("e+") || take_word("e-") || take_word("/"))) {
      is_fraction_or_power_ = true;
      while (!code_.empty() && code_.front() >= '0' && code_.front() <= '9') take(1);
      return;
    }
    const std::string_view character = take_character();
    const char sign = lower_case(character).front();
    const auto is_among = [&](std::string_view signs) { return signs.find(sign) != signs.npos; };
    if (sign == '"') return add_text(take_until('"'));
    if (sign == '\\') return add_text(take_character());
    if (sign == '[') return read_bracket(take_until(']'));
    if (is_among("0#?.,")) return section_.pieces.push_back({sign});
    if (is_among("_*")) {  // Padding, as wide as the next character or made of it.
      take_character();
      add_text(sign == '_' ? " " : "");
    } else if (sign == '@') {
      section_.kind = FormatSection::Kind::Text;
      section_.pieces.push_back({'G'});
    } else if (is_among("ymdhs") && !has_digits) {
      letters_ += sign;
    } else {
      if (sign == '%') section_.scale *= 100;
      add_text(character);
    }
  }

  /// A currency, a condition or elapsed time. Colours and languages change no meaning.
  void read_bracket(std::string_view inside) {
    const std::size_t number = std::min(inside.find_first_not_of("<=>"), inside.size());
    if (inside.starts_with('$')) {
      add_text(inside.substr(1, inside.find('-') - 1));
    } else if (number > 0) {
      section_.comparison = inside.substr(0, number);
      section_.bound = parse_real(trimmed(inside.substr(number))).value_or(0);
    } else if (!inside.empty() && inside.find_first_not_of("hHmMsS") == std::string_view::npos) {
      letters_ += '[';
    }
  }

  /// Between digits a comma parts thousands, and after them it divides by a thousand.
  void settle_commas() {
    std::vector<FormatPiece> kept;
    const std::vector<FormatPiece>& all = section_.pieces;
    for (std::size_t at = 0; at < all.size(); ++at) {
      if (all[at].sign != ',') {
        kept.push_back(all[at]);
      } else if (kept.empty() || !is_digit_place(kept.back())) {
        kept.push_back({' ', ","});
      } else if (at + 1 < all.size() && is_digit_place(all[at + 1])) {
        section_.groups_thousands = true;
      } else {
        section_.scale /= 1000;
      }
    }
    section_.pieces = std::move(kept);
  }

  void show_as_general() {
    std::vector<FormatPiece>& all = section_.pieces;
    const auto first = std::ranges::find_if(all, is_digit_place);
    const auto end = std::find_if(all.rbegin(), all.rend(), is_digit_place).base();
    all.insert(all.erase(first, end), {'G'});
  }

  [[nodiscard]] FormatSection::Kind kind_of_letters() const {
    using enum FormatSection::Kind;
    const auto has = [&](const char* any) { return letters_.find_first_of(any) != letters_.npos; };
    if (letters_ == "ddd" || letters_ == "dddd") return Weekday;
    if (has("[")) return Elapsed;
    if (has("dy")) return Date;
    return has("h") ? Clock : has("s") ? MinutesAndSeconds : Date;
  }

  std::string_view& code_;
  FormatSection section_;
  std::string letters_;  // Those that stand for parts of dates and times.
  bool is_fraction_or_power_ = false;
};

bool meets_condition(const FormatSection& section, double value) {
  const char sign = value < section.bound ? '<' : value > section.bound ? '>' : '=';
  return section.comparison.find(sign) != std::string::npos;
}

/// The digits before and after the point, without zeros at the outer ends.
std::pair<std::string, std::string> rounded_digits(double value, std::ptrdiff_t decimals) {
  if (value != std::floor(value)) {
    const double unit = std::pow(10.0, static_cast<double>(std::min<std::ptrdiff_t>(decimals, 10)));
    value = std::round(value * unit) / unit;
  }
  std::array<char, 64> buffer{};
  const std::string digits(
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::fixed)
          .ptr);
  const std::size_t point = std::min(digits.find('.'), digits.size());
  return {value < 1 ? "" : digits.substr(0, point),
          digits.substr(std::min(point + 1, digits.size()))};
}

/// Fills the places from the right. The first of them takes all the digits that are left.
std::string whole_part(std::span<const FormatPiece> all, std::string digits, bool has_groups) {
  auto places = std::ranges::count_if(all, is_digit_place);
  if (places == 0) return digits;
  std::string backwards;
  int written = 0;
  const auto write = [&] {
    if (has_groups && written > 0 && written % 3 == 0) backwards += ',';
    backwards += digits.empty() ? '0' : digits.back();
    if (!digits.empty()) digits.pop_back();
    ++written;
  };
  for (auto piece = all.rbegin(); piece != all.rend(); ++piece) {
    backwards.append(piece->text.rbegin(), piece->text.rend());
    if (!is_digit_place(*piece)) continue;
    if (digits.empty() && piece->sign == '?') backwards += ' ';
    if (!digits.empty() || piece->sign == '0') write();
    for (--places; places == 0 && !digits.empty();) write();
  }
  return {backwards.rbegin(), backwards.rend()};
}

std::string decimal_part(std::span<const FormatPiece> all, const std::string& digits) {
  std::string text;
  std::size_t place = 0;
  bool needs_point = false;
  for (const FormatPiece& piece : all) {
    text += piece.sign == '.' ? "." : piece.text;
    if (!is_digit_place(piece)) continue;
    if (place < digits.size() || piece.sign == '0') {
      text += place < digits.size() ? digits[place] : '0';
      needs_point = true;
    }
    ++place;
  }
  // A point without places after it is a full stop, as in "1." for the first.
  return needs_point || place == 0 ? "." + text : text;
}

/// For a section that has no places for digits.
std::string filled_with(std::span<const FormatPiece> all, const std::string& value) {
  std::string text;
  for (const FormatPiece& piece : all)
    text += piece.sign == 'G' ? value : piece.sign == '.' ? "." : piece.text;
  return text;
}

std::string shown_number(const FormatSection& section, double size) {
  const std::vector<FormatPiece>& all = section.pieces;
  size *= section.scale;
  if (std::ranges::none_of(all, is_digit_place)) return filled_with(all, number_text(size));
  if (!(size < 1e15)) return "";
  const auto point = std::ranges::find(all, '.', &FormatPiece::sign);
  const std::span<const FormatPiece> before(all.begin(), point);
  const auto [whole, decimals] =
      rounded_digits(size, std::count_if(point, all.end(), is_digit_place));
  return (std::ranges::none_of(before, is_digit_place) ? filled_with(before, "") : "") +
         whole_part(before, whole, section.groups_thousands) +
         (point == all.end() ? "" : decimal_part({point + 1, all.end()}, decimals));
}

Cell date_cell(const FormatSection& section, int days) {
  const auto day =
      std::chrono::sys_days(std::chrono::year(1899) / 12 / 30) + std::chrono::days(days);
  if (section.kind == FormatSection::Kind::Weekday) {
    const int weekday = static_cast<int>(std::chrono::weekday(day).iso_encoding()) - 1;
    return {section.has_long_weekday ? long_weekday_name(weekday) : weekday_name(weekday)};
  }
  const std::chrono::year_month_day date(day);
  const auto padded = [](unsigned part) { return (part < 10 ? "-0" : "-") + std::to_string(part); };
  return {std::to_string(static_cast<int>(date.year())) +
              padded(static_cast<unsigned>(date.month())) +
              padded(static_cast<unsigned>(date.day())),
          Cell::Origin::Date};
}

Cell date_or_time_cell(const FormatSection& section, double days, int epoch) {
  using enum FormatSection::Kind;
  if (!(days >= 0 && days < 3e6)) return {number_text(days), Cell::Origin::Date};
  if (section.kind == Weekday || (section.kind == Date && days >= 1))
    return date_cell(section, epoch + static_cast<int>(days));
  const double seconds = std::round(days * kSecondsInDay);
  if (section.kind == Elapsed) return {duration_text(seconds)};
  // Minutes and seconds look just like hours and minutes.
  const double face = section.kind == MinutesAndSeconds ? std::fmod(seconds, 3600) * 60
                                                        : std::fmod(seconds, kSecondsInDay);
  return time_cell(seconds, duration_text(face));
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
  code = code.empty() ? "General" : code.substr(0, kLongestFormatCode);
  for (int count = 1; count <= 4; ++count) {
    FormatSection section = SectionParser(code).run();
    if (count == 4 || section.kind == FormatSection::Kind::Text) {
      text_ = std::move(section);
    } else {
      numbers_.push_back(std::move(section));
    }
    if (code.empty()) break;
    code.remove_prefix(1);
  }
}

NumberFormat NumberFormat::built_in(int id) {
  struct Run {
    int first;
    int last;
    std::string_view code;
  };
  // Those from 27 to 36 and from 50 on are for East Asian languages and Thai.
  constexpr auto kRuns = std::to_array<Run>({
      {1, 1, "0"},       {2, 2, "0.00"},       {3, 3, "#,##0"},   {4, 4, "#,##0.00"},
      {9, 9, "0%"},      {10, 10, "0.00%"},    {14, 17, "d"},     {18, 21, "h"},
      {22, 22, "d"},     {27, 31, "d"},        {32, 35, "h"},     {36, 36, "d"},
      {37, 38, "#,##0"}, {39, 40, "#,##0.00"}, {45, 45, "mm:ss"}, {46, 46, "[h]"},
      {47, 47, "mm:ss"}, {50, 58, "d"},        {59, 59, "0"},     {60, 60, "0.00"},
      {61, 61, "#,##0"}, {62, 62, "#,##0.00"}, {67, 67, "0%"},    {68, 68, "0.00%"},
      {71, 74, "d"},     {75, 76, "h"},        {77, 77, "d"},     {78, 78, "mm:ss"},
      {79, 79, "[h]"},   {80, 80, "mm:ss"},    {81, 81, "d"},
  });
  const auto* const run = std::ranges::lower_bound(kRuns, id, {}, &Run::last);
  return NumberFormat(run != kRuns.end() && run->first <= id ? run->code : "");
}

/// Without conditions, the sections are for positive numbers, negative ones and 0.
const FormatSection* NumberFormat::section_for(double value) const {
  for (std::size_t at = 0; at < numbers_.size(); ++at) {
    const FormatSection& section = numbers_[at];
    const bool is_usual = at == 0 ? value > 0 || (value == 0 && numbers_.size() == 2) : value < 0;
    if (section.comparison.empty() ? is_usual || at + 1 == numbers_.size()
                                   : meets_condition(section, value))
      return &section;
  }
  return nullptr;
}

Cell NumberFormat::cell(double value, int epoch) const {
  const FormatSection* const section = section_for(value);
  if (section == nullptr) return number_cell(value, number_text(value));
  if (section->kind != FormatSection::Kind::Number)
    return date_or_time_cell(*section, value, epoch);
  // A section that only negative numbers reach brings its own sign.
  const bool has_own_sign =
      section->comparison.empty()
          ? section != numbers_.data() && section != section_for(0) && section != section_for(1e300)
          : section->bound <= 0 && !meets_condition(*section, 1e300);
  const std::string shown = shown_number(*section, std::abs(value));
  return number_cell(value, value < 0 && !has_own_sign && !shown.empty() ? "-" + shown : shown);
}

std::string NumberFormat::shown(std::string text) const {
  if (!text_ || text.empty()) return text;
  const auto copies = std::ranges::count(text_->pieces, 'G', &FormatPiece::sign);
  // Text that the format hides still counts, as a hidden row does.
  return copies == 1 ? filled_with(text_->pieces, text) : text;
}

bool NumberFormat::is_for_dates_or_times() const {
  return !numbers_.empty() && numbers_.front().kind != FormatSection::Kind::Number;
}

}  // namespace aula::io
