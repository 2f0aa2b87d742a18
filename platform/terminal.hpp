#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace aula::platform {

/// The width of the terminal that standard output goes to, if it goes to one.
std::optional<int> terminal_columns();
bool errors_go_to_terminal();
/// Whether somebody sits at standard input, and would see a question on standard error.
bool can_ask();

/// Exactly `width` columns of a UTF-8 terminal: padded, or cut short with a tilde.
std::string fitted(std::string_view text, int width);

}  // namespace aula::platform
