#include "io/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <system_error>
#include <utility>

#include "aula/error.hpp"
#include "platform/charset.hpp"
#include "platform/files.hpp"

namespace aula::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kLargestFile = std::size_t{256} << 20U;
constexpr std::string_view kSpace = " \t\r\n\f\v";

constexpr std::array kWideSpaces{"\u00A0"sv, "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};

int line_at_end(std::string_view text) {
  return 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n'));
}

/// What an XML declaration names; a web page in today's HTML is always UTF-8.
std::string declared_encoding(std::string_view text) {
  if (text.starts_with("<!DOCTYPE html>")) return "UTF-8";
  if (!text.starts_with("<?xml") || text.find_first_of(kSpace) != 5) return "";
  const std::string_view declaration = text.substr(0, text.find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::size_t close = declaration.find(declaration[open], open + 1);
  return std::string(declaration.substr(open + 1, close - open - 1));
}

struct Encoding {
  std::string name;
  std::size_t mark = 0;  ///< The length of the byte-order mark.
  const char* remedy =
      "save the file as UTF-8, or name its encoding, as in --encoding windows-1252";
};

/// A wrong claim of UTF-8 always shows, as the bytes do not fit it, so that claim can be trusted. A
/// wrong code page does not show, so the user's word overrules it.
Encoding encoding_of(std::string_view bytes, const std::string& stated) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> kMarks{{
      {"\xEF\xBB\xBF"sv, "UTF-8"},
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE"sv, "UTF-16LE"},
      {"\xFE\xFF"sv, "UTF-16BE"},
  }};
  for (const auto& [mark, name] : kMarks) {
    if (bytes.starts_with(mark)) return {name, mark.size(), "save the file as UTF-8"};
  }
  const std::string declared = declared_encoding(bytes);
  if (lower_case(declared) == "utf-8")
    return {"UTF-8", 0, "save the file as UTF-8, or correct the encoding in its first line"};
  return {!stated.empty() ? stated : !declared.empty() ? declared : "UTF-8"};
}

/// Windows and old Mac line ends become plain ones, so that lines are counted as editors do.
void normalise_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

/// The first character that would steer a terminal or that XML cannot hold.
std::size_t find_non_text(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = [&](std::size_t ahead) -> unsigned {
      return at + ahead < text.size() ? static_cast<unsigned char>(text[at + ahead]) : 0;
    };
    if (byte(0) >= ' ' && byte(0) < 0x7F) continue;
    const bool is_control = (byte(0) < ' ' && byte(0) != '\t' && byte(0) != '\n') ||
                            byte(0) == 0x7F || (byte(0) == 0xC2 && byte(1) < 0xA0);
    const bool is_no_character = (byte(0) == 0xEF && byte(1) == 0xBF && byte(2) >= 0xBE) ||
                                 (byte(0) == 0xF4 && byte(1) >= 0x90) || byte(0) > 0xF4;
    if (is_control || is_no_character) return at;
  }
  return std::string::npos;
}

}  // namespace

std::string_view Source::root_name() const {
  std::string_view rest = trimmed(text);
  // Past the declaration, comments and a document type.
  while (rest.starts_with("<?") || rest.starts_with("<!")) {
    const std::string_view closer = rest.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = rest.find(closer);
    if (end == std::string_view::npos) return "";
    rest = trimmed(rest.substr(end + closer.size()));
  }
  return rest.starts_with('<') ? rest.substr(1, rest.find_first_of(" \t\n/>") - 1) : "";
}

bool Source::is_xml() const {
  return trimmed(text).starts_with('<');
}

void check_encoding(const std::string& encoding) {
  if (!encoding.empty() && !platform::convert_to_utf8("", encoding))
    throw Error("unknown encoding " + io::quoted(encoding) + "; 'iconv -l' lists the known ones");
}

Source read_source(const std::filesystem::path& path, const std::string& encoding) {
  const auto too_large = [&] { return Error(path.string(), 0, "it is larger than 256 MiB"); };
  std::error_code unknown;
  if (std::filesystem::file_size(path, unknown) > kLargestFile && !unknown) throw too_large();
  std::string bytes = platform::read_file(path, kLargestFile + 1);
  if (bytes.size() > kLargestFile) throw too_large();
  return decode(path.string(), std::move(bytes), encoding);
}

Source decode(std::string name, std::string bytes, const std::string& stated) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw Error(name, 0,
                "this is not text, but a workbook or an archive; Aula reads workbooks saved as "
                ".xlsx or .ods, without a password");
  }
  const Encoding encoding = encoding_of(bytes, stated);
  bytes.erase(0, encoding.mark);
  const bool is_declared = bytes.starts_with("<?xml");
  std::optional<platform::Converted> converted =
      platform::convert_to_utf8(std::move(bytes), encoding.name);
  if (!converted) throw Error(name, 1, "unknown encoding " + io::quoted(encoding.name));
  std::string& text = converted->text;
  if (!converted->is_whole || (is_declared && !text.starts_with("<?xml")))
    throw Error(name, line_at_end(text),
                "the text is not " + encoding.name + "; " + encoding.remedy);
  normalise_line_ends(text);
  if (text.ends_with('\x1A')) text.pop_back();  // DOS's end-of-file mark.
  if (const std::size_t odd = find_non_text(text); odd != std::string::npos) {
    throw Error(name, line_at_end(std::string_view(text).substr(0, odd)),
                "a control character: this is not text, or not " + encoding.name);
  }
  return {std::move(name), std::move(text)};
}

std::uint64_t fingerprint(std::string_view text, std::uint64_t hash) {
  for (const char letter : text)
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3ULL;
  return hash;
}

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && c < '\x7F'; };
  if (text.empty() || (is_plain(text.front()) && is_plain(text.back()))) return text;
  for (std::size_t before = 0; std::exchange(before, text.size()) != text.size();) {
    text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
    text = text.substr(0, text.find_last_not_of(kSpace) + 1);
    for (const std::string_view space : kWideSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string with_plain_spaces(std::string_view text) {
  std::string plain(text);
  for (const std::string_view space : kWideSpaces) {
    for (std::size_t at = 0; (at = plain.find(space, at)) != std::string::npos;)
      plain.replace(at, space.size(), space.size(), ' ');
  }
  return plain;
}

std::vector<std::string> split_at(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t to = std::min(text.find(separator, from), text.size());
    parts.emplace_back(trimmed(text.substr(from, to - from)));
    from = to + 1;
  }
  return parts;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::optional<bool> parse_flag(std::string_view text) {
  const std::string word = lower_case(trimmed(text));
  if (word == "true" || word == "yes" || word == "y" || word == "1") return true;
  if (word == "false" || word == "no" || word == "n" || word == "0") return false;
  return std::nullopt;
}

std::optional<Cost> parse_integer(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Cost value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::string quoted(std::string_view text) {
  std::size_t shown = 60;
  if (text.size() <= shown) return "'" + std::string(text) + "'";
  while (shown > 0 && (static_cast<unsigned char>(text[shown]) & 0xC0U) == 0x80U)
    --shown;  // A whole character.
  return "'" + std::string(text.substr(0, shown)) + "...'";
}

}  // namespace aula::io
