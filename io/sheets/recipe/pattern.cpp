#include "io/sheets/recipe/pattern.hpp"

#include <algorithm>

#include "io/sheets/cells/words.hpp"
#include "io/text.hpp"

namespace aula::io {

Wording::Wording(std::string text, bool is_quoted) : text_(std::move(text)), is_quoted_(is_quoted) {
  for (const char letter : case_folded(text_)) {
    if (letter == '*' && !is_quoted) {
      between_stars_.emplace_back();
    } else {
      between_stars_.back() += letter;
    }
  }
}

bool Wording::matches(std::string_view folded) const {
  if (!has_star()) return folded == between_stars_.front();
  if (!folded.starts_with(between_stars_.front())) return false;
  folded.remove_prefix(between_stars_.front().size());
  for (std::size_t at = 1; at + 1 < between_stars_.size(); ++at) {
    const std::size_t found = folded.find(between_stars_[at]);
    if (found == std::string_view::npos) return false;
    folded.remove_prefix(found + between_stars_[at].size());
  }
  return folded.ends_with(between_stars_.back());
}

std::optional<Pattern> Pattern::of(std::string_view text) {
  Pattern pattern;
  for (std::size_t open = 0; (open = text.find('{')) != std::string_view::npos;) {
    const std::size_t close = text.find('}', open);
    if (close == std::string_view::npos) return std::nullopt;
    pattern.literals.emplace_back(text.substr(0, open));
    pattern.names.emplace_back(trimmed(text.substr(open + 1, close - open - 1)));
    text.remove_prefix(close + 1);
  }
  pattern.literals.emplace_back(text);
  return pattern;
}

std::optional<std::vector<std::string>> Pattern::parts_of(std::string_view text) const {
  if (!text.starts_with(trimmed(literals.front()))) return std::nullopt;
  text.remove_prefix(trimmed(literals.front()).size());
  std::vector<std::string> parts;
  for (std::size_t at = 1; at < literals.size(); ++at) {
    // People space their brackets and dashes as they like.
    const std::string_view mark =
        trimmed(literals[at]).empty() ? literals[at] : trimmed(literals[at]);
    text = trimmed(text);
    const std::size_t end = mark.empty() ? text.size() : std::min(text.find(mark), text.size());
    parts.emplace_back(trimmed(text.substr(0, end)));
    text.remove_prefix(std::min(end + mark.size(), text.size()));
  }
  return trimmed(text).empty() ? std::optional(parts) : std::nullopt;
}

}  // namespace aula::io
