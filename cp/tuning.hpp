#pragma once

// The engine's rows of the table in search/parameters.hpp, which says how to read them.

// clang-format off
#define AULA_ENGINE_PARAMETERS(X) \
  X(int, restart_stretch, 2'000, 10, 100'000, "conflicts before the first switch between focused and stable search") \
  X(int, restart_fewest, 20, 1, 1'000, "conflicts between two focused restarts, at least; a restart repeats every assumption's effects") \
  X(double, restart_margin, 1.1, 1, 2, "focused search restarts when the recent LBD is this many times the usual") \
  X(int, restart_stable, 256, 4, 10'000, "conflicts in a unit of the stable mode's Luby sequence") \
  X(double, decay_focused, 0.92, 0.5, 0.999, "how much of its activity a variable keeps at a conflict; lower stays nearer the last conflicts") \
  X(double, decay_stable, 0.95, 0.5, 0.999, "the same in the stable mode") \
  X(int, wander_decisions, 15, 0, 10'000, "decisions by activity after a conflict, before a search that need not settle everything turns to what it must") \
  X(int, reduce_interval, 1'000, 2, 100'000, "scales the conflicts between two rounds of forgetting; longer knows more and propagates slower") \
  X(double, reduce_share, 0.75, 0, 1, "the share of the idle learnt clauses that a round forgets") \
  X(int, lbd_kept, 2, 1, 10, "learnt clauses up to this LBD are never forgotten") \
  X(int, lbd_favoured, 6, 1, 50, "those up to this survive three rounds after a use, the others one") \
  X(int, minimise_depth, 40, 0, 1'000, "how far back reasons are followed to shorten a learnt clause") \
  X(int, abbreviate_from, 8, 3, 1'000, "a learnt clause with this many literals from the assumptions gets one in their place")
// clang-format on

#define AULA_DECLARE_PARAMETER(type, name, value, lowest, highest, reason) type name = value;

namespace aula::cp {

struct Tuning {
  AULA_ENGINE_PARAMETERS(AULA_DECLARE_PARAMETER)
};

}  // namespace aula::cp
