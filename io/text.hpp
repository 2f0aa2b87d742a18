#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "aula/problem.hpp"

namespace aula::io {

/// A file's text in UTF-8, whatever it was saved in, and the name to blame in errors.
struct Source {
  std::string name;
  std::string text;

  [[nodiscard]] bool is_xml() const;
};

Source read_source(const std::filesystem::path& path, const std::string& encoding = "");

/// Honours a byte-order mark or an XML declaration. Unmarked text is UTF-8 or UTF-16, or else in
/// `encoding`. A code page cannot be told from the bytes, so without that it is refused.
Source decode(std::string name, std::string bytes, const std::string& encoding = "");

/// Without spaces at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);
std::string with_plain_spaces(std::string_view text);
/// The trimmed pieces between the separators; one piece if there is none.
std::vector<std::string> split_at(std::string_view text, char separator);
std::string lower_case(std::string_view text);
/// True for "true", "yes" or "1", false for their opposites, in any case.
std::optional<bool> parse_flag(std::string_view text);
/// A whole number with an optional sign; nothing for anything else, or one beyond 64 bits.
std::optional<Cost> parse_integer(std::string_view text);
/// In quotes, shortened if long, for an error message.
std::string quoted(std::string_view text);

}  // namespace aula::io
