#include "search/itc2019/advice/fewest_moves.hpp"

#include <algorithm>

#include "encoding/itc2019/encoding.hpp"
#include "model/itc2019/variants.hpp"
#include "search/cores/fewest_moves.hpp"

namespace aula::search::itc2019 {

FewestMoves fewest_moves(const TermProblem& instance,
                         const std::vector<model::itc2019::Choice>& old,
                         const std::function<bool()>& deadline) {
  namespace coded = encoding::itc2019;
  TermProblem hard = model::itc2019::without_costs(instance);
  hard.students.clear();
  const coded::Blueprint blueprint(hard);
  FewestMoves found;
  found.is_infeasible = blueprint.is_infeasible;
  if (found.is_infeasible) return found;
  const coded::Scope scope = coded::Scope::whole(blueprint);
  cp::Engine engine;
  coded::Encoding encoded(engine, blueprint, scope);
  for (coded::Crowd& crowd : find_crowds(blueprint)) encoded.add_crowd(std::move(crowd));

  // A place that presolve has removed comes out past the end, and so as a false literal.
  std::vector<coded::Spot> spots;
  for (const coded::Domain& domain : blueprint.domains) {
    const model::itc2019::Choice was = old[spots.size()];
    const auto time = std::ranges::find(domain.times, was.time, &coded::Domain::When::option);
    const auto room = std::ranges::find(domain.rooms, was.room, &coded::Domain::Where::option);
    spots.push_back({static_cast<int>(time - domain.times.begin()),
                     static_cast<int>(room - domain.rooms.begin())});
  }
  const cp::Lits stays = encoded.describe(spots);
  cp::Lits moves;
  for (std::size_t at = 0; at < old.size(); ++at) {
    if (old[at].time != model::kNone)
      moves.push_back(~engine.all_of({stays[2 * at], stays[2 * at + 1]}));
  }

  std::ptrdiff_t fewest = 0;
  const auto keep_if_valid = [&] {
    const auto count =
        std::ranges::count_if(moves, [&](cp::Lit move) { return engine.solution().is_true(move); });
    spots = encoded.decode(engine.solution());
    if (!encoded.refine(spots).is_valid) return false;
    if (found.choices && count >= fewest) return true;
    fewest = count;
    found.choices.emplace();
    for (int index = 0; index < blueprint.class_count(); ++index)
      found.choices->push_back(blueprint.choice_of(index, spots[index]));
    return true;
  };
  const MoveBound proof = minimise_moves(engine, moves, keep_if_valid, deadline);
  found.is_infeasible = proof.is_infeasible;
  found.bound = proof.bound;
  return found;
}

}  // namespace aula::search::itc2019
