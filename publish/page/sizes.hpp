#pragma once

#include "publish/layout.hpp"

namespace aula::publish {

constexpr std::size_t kMostNamesShown = 3;

/// Where an hour is 1.
double row_height(const Agenda& agenda, int start, int end);

/// By how much print must shrink, so that a week fits a page and no word is broken. CSS cannot work
/// that out, so this estimates it for a wide font.
class PrintSize {
 public:
  /// All three must outlive it.
  PrintSize(const Agenda& agenda, const Week& week, const Layout& layout);

  [[nodiscard]] double scale() const { return scale_; }
  /// Smaller than the week's, if a word is too long for the tile.
  [[nodiscard]] double scale_of(const DayLayout& day, const Tile& tile) const;

 private:
  [[nodiscard]] std::vector<std::string> lines_of(const Tile& tile) const;
  [[nodiscard]] double width_of(const DayLayout& day, const Tile& tile) const;
  [[nodiscard]] bool fits_page() const;

  const Agenda& agenda_;
  const Week& week_;
  const Layout& layout_;
  double scale_ = 1;
};

}  // namespace aula::publish
