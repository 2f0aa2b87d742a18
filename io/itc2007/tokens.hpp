#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "aula/error.hpp"
#include "io/text.hpp"

namespace aula::io {

/// A file as a stream of words, where line breaks mean nothing but are counted for errors.
class Tokens {
 public:
  explicit Tokens(const Source& source)
      : name_(source.name), text_(with_plain_spaces(source.text)), rest_(text_) {}
  Tokens(const Tokens&) = delete;
  Tokens& operator=(const Tokens&) = delete;

  /// The next word, without taking it; empty at the end.
  [[nodiscard]] std::string_view peek() const {
    const std::string_view ahead =
        rest_.substr(std::min(rest_.find_first_not_of(" \t\n"), rest_.size()));
    return ahead.substr(0, ahead.find_first_of(" \t\n\f\v"));
  }

  /// `what` names the word, should the file end before it.
  std::string word(const std::string& what) {
    const std::string_view next = peek();
    if (next.empty()) fail("the file ends where " + what + " should be");
    for (; rest_.data() != next.data(); rest_.remove_prefix(1))
      line_ += rest_.front() == '\n' ? 1 : 0;
    rest_.remove_prefix(next.size());
    return std::string(next);
  }

  int integer(const std::string& what, int low, int high) {
    const std::string text = word(what);
    const std::optional<Cost> number = parse_integer(text);
    if (!number || *number < low || *number > high) {
      fail(what + " is " + io::quoted(text) + ", but must be a whole number from " +
           std::to_string(low) + " to " + std::to_string(high));
    }
    return static_cast<int>(*number);
  }

  /// Of the word last taken.
  [[nodiscard]] int line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause) const { throw Error(name_, line_, cause); }

 private:
  std::string name_;
  std::string text_;
  std::string_view rest_;
  int line_ = 1;
};

}  // namespace aula::io
