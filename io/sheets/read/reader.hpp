#pragma once

// Sheets (docs/sheets.md) as a problem.

#include "aula/io.hpp"
#include "io/sheets/ask/tabs.hpp"

namespace aula::io {

/// Reads and checks the problem. Throws OpenQuestions, or another Error.
Problem read_book(const Book& book, const Recipe& recipe = {}, const ReadOptions& options = {});

/// The lines that the recipe lacks for the book to be read in this manner. Throws Error if it
/// cannot be read even then.
std::vector<std::string> lines_for(Manner manner, const Book& book, const Source& recipe = {},
                                   const ReadOptions& options = {});

}  // namespace aula::io
