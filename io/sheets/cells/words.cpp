#include "io/sheets/cells/words.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "io/text.hpp"

namespace aula::io {
namespace {

/// Leaves ASCII, and bytes that are not UTF-8, as they are.
std::string unicode_mapped(std::string_view text, int steps) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return std::string(text);
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | steps);
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                             std::ssize(text), &mapped, options);
  const std::unique_ptr<void, void (*)(void*)> owner(mapped, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return size < 0 ? std::string(text) : std::string(mapped, mapped + size);
}

}  // namespace

std::string composed(std::string_view text) {
  return unicode_mapped(text, 0);
}

std::string case_folded(std::string_view text) {
  std::string lower = lower_case(
      trimmed(unicode_mapped(text, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE)));
  std::ranges::replace_if(
      lower, [](char c) { return c == '\n' || c == '\t'; }, ' ');
  const auto are_spaces = [](char a, char b) { return a == ' ' && b == ' '; };
  lower.erase(std::unique(lower.begin(), lower.end(), are_spaces), lower.end());
  return lower;
}

std::string without_accents(std::string_view text) {
  return unicode_mapped(case_folded(text), UTF8PROC_STRIPMARK);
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
      if (at < from || lower[at] != separator.front() ||
          lower.compare(at, separator.size(), separator) != 0)
        continue;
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

std::string all_quoted(const std::vector<std::string>& texts, const std::string& separator) {
  std::string all;
  for (const std::string& text : texts) all += (all.empty() ? "" : separator) + io::quoted(text);
  return all;
}

std::string with_plain_digits(std::string text) {
  for (int digit = 0; digit <= 9; ++digit) {
    const std::string plain = std::to_string(digit);
    text = replaced(std::move(text), std::string{'\xD9', static_cast<char>(0xA0 + digit)}, plain);
    text = replaced(std::move(text), std::string{'\xDB', static_cast<char>(0xB0 + digit)}, plain);
  }
  return text;
}

std::optional<bool> parse_tick(std::string_view text) {
  if (is_one_of(text, {"", "\u2013", "\u2014"})) return false;
  return is_one_of(text, {"x", "\u00D7", "\u2713", "\u2714", "\u221A"}) ? true : parse_flag(text);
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
