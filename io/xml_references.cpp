#include "io/xml_references.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cstdint>

#include "io/text.hpp"

namespace aula::io {
namespace {

/// The characters of XML 1.0, section 2.2, without the controls that would steer a terminal.
bool is_xml_character(std::uint32_t code) {
  return code == '\t' || code == '\n' || code == '\r' || (code >= 0x20 && code < 0x7F) ||
         (code >= 0xA0 && code <= 0xD7FF) || (code >= 0xE000 && code <= 0xFFFD) ||
         (code >= 0x10000 && code <= 0x10FFFF);
}

/// What is wrong with the reference that `text` begins with; empty if nothing is.
std::string reference_fault(std::string_view text) {
  const bool is_number = text.starts_with("&#");
  const std::string_view rest = text.substr(is_number ? 2 : 1);
  const std::string_view name(rest.begin(), std::ranges::find_if_not(rest, [](unsigned char c) {
                                return std::isalnum(c) != 0 || c >= 0x80 || c == '_' || c == '-' ||
                                       c == '.' || c == ':';
                              }));
  if (!rest.substr(name.size()).starts_with(';')) return "";
  const std::string shown = io::quoted(text.substr(0, text.find(';') + 1));
  if (!is_number) {
    if (name.empty() || name == "amp" || name == "lt" || name == "gt" || name == "quot" ||
        name == "apos")
      return "";
    return "unknown entity " + shown +
           "; no DTD is read, so write the text itself, or &amp; for an ampersand";
  }
  const bool is_hex = name.starts_with('x');
  const char* const last = name.data() + name.size();
  std::uint32_t code = 0;
  const auto [end, fault] =
      std::from_chars(name.data() + (is_hex ? 1 : 0), last, code, is_hex ? 16 : 10);
  if (fault == std::errc::invalid_argument || end != last)
    return shown + " is no character reference; write one like &#233; or &#xE9;";
  if (fault == std::errc() && is_xml_character(code)) return "";
  return shown + " is a character that XML does not allow";
}

/// The length of the tag or declaration that `text` begins with. A DOCTYPE ends where its own
/// declarations begin.
std::size_t tag_length(std::string_view text) {
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (quote != 0) {
      if (text[at] == quote) quote = 0;
    } else if (text[at] == '"' || text[at] == '\'') {
      quote = text[at];
    } else if (text[at] == '>' || text[at] == '[') {
      return at + 1;
    }
  }
  return text.size();
}

/// The piece that `text` begins with, and whether references count in it.
std::pair<std::string_view, bool> first_piece(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kLiteral{
      {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}}};
  if (!text.starts_with('<')) return {text.substr(0, text.find('<')), true};
  for (const auto& [opening, closing] : kLiteral) {
    if (text.starts_with(opening))
      return {text.substr(0, text.find(closing, opening.size())), false};
  }
  return {text.substr(0, tag_length(text)), !text.starts_with("<!")};
}

}  // namespace

std::optional<BadReference> find_bad_reference(std::string_view xml) {
  const std::size_t last = xml.rfind('&');
  for (std::size_t from = 0; last != std::string_view::npos && from <= last;) {
    const auto [piece, has_references] = first_piece(xml.substr(from));
    for (std::size_t at = piece.find('&'); has_references && at != std::string_view::npos;
         at = piece.find('&', at + 1)) {
      if (std::string cause = reference_fault(piece.substr(at)); !cause.empty())
        return BadReference{static_cast<std::ptrdiff_t>(from + at), std::move(cause)};
    }
    from += piece.size();
  }
  return std::nullopt;
}

}  // namespace aula::io
