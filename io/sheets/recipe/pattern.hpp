#pragma once

// The two kinds of pattern in a recipe: "Teacher *" finds text, and "{Days}_{Periods}" has parts.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aula::io {

/// A name or value in a recipe. Unless it was quoted, a star stands for any text.
class Wording {
 public:
  Wording() = default;
  Wording(std::string text, bool is_quoted);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] bool is_quoted() const { return is_quoted_; }
  [[nodiscard]] bool has_star() const { return between_stars_.size() > 1; }
  /// `folded` comes from case_folded().
  [[nodiscard]] bool matches(std::string_view folded) const;

 private:
  std::string text_;
  bool is_quoted_ = false;
  std::vector<std::string> between_stars_{""};
};

/// Text with names in braces. There is one more literal than there are names.
struct Pattern {
  /// Nothing if a brace is not closed.
  static std::optional<Pattern> of(std::string_view text);

  /// The text under each name, as short as it can be; the last ones may be missing. Nothing if the
  /// text does not fit.
  [[nodiscard]] std::optional<std::vector<std::string>> parts_of(std::string_view text) const;

  std::vector<std::string> literals;
  std::vector<std::string> names;
};

}  // namespace aula::io
