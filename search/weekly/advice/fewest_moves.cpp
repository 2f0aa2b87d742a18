#include "search/weekly/advice/fewest_moves.hpp"

#include <algorithm>
#include <set>

#include "model/weekly/requirements.hpp"
#include "search/core_search.hpp"

namespace aula::search::advice {
namespace {

constexpr int kMovePolishConflicts = 200;

/// The lectures that could take the old meeting's place. Where the course's lectures of that length
/// are all alike and enough, it loses nothing to name one.
std::vector<const encoding::LectureVars*> heirs_of(const encoding::Encoding& encoding,
                                                   const model::Schedule& old,
                                                   const model::Meeting& meeting) {
  const model::Course& course = encoding.instance().courses[meeting.course];
  const std::vector<encoding::LectureVars>& lectures = encoding.lectures_in_focus(meeting.course);
  if (course.shape != model::Shape::Lectures) return {&lectures[meeting.day]};
  std::vector<const encoding::LectureVars*> heirs;
  for (const encoding::LectureVars& lecture : lectures) {
    if (course.lectures[lecture.index].length == meeting.length) heirs.push_back(&lecture);
  }
  const auto is_peer = [&](const model::Meeting& other) {
    return other.course == meeting.course && other.length == meeting.length;
  };
  const auto is_alike = [&](const encoding::LectureVars* heir) {
    return course.lectures[heir->index] == course.lectures[heirs.front()->index];
  };
  if (std::ranges::count_if(old, is_peer) > std::ssize(heirs) ||
      !std::ranges::all_of(heirs, is_alike))
    return heirs;
  return {heirs[std::count_if(old.data(), &meeting, is_peer)]};
}

}  // namespace

cp::Lits post_moves(encoding::Encoding& encoding, const model::Schedule& old) {
  cp::Builder& builder = encoding.builder();
  cp::Lits moves;
  for (const model::Meeting& meeting : old) {
    cp::Lits ways;
    for (const encoding::LectureVars* heir : heirs_of(encoding, old, meeting)) {
      ways.push_back(builder.all_of(
          {heir->time.takes(encoding.interval_of(meeting)), heir->room.equals(meeting.room)}));
    }
    moves.push_back(~builder.any_of(ways));
  }
  return moves;
}

FewestMoves fewest_moves(const Problem& problem, const model::Schedule& old,
                         const Deadline& deadline) {
  HardModel hard(model::without_costs(problem), true, false);
  cp::Engine& engine = hard.engine();
  const cp::Lits moves = post_moves(hard.encoding(), old);
  cp::Objective objective;
  for (const cp::Lit move : moves) objective.add(move, 1);
  FewestMoves found;
  found.may_move.assign(old.size(), true);
  const auto keep_if_better = [&] {
    const auto count = static_cast<int>(engine.solution().sum(objective));
    if (found.schedule && count >= found.moves) return;
    found.schedule = hard.schedule();
    found.moves = count;
  };
  engine.prefer_together(cp::negated(moves));
  const cp::Outcome first = hard.solve({}, kAnyConflicts, deadline);
  found.is_infeasible = first == cp::Outcome::Unsatisfiable;
  if (first != cp::Outcome::Satisfiable) return found;
  keep_if_better();

  // No limit is set, because it would exclude the very timetables that the cost is to choose from.
  CoreSearch cores(engine, kMovePolishConflicts);
  cores.add(objective);
  std::set<cp::Lit> blamed;
  cores.on_core(
      [&](const cp::Lits& core, int /*count*/) { blamed.insert(core.begin(), core.end()); });
  CoreSearch::Finding finding = CoreSearch::Finding::Paused;
  while (finding != CoreSearch::Finding::Optimum && !deadline()) {
    finding = cores.run({.work = kWorkBetweenDeadlines});
    if (finding == CoreSearch::Finding::Exhausted)
      throw cp::Unsound("cores refuted a problem that has a timetable");
    if (finding != CoreSearch::Finding::Paused) keep_if_better();
  }
  found.bound = static_cast<int>(cores.bound());
  for (std::size_t at = 0; at < moves.size() && finding == CoreSearch::Finding::Optimum; ++at) {
    found.may_move[at] = blamed.contains(moves[at]) || engine.solution().is_true(moves[at]);
  }
  return found;
}

}  // namespace aula::search::advice
