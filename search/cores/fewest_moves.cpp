#include "search/cores/fewest_moves.hpp"

#include <set>

#include "search/cores/core_search.hpp"

namespace aula::search {
namespace {

constexpr int kMovePolishConflicts = 200;
constexpr cp::Work kMoveSlice = 300'000;

cp::Outcome first_accepted(cp::Engine& engine, const std::function<bool()>& accept,
                           const std::function<bool()>& deadline) {
  while (true) {
    cp::Outcome outcome = engine.solve_or_pause({}, {kMoveSlice});
    while (outcome == cp::Outcome::Unknown && !deadline()) outcome = engine.resume({kMoveSlice});
    if (outcome != cp::Outcome::Satisfiable || accept()) return outcome;
    if (deadline()) return cp::Outcome::Unknown;
  }
}

}  // namespace

MoveBound minimise_moves(cp::Engine& engine, const cp::Lits& moves,
                         const std::function<bool()>& accept,
                         const std::function<bool()>& deadline) {
  MoveBound found{.may_move = std::vector<bool>(moves.size(), true)};
  engine.prefer_together(cp::negated(moves));
  const cp::Outcome first = first_accepted(engine, accept, deadline);
  found.is_infeasible = first == cp::Outcome::Unsatisfiable;
  if (first != cp::Outcome::Satisfiable) return found;

  // No limit is set, because it would exclude the very timetables that the cost is to choose from.
  cp::Objective objective;
  for (const cp::Lit move : moves) objective.add(move, 1);
  CoreSearch cores(engine, kMovePolishConflicts);
  cores.add(objective);
  std::set<cp::Lit> blamed;
  cores.on_core(
      [&](const cp::Lits& core, int /*count*/) { blamed.insert(core.begin(), core.end()); });
  bool is_proven = false;
  do {
    const CoreSearch::Finding finding = cores.run({.work = kMoveSlice});
    if (finding == CoreSearch::Finding::Exhausted)
      throw cp::Unsound("cores refuted a problem that has a timetable");
    is_proven = finding != CoreSearch::Finding::Paused && accept() &&
                finding == CoreSearch::Finding::Optimum;
  } while (!is_proven && !deadline());
  found.bound = static_cast<int>(cores.bound());
  for (std::size_t at = 0; at < moves.size() && is_proven; ++at)
    found.may_move[at] = blamed.contains(moves[at]) || engine.solution().is_true(moves[at]);
  return found;
}

}  // namespace aula::search
