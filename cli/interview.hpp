#pragma once

// Asking the questions that sheets raise, and keeping the answers.

#include "aula/questions.hpp"

namespace aula::cli {

/// Asks on standard error and reads standard input, until the sheets can be read. Throws
/// OpenQuestions if the input ends first; the answers so far are kept.
Problem read_by_asking(const std::filesystem::path& path, const ReadOptions& options);

/// Without the control characters by which a file's text could steer a terminal.
std::string harmless(std::string text);

}  // namespace aula::cli
