#pragma once

// Improves a solution on a prover's engine, with all that its cores have found out.
//
// Once the cores are relaxed, a solution costs the bound plus the terms that it still pays, its
// debts. Near the bound it has only a handful. An attempt asks for a solution that is rid of one
// debt and has no new one. That is far easier than being rid of all at once, and yet leaves much
// room: within the count of a core, any of its terms may be the ones that are paid.
//
// Say the bound is 53 and the best solution costs 60. The cores account for 53, in whichever way
// they are paid, and the debts for the other 7. No lecture is held in place, so the answer may
// differ all over the faculty, beyond the reach of a move or an LNS step. That pays on some
// instances and seldom on others, so each descent in vain shortens the next.

#include <deque>
#include <optional>
#include <vector>

#include "cp/engine.hpp"
#include "search/cores/soft.hpp"
#include "search/cores/totalizer.hpp"
#include "search/parameters.hpp"
#include "search/portfolio/board.hpp"

namespace aula::search {

class Descent {
 public:
  struct Task {
    std::vector<Soft> softs;
    cp::Lits choices;       ///< The literals that settle a solution,
    cp::Lits from;          ///< and those of them that hold in the one to improve.
    cp::Work patience = 0;  ///< It ends after this much work without a gain.
  };

  /// The first three must outlive it. It adds outputs to the sums, which the softs refer to.
  Descent(cp::Engine& engine, std::vector<Totalizer>& sums, const Parameters& parameters,
          Task task);

  [[nodiscard]] bool is_over() const;
  [[nodiscard]] bool has_gained() const { return has_gained_; }
  /// Returns whether the engine holds a new solution. Otherwise it may leave the engine paused.
  bool step(cp::Effort effort);

 private:
  struct Debt {
    cp::Lit lit;
    double conflicts;  // What its next attempt may take.
  };

  void survey();
  cp::Outcome attempt(cp::Effort effort);

  cp::Engine& engine_;
  std::vector<Totalizer>& sums_;
  const Parameters& parameters_;
  Task task_;
  cp::Lits unpaid_;         // That a solution pays no term which the present one does not.
  std::deque<Debt> debts_;  // In the order of their attempts.
  cp::Weight owed_ = kInfinite;
  bool has_gained_ = false;
  bool is_surveyed_ = false;
  cp::Work gained_at_;
  std::optional<std::int64_t> attempt_ends_at_;  // In conflicts.
};

}  // namespace aula::search
