#pragma once

#include "io/sheets/recipe/grid.hpp"

namespace aula::io {

/// Takes a recipe's steps on grids, and remembers which of them found something to do.
class StepTaker {
 public:
  /// The recipe must outlive this, and the grids.
  explicit StepTaker(const Recipe& recipe) : recipe_(recipe) {}

  /// Those that are for it, from top to bottom. Throws Error.
  void take_all(Grid& grid);
  /// After the last grid. A heading that was to be renamed may be gone, and gets a warning; any
  /// other step whose columns no tab has is an Error.
  [[nodiscard]] std::vector<Warning> check_all_taken() const;

 private:
  void take(Grid& grid, const Step& step);
  void rename(Grid& grid, const Step& step);
  std::vector<std::size_t> columns_named(const Grid& grid, const Step& step);

  const Recipe& recipe_;
  std::set<const Wording*> found_;
  std::size_t work_ = 0;
};

}  // namespace aula::io
