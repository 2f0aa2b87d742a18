#pragma once

// Words and numbers as people type them into cells.

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aula::io {

/// In Unicode's form NFC, where a letter with an accent has one spelling.
std::string composed(std::string_view text);
/// What names are compared by: without letter case, invisible characters or the differences between
/// Unicode's ways to write one letter, and with one space between words.
std::string case_folded(std::string_view text);
/// The same without accents.
std::string without_accents(std::string_view text);
/// As case_folded(), without spaces, hyphens and underscores.
std::string simplified(std::string_view name);
/// Whether the text is one of these simplified words.
bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words);

std::string replaced(std::string text, std::string_view old, std::string_view fresh);
/// Takes the suffix, and the spaces before it, off the text if it has it.
bool cut_suffix(std::string& text, std::string_view suffix);
/// The trimmed pieces between any of the separators, in any letter case, less the empty ones.
std::vector<std::string> pieces(std::string_view text,
                                std::initializer_list<std::string_view> separators);
/// The pieces between semicolons and line ends or, if there are none, between commas.
std::vector<std::string> list_items(std::string_view text);

/// Each as an error message quotes it.
std::string all_quoted(const std::vector<std::string>& texts, const std::string& separator);
/// With 0 to 9 for the Arabic and Persian digits.
std::string with_plain_digits(std::string text);
/// True for a tick such as x, 1 or yes; false for a blank, a dash, 0 or no.
std::optional<bool> parse_tick(std::string_view text);
/// Also takes "30.0" and "30,00", as a spreadsheet may show a whole number.
std::optional<int> parse_whole_number(std::string_view text);

}  // namespace aula::io
