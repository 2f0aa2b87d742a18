#include "io/text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "aula/error.hpp"
#include "platform/charset.hpp"

namespace aula::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kLargestFile = std::size_t{256} << 20U;
constexpr std::string_view kSpace = " \t\r\n\f\v";

constexpr std::array kWideSpaces{"\u00A0"sv, "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};

int line_at_end(std::string_view text) {
  return 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n'));
}

std::string to_utf8(const std::string& name, std::string bytes, const std::string& encoding) {
  std::optional<platform::Converted> converted =
      platform::convert_to_utf8(std::move(bytes), encoding);
  if (!converted) throw Error(name, 1, "unknown encoding " + io::quoted(encoding));
  if (converted->is_whole) return std::move(converted->text);
  throw Error(name, line_at_end(converted->text),
              "the text is not " + encoding +
                  "; save the file as UTF-8, or name its encoding, as in --encoding windows-1252");
}

std::string declared_encoding(std::string_view text) {
  if (!text.starts_with("<?xml") || text.find_first_of(kSpace) != 5) return "";
  const std::string_view declaration = text.substr(0, text.find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::size_t close = declaration.find(declaration[open], open + 1);
  return std::string(declaration.substr(open + 1, close - open - 1));
}

bool is_wide_encoding(const std::string& encoding) {
  std::string name = lower_case(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  return std::ranges::any_of(std::array{"utf16", "utf32", "ucs2", "ucs4", "iso10646ucs", "unicode"},
                             [&](const char* family) { return name.starts_with(family); });
}

/// The encoding, if the bytes announce one, and the length of the mark that announces it. This
/// follows appendix F of XML 1.0.
std::pair<std::string, std::size_t> detect_encoding(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> kMarks{{
      {"\xEF\xBB\xBF"sv, "UTF-8"},
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE"sv, "UTF-16LE"},
      {"\xFE\xFF"sv, "UTF-16BE"},
  }};
  for (const auto& [mark, encoding] : kMarks) {
    if (bytes.starts_with(mark)) return {encoding, mark.size()};
  }
  if (bytes.starts_with("<\0\0\0"sv)) return {"UTF-32LE", 0};
  if (bytes.starts_with("\0\0\0<"sv)) return {"UTF-32BE", 0};
  if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
    return {bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE", 0};
  }
  if (bytes.starts_with("\x4C\x6F\xA7\x94"))  // "<?xm" in EBCDIC.
    return {declared_encoding(to_utf8("", std::string(bytes.substr(0, 200)), "IBM037")), 0};
  const std::string declared = declared_encoding(bytes);
  // A declaration that can be read as single bytes is not in the wide encoding it claims.
  return {is_wide_encoding(declared) ? "UTF-8" : declared, 0};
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

bool Source::is_xml() const {
  return trimmed(text).starts_with('<');
}

Source read_source(const std::filesystem::path& path, const std::string& encoding) {
  const auto failure = [&] {
    return Error(path.string(), 0, "cannot read it: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      std::fopen(path.c_str(), "rb"), [](std::FILE* f) { return std::fclose(f); });
  if (!file) throw failure();
  const auto too_large = [&] { return Error(path.string(), 0, "it is larger than 256 MiB"); };
  std::error_code unknown;
  if (std::filesystem::file_size(path, unknown) > kLargestFile && !unknown) throw too_large();
  std::string bytes;
  std::array<char, 1U << 16U> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    bytes.append(chunk.data(), count);
    if (bytes.size() > kLargestFile) throw too_large();
  }
  if (std::ferror(file.get()) != 0) throw failure();
  return decode(path.string(), std::move(bytes), encoding);
}

Source decode(std::string name, std::string bytes, const std::string& encoding) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw Error(name, 0,
                "this is not text, but a workbook or an archive; Aula reads workbooks saved as "
                ".xlsx or .ods, without a password");
  }
  const auto [announced, mark] = detect_encoding(bytes);
  bytes.erase(0, mark);
  std::string text;
  try {
    text = to_utf8(name, bytes, announced.empty() ? "UTF-8" : announced);
  } catch (const Error&) {
    if (encoding.empty() || mark > 0) throw;
    text = to_utf8(name, bytes, encoding);
  }
  normalise_line_ends(text);
  if (text.ends_with('\x1A')) text.pop_back();  // DOS's end-of-file mark.
  if (const std::size_t odd = find_non_text(text); odd != std::string::npos) {
    throw Error(name, line_at_end(std::string_view(text).substr(0, odd)),
                "a control character: this is not text");
  }
  return {std::move(name), std::move(text)};
}

std::string_view trimmed(std::string_view text) {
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
