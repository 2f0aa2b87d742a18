#pragma once

// Core search looks at a few neighbouring sites before it looks at all. With every cost term
// assumed, the engine may spend minutes on a core that spans the instance, while dozens of small
// ones would take a moment each.
//
// A window is a closely knit set of sites. A pass covers all sites with windows of one size. A
// round is a series of ever wider passes, which ends when they would hold nearly everything, or
// when they mostly run out of patience.
//
// A site is what a model decides as one, such as a course, and each term knows the sites that it
// depends on. Only the terms inside a window are assumed. The engine then stops as soon as the
// window's sites are settled without a conflict, instead of placing every lecture. That may miss a
// core, but never invents one, and only a real solution can end the search.

#include <cstdint>
#include <span>
#include <vector>

#include "cp/random.hpp"
#include "cp/sites.hpp"
#include "search/parameters.hpp"

namespace aula::search {

class Windows {
 public:
  /// Without sites, no window ever opens.
  Windows(const Parameters& parameters, cp::Sites sites, std::uint64_t seed);

  /// Windows tend to hold all of these sites or none.
  void add_tie(const std::vector<int>& sites);

  void begin_round();
  [[nodiscard]] bool is_open() const { return !window_.empty(); }
  [[nodiscard]] const std::vector<int>& sites() const { return window_; }
  [[nodiscard]] bool holds(std::span<const int> sites) const;
  /// The literals that settle these sites.
  [[nodiscard]] cp::Lits choices(std::span<const int> sites) const;
  [[nodiscard]] cp::Lits all_choices() const;
  /// The conflicts without a core after which a window counts as stuck. It grows with each round.
  [[nodiscard]] std::int64_t patience() const { return static_cast<std::int64_t>(patience_); }

  void note_core() { ++cores_; }
  /// Moves on to the next window, if the round has one. `conflicts` are those since the window's
  /// last core. Returns whether a pass has ended.
  bool advance(std::int64_t conflicts);

 private:
  void begin_pass();
  bool open_next();
  void grow_from(int seed);
  void close();

  const Parameters& parameters_;
  std::vector<cp::Lits> choices_;
  std::vector<std::vector<int>> ties_;
  std::vector<std::vector<int>> ties_of_;  // By site.
  cp::Random random_;

  double size_ = 0;
  double easy_size_ = 0;  // The largest at which a pass was never stuck.
  double patience_ = 0;
  std::vector<int> seeds_;
  std::vector<bool> is_covered_;  // By site: whether it was near the middle of a window.
  int cores_ = 0;                 // In this pass, as are the next.
  int stuck_ = 0;
  std::int64_t surplus_ = 0;  // Conflicts less windows.

  std::vector<int> window_;
  std::vector<bool> is_inside_;
};

}  // namespace aula::search
