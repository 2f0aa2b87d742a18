#pragma once

// Core-guided minimisation (OLL). It assumes that no cost term is paid; each core proves that one
// of its terms is, which raises the bound and replaces them by "more than one of these is paid".
// Heavy terms are assumed first, cores are relaxed in batches so that they stay disjoint for as
// long as possible, and terms too heavy for the gap to the limit become hard.
//
// Given windows, it takes turns: a round of those, an attempt with everything assumed, and a
// descent from the best solution. It then also counts the like terms of each source at once, and
// assumes only the count: a core names "this group has a gap", not each slot that might be one, and
// all cores share that counter.
//
// In the endgame, when the bound is near the best cost, the remaining cores are wide. Most of the
// time then goes to assuming everything, and there are no more descents.

#include <optional>
#include <unordered_map>

#include "search/cores/descent.hpp"
#include "search/cores/soft.hpp"
#include "search/cores/totalizer.hpp"
#include "search/cores/windows.hpp"
#include "search/portfolio/board.hpp"

namespace aula::search {

class CoreSearch {
 public:
  enum class Finding {
    Solution,   ///< The engine holds a solution that is not known to be the best.
    Optimum,    ///< It holds one whose terms add up to bound(). If the caller excludes that
                ///< solution by a clause, or adds terms, the search can go on.
    Exhausted,  ///< No solution costs less than the limit.
    Paused,
  };

  /// `polish_conflicts` is what each attempt to shrink or exhaust a core may take; 0 for none.
  CoreSearch(cp::Engine& engine, int polish_conflicts)
      : engine_(engine), polish_conflicts_(polish_conflicts) {}
  /// To be called first. The parameters must outlive it.
  void use_windows(const Parameters& parameters, cp::Sites sites, std::uint64_t seed);

  /// Terms may be added at any time; the cores found so far stay valid.
  void add(const cp::Objective& objective);
  /// From now on only solutions that cost less than `limit` matter.
  void require_below(cp::Weight limit) { limit_ = std::min(limit_, limit); }
  /// Whoever rules out solutions on the engine for their cost says here what those cost at least.
  void note_excluded_from(cp::Weight cost) { excluded_from_ = std::min(excluded_from_, cost); }
  /// The engine, its cores and their rows hold for all solutions that cost less than this.
  [[nodiscard]] cp::Weight excluded_from() const { return excluded_from_; }
  /// Tells `listener` each time that at least `count` of some literals are proven to be true.
  void on_core(std::function<void(const cp::Lits&, int count)> listener) {
    listener_ = std::move(listener);
  }
  /// `guide` gives the sites' choices in the best solution so far, or none. With windows, a search
  /// that is stuck on cores then tries to improve that solution.
  void descend_from(std::function<cp::Lits()> guide) { guide_ = std::move(guide); }
  /// A core's clause, with each "at least one of these" replaced by the terms that it counts.
  [[nodiscard]] cp::Lits without_counts(cp::Lits clause) const;
  Finding run(cp::Effort effort);
  /// No solution costs less, be it ruled out or not. It may pass the limit, and is then unsound if
  /// a solution costs just that.
  [[nodiscard]] cp::Weight bound() const { return std::min(lower_, excluded_from_); }
  [[nodiscard]] cp::Weight limit() const { return limit_; }

  /// terms <= most, in each solution below the limit whose totalizers count no more than they must.
  struct Row {
    std::vector<cp::Term> terms;
    cp::Weight most;
  };
  /// To be called first, if take_rows() or objective() will be.
  void keep_rows() { keeps_rows_ = true; }
  /// The cores and counts that are new since the last call.
  std::vector<Row> take_rows();
  /// All that has been added.
  [[nodiscard]] const cp::Objective& objective() const { return objective_; }

 private:
  static constexpr int kEverywhere = Soft::kEverywhere;

  struct Core {
    cp::Lits lits;
    cp::Weight weight;
    int reach = kEverywhere;
  };

  // core_search.cpp
  void add_soft(const Soft& soft);
  void pay(std::size_t soft, cp::Weight weight);
  bool harden();
  bool lower_stratum();
  cp::Outcome search_everywhere(cp::Effort effort);
  cp::Lits shrink(cp::Lits core);
  void absorb(const cp::Lits& core);
  void relax(const Core& core);

  // local_cores.cpp
  [[nodiscard]] bool is_in_window() const { return windows_ && windows_->is_open(); }
  void take_in(const cp::Objective& objective);
  void add_source(std::span<const cp::Term> terms, int reach);
  int add_reach(std::vector<int> sites);
  [[nodiscard]] std::vector<int> sites_of(const cp::Lits& terms) const;
  [[nodiscard]] cp::Lits choices_near(const std::vector<int>& sites) const;
  void begin_round();
  cp::Outcome search_window(cp::Effort effort);
  void leave_window();
  void note_progress() { progress_at_ = engine_.conflicts(); }
  void move_on_if_stuck();
  [[nodiscard]] bool is_endgame() const;
  void begin_descent();
  bool descend(cp::Effort effort);

  cp::Engine& engine_;
  int polish_conflicts_;
  std::function<void(const cp::Lits&, int)> listener_;
  std::vector<Soft> softs_;
  std::unordered_map<std::uint32_t, std::size_t> soft_of_lit_;
  std::vector<Totalizer> sums_;
  std::vector<Core> unrelaxed_;
  bool relaxation_due_ = false;
  cp::Weight lower_ = 0;
  cp::Weight limit_ = kInfinite;
  cp::Weight excluded_from_ = kInfinite;
  cp::Weight stratum_ = kInfinite;

  bool keeps_rows_ = false;
  cp::Objective objective_;
  std::vector<Row> rows_;
  std::vector<std::size_t> outputs_in_rows_;  // By sum.

  const Parameters* parameters_ = nullptr;
  std::optional<Windows> windows_;
  cp::Objective waiting_;                      // Counted at the next run, once a witness is set.
  std::vector<std::vector<int>> reaches_{{}};  // The sites that some terms depend on.
  std::vector<std::vector<int>> softs_at_;     // By site, and last those that have none.
  cp::Weight tier_ = kInfinite;                // Windows leave out lighter terms.
  cp::Weight window_stratum_ = kInfinite;      // The terms from here up seem to hold together.
  cp::Weight next_window_stratum_ = 0;
  std::int64_t progress_at_ = 0;  // In conflicts, as are the next.
  std::int64_t round_began_at_ = 0;
  std::int64_t whole_patience_ = 0;
  cp::Work work_before_round_ = 0;

  std::function<cp::Lits()> guide_;
  std::optional<Descent> descent_;
  double descent_share_ = 0;
};

}  // namespace aula::search
