#include "io/sheets/cells/words.hpp"

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cwctype>

#include "io/text.hpp"

namespace aula::io {
namespace {

/// Letters of two bytes cover the Latin, Greek, Cyrillic and Armenian alphabets.
void lower_two_byte_letters(std::string& text) {
  static const locale_t kUnicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  for (std::size_t at = 0; kUnicode != nullptr && at + 1 < text.size(); ++at) {
    const unsigned lead = static_cast<unsigned char>(text[at]);
    const unsigned tail = static_cast<unsigned char>(text[at + 1]);
    if ((lead & 0xE0U) != 0xC0U) continue;
    const unsigned lower = towlower_l(((lead & 0x1FU) << 6U) | (tail & 0x3FU), kUnicode);
    if (lower < 0x80 || lower > 0x7FF) continue;
    text[at] = static_cast<char>(0xC0U | (lower >> 6U));
    text[at + 1] = static_cast<char>(0x80U | (lower & 0x3FU));
  }
}

}  // namespace

std::string case_folded(std::string_view text) {
  std::string lower = lower_case(trimmed(with_plain_spaces(text)));
  lower_two_byte_letters(lower);
  std::ranges::replace_if(
      lower, [](char c) { return c == '\n' || c == '\t'; }, ' ');
  const auto are_spaces = [](char a, char b) { return a == ' ' && b == ' '; };
  lower.erase(std::unique(lower.begin(), lower.end(), are_spaces), lower.end());
  return lower;
}

std::string simplified(std::string_view name) {
  std::string simple = case_folded(name);
  std::erase_if(simple, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return simple;
}

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, simplified(text)) > 0;
}

std::string replaced(std::string text, std::string_view old, std::string_view fresh) {
  std::string result;
  std::size_t from = 0;
  for (std::size_t at = 0; (at = text.find(old, from)) != std::string::npos; from = at + old.size())
    result.append(text, from, at - from).append(fresh);
  return from == 0 ? std::move(text) : result + text.substr(from);
}

bool cut_suffix(std::string& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = std::string(trimmed(text.substr(0, text.size() - suffix.size())));
  return true;
}

std::vector<std::string> pieces(std::string_view text,
                                std::initializer_list<std::string_view> separators) {
  const std::string lower = lower_case(text);
  std::vector<std::string> found;
  std::size_t from = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (const std::string_view separator : separators) {
      if (at < from || lower.compare(at, separator.size(), separator) != 0) continue;
      found.emplace_back(trimmed(text.substr(from, at - from)));
      from = at + separator.size();
    }
  }
  found.emplace_back(trimmed(text.substr(from)));
  std::erase(found, "");
  return found;
}

std::vector<std::string> list_items(std::string_view text) {
  return text.find_first_of(";\n") == std::string_view::npos ? pieces(text, {","})
                                                             : pieces(text, {";", "\n"});
}

std::optional<int> parse_whole_number(std::string_view text) {
  text = trimmed(text);
  if (lower_case(text).find("e+") != std::string::npos) {
    double value = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
    // A spreadsheet rounds what it shows this way, so only small numbers can be trusted.
    const bool is_exact = fault == std::errc() && end == text.data() + text.size() &&
                          std::abs(value) <= 100 && value == std::floor(value);
    return is_exact ? std::optional(static_cast<int>(value)) : std::nullopt;
  }
  // Three zeros could be thousands.
  for (const std::string_view decimals : {".0", ".00", ",0", ",00"}) {
    if (!text.ends_with(decimals)) continue;
    text.remove_suffix(decimals.size());
    break;
  }
  const std::optional<Cost> number = parse_integer(text);
  if (!number || *number != static_cast<int>(*number)) return std::nullopt;
  return static_cast<int>(*number);
}

}  // namespace aula::io
