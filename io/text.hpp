#pragma once

#include <cstdint>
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
  /// Of its first element, without parsing the rest; empty unless it is markup.
  [[nodiscard]] std::string_view root_name() const;
};

Source read_source(const std::filesystem::path& path, const std::string& encoding = "");

/// The bytes are in the encoding of their byte-order mark, or in UTF-8 if they declare that; else
/// in the stated one, in the one that they declare, or in UTF-8. Throws Error if they are not.
Source decode(std::string name, std::string bytes, const std::string& stated = "");
/// Throws Error unless the encoding is known, or empty.
void check_encoding(const std::string& encoding);

/// FNV-1a, which unlike std::hash is the same in every release.
std::uint64_t fingerprint(std::string_view text, std::uint64_t hash = 0xCBF29CE484222325ULL);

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
