#pragma once

// Core-guided minimisation (OLL). It assumes that no cost term is paid; each core proves that one
// of its terms is, which raises the bound and replaces them by "more than one of these is paid".
// Heavy terms are assumed first, cores are relaxed in batches so that they stay disjoint for as
// long as possible, and terms too heavy for the gap to the limit become hard. Each new
// stratum of terms is first assumed a window at a time.

#include <limits>
#include <unordered_map>

#include "search/board.hpp"
#include "search/totalizer.hpp"
#include "search/windows.hpp"

namespace aula::search {

class CoreSearch {
 public:
  enum class Finding {
    Solution,   ///< The engine holds a solution that is best on the heavier terms.
    Optimum,    ///< It holds one whose terms add up to bound(). If the caller excludes that
                ///< solution by a clause, or adds terms, the search can go on.
    Exhausted,  ///< No solution costs less than the limit.
    Paused,
  };

  /// `polish_conflicts` is what each attempt to shrink or exhaust a core may take; 0 for none.
  CoreSearch(cp::Engine& engine, int polish_conflicts, Windows::Plan windows = {})
      : engine_(engine), polish_conflicts_(polish_conflicts), windows_(windows) {}

  /// Terms may be added at any time; the cores found so far stay valid.
  void add(const cp::Objective& objective);
  /// From now on only solutions that cost less than `limit` matter.
  void require_below(cp::Weight limit) { limit_ = std::min(limit_, limit); }
  /// Tells `listener` each time that at least `count` of some literals are proven to be true.
  void on_core(std::function<void(const cp::Lits&, int count)> listener) {
    listener_ = std::move(listener);
  }
  Finding run(cp::Effort effort);
  /// No solution costs less.
  [[nodiscard]] cp::Weight bound() const { return std::min(lower_, limit_); }

 private:
  static constexpr int kNotAdmitted = std::numeric_limits<int>::max();

  struct Soft {
    cp::Lit lit;
    cp::Weight weight = 0;
    int sum = -1;  // If it says that at least `count` inputs of this totalizer are true.
    int count = 0;
    int position = kNotAdmitted;  // For the windows. An output has that of its last input.
  };
  struct Core {
    cp::Lits lits;
    cp::Weight weight;
    int position = 0;
  };

  void add_soft(const Soft& soft);
  void pay(std::size_t soft, cp::Weight weight);
  bool harden();
  bool lower_stratum();
  cp::Lits assumptions();
  void leave_window();
  cp::Lits shrink(cp::Lits core);
  void absorb(const cp::Lits& core);
  void relax(const Core& core);

  cp::Engine& engine_;
  int polish_conflicts_;
  Windows windows_;
  int admitted_ = 0;
  std::function<void(const cp::Lits&, int)> listener_;
  std::vector<Soft> softs_;
  std::unordered_map<std::uint32_t, std::size_t> soft_of_lit_;
  std::vector<Totalizer> sums_;
  std::vector<Core> unrelaxed_;
  bool relaxation_due_ = false;
  cp::Weight lower_ = 0;
  cp::Weight limit_ = kInfinite;
  cp::Weight stratum_ = kInfinite;
};

}  // namespace aula::search
