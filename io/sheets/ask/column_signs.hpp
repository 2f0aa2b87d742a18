#pragma once

// What an unknown column's heading and values show of its meaning.

#include <algorithm>

#include "io/sheets/recipe/grid.hpp"

namespace aula::io {

/// What a column holds, by the first of its different values.
struct Sample {
  std::vector<std::string> values;
  const GridRow* first = nullptr;

  template <typename Test>
  [[nodiscard]] bool mostly(Test test) const {
    return 2 * std::ranges::count_if(values, test) > std::ssize(values);
  }
};

Sample sample_of(const Grid& grid, std::size_t at);
/// Such as "'a', 'b', 'c' and more".
std::string some_of(const Sample& sample);

bool is_amount(const std::string& text);
bool is_sentence(const std::string& text);
/// `words` are as heading_key() gives them.
bool has_word(const std::string& heading, std::initializer_list<std::string_view> words);
bool heads_remarks(const std::string& heading);
/// Such a column is neither who teaches nor who attends.
bool heads_bookkeeping(const std::string& heading);
/// Hours, or a kind of lecture.
bool heads_teaching(const std::string& heading);
bool holds_terms(const std::string& heading, const Sample& sample);

}  // namespace aula::io
