#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "aula/problem.hpp"

namespace aula::io {

/// A file's text in UTF-8, whatever it was saved in, and the name to blame in errors.
struct Source {
  std::string name;
  std::string text;

  [[nodiscard]] bool is_xml() const;
};

Source read_source(const std::filesystem::path& path);

/// Honours a byte-order mark or an XML declaration. Unmarked text must be UTF-8 or UTF-16: a code
/// page cannot be told from the bytes, so it is refused with the line of its first odd byte.
Source decode(std::string name, std::string bytes);

std::string_view trimmed(std::string_view text);
/// A whole number with an optional sign; nothing for anything else, or one beyond 64 bits.
std::optional<Cost> parse_integer(std::string_view text);
/// In quotes, shortened if long, for an error message.
std::string quoted(std::string_view text);

}  // namespace aula::io
