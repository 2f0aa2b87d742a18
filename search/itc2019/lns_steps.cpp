#include "search/itc2019/lns_steps.hpp"

#include <algorithm>
#include <numeric>

#include "search/core_search.hpp"

namespace aula::search::itc2019 {
namespace {

using encoding::itc2019::Scope;

constexpr std::int64_t kConflictsPerStep = 300;
constexpr int kMostRefinements = 60;

}  // namespace

double LnsSteps::share() const {
  if (!job_.open() || !job_.board.has_solution()) return 0;
  // The annealers' long runs end far below anything that it has meanwhile.
  return job_.budget.left() < 0.05 * job_.budget.total() ? 8 : 0.3;
}

int LnsSteps::costly_class() {
  constexpr int kDraws = 3;
  std::pair<Cost, int> dearest(-1, 0);
  for (int draw = 0; draw < kDraws; ++draw) {
    const int index = random_.below(job_.instance.class_count());
    dearest = std::max(
        dearest, {state_->price_here(index) - job_.blueprint.domains[index].least_price(), index});
  }
  return dearest.second;
}

std::vector<int> LnsSteps::neighbours(int kind, int index) {
  const Domain& domain = job_.blueprint.domains[index];
  const Spot spot{random_.below(random_.below(domain.times.size()) + 1),
                  random_.below(random_.below(domain.rooms.size()) + 1)};
  if (kind == Obstacles) {
    state_->probe_time(probe_, index, spot.time, State::kBarred, job_.instance.classes.size());
    state_->probe_room(probe_, spot.room, job_.instance.classes.size());
    return probe_.blockers;
  }
  if (const int room = domain.rooms[spot.room].room; kind == Rooms && room != kNone) {
    std::vector<int> guests = state_->guests(room);
    std::erase_if(guests, [&](int other) {
      return (state_->place(other).time.days & state_->place(index).time.days) == 0;
    });
    return guests;
  }
  const Sectioning& students = state_->sectioning();
  if (!students.roster(index).empty() && (domain.links.empty() || random_.chance(0.5))) {
    const std::span<const int> seats = students.seats_of_student(
        students.requests()[random_.pick(students.roster(index))].student);
    return {seats[random_.below(seats.size())]};
  }
  return {domain.links.empty() ? kNone : random_.pick(domain.links).other};
}

std::vector<int> LnsSteps::choose(int kind, int size) {
  std::vector<int> chosen(job_.instance.classes.size());
  std::iota(chosen.begin(), chosen.end(), 0);
  if (size >= std::ssize(chosen)) return chosen;
  chosen.clear();
  const auto take = [&](int index) {
    if (index != kNone && std::ssize(chosen) < size && std::ranges::count(chosen, index) == 0)
      chosen.push_back(index);
  };
  // A step may add nothing, and a small component may have no more to give.
  for (int steps = 0; std::ssize(chosen) < size && steps < 20 * size; ++steps) {
    if (steps % (4 * size) == 0) take(costly_class());
    for (const int index :
         neighbours(kind, chosen[random_.below(random_.below(chosen.size()) + 1)])) {
      if (index != kNone && job_.blueprint.domains[index].open.size() > 1) take(index);
    }
  }
  std::ranges::sort(chosen);
  return chosen;
}

/// `ceiling` gets what the model should price the present spots at.
Scope LnsSteps::lift(std::vector<int> classes, Cost& ceiling) {
  Scope scope{std::move(classes), {}, state_->spots(), {}, true};
  const Cost before = state_->cost();
  std::set<int> sets;
  for (const int index : scope.classes) {
    state_->lift(index, state_->price_here(index));
    sets.insert(job_.blueprint.domains[index].sets.begin(),
                job_.blueprint.domains[index].sets.end());
  }
  state_->commit();
  ceiling = before - state_->cost();
  for (const int set : sets)
    ceiling += job_.blueprint.sets[set]->required ? 0 : state_->set_value(set);
  const Sectioning& students = state_->sectioning();
  for (const int index : scope.classes) {
    const Domain& domain = job_.blueprint.domains[index];
    std::vector<Cost>& prices = scope.prices.emplace_back(domain.open.size(), Scope::kBarred);
    for (int time = 0; time < domain.time_count(); ++time) {
      if (!state_->probe_time(probe_, index, time, ceiling, 0)) continue;
      for (int room = 0; room < domain.room_count(); ++room) {
        if (const Cost price = state_->probe_room(probe_, room, 0); price <= ceiling)
          prices[time * domain.room_count() + room] = price;
      }
    }
    for (const int other : scope.classes) {
      if (other > index && students.sharing().has(index, other)) {
        scope.together[{index, other}] =
            job_.instance.weights.student * students.shared(index, other);
      }
    }
  }
  return scope;
}

/// Tentatively. Returns the cost.
Cost LnsSteps::put_back(const Scope& scope, const std::vector<Spot>& spots) {
  for (const int index : scope.classes) {
    const bool is_free = state_->probe_time(probe_, index, spots[index].time, State::kBarred, 0);
    const Cost price = is_free ? state_->probe_room(probe_, spots[index].room, 0) : State::kBarred;
    if (price == State::kBarred) throw cp::Unsound("a neighbourhood's solution breaks a rule");
    state_->drop(index, spots[index], price);
  }
  return state_->cost();
}

Neighbourhoods::Attempt LnsSteps::solve(const Scope& scope, Cost ceiling) {
  cp::Engine engine;
  engine.stop_when(job_.budget.stop_flag());
  engine.audit().check_reasons(job_.config.check_reasons);
  encoding::itc2019::Encoding encoding(engine, job_.blueprint, scope);
  CoreSearch cores(engine, 0);
  cores.add(encoding.take_objective());
  cores.require_below(ceiling + 1);
  // Starting from the old places finds a solution sooner; starting afresh finds a different one.
  if (random_.chance(0.5)) engine.prefer_together(encoding.describe(scope.spots));
  const Cost before = put_back(scope, scope.spots);
  state_->undo();
  std::optional<std::vector<Spot>> best;
  Cost best_cost = before + 1;
  CoreSearch::Finding finding = CoreSearch::Finding::Solution;
  for (int round = 0; round < kMostRefinements; ++round) {
    finding = cores.run({.conflicts = kConflictsPerStep - engine.conflicts()});
    if (finding == CoreSearch::Finding::Paused || finding == CoreSearch::Finding::Exhausted) break;
    const std::vector<Spot> spots = encoding.decode(engine.solution());
    const auto [has_grown, is_valid] = encoding.refine(spots);
    if (has_grown) cores.add(encoding.take_objective());
    if (!is_valid) continue;
    const Cost cost = put_back(scope, spots);
    state_->undo();
    if (cost >= best_cost) continue;
    best = spots;
    best_cost = cost;
    cores.require_below(ceiling - (before - cost));
  }
  const bool finished = finding == CoreSearch::Finding::Exhausted;
  if (finished && !best)
    throw cp::Unsound("a neighbourhood excludes the timetable it was built from");
  put_back(scope, best.value_or(scope.spots));
  state_->commit();
  return {.work = engine.work() + 20 * std::ssize(scope.classes) * std::ssize(scope.classes),
          .finished = finished,
          .improved = best_cost < before};
}

Neighbourhoods::Attempt LnsSteps::attempt(int kind, int size) {
  if (!state_ || job_.board.cost() < state_->cost()) {
    if (!state_) state_ = std::make_unique<State>(job_.blueprint);
    const auto best = job_.board.best();
    state_->load(job_.spots_of(best->solution), best->solution.attended);
  }
  Cost ceiling = 0;
  const Scope scope = lift(choose(kind, size), ceiling);
  Attempt attempt = solve(scope, ceiling);
  attempt.work += state_->take_work() + 1;
  unsubmitted_ += attempt.work;
  const bool is_due = unsubmitted_ > 5 * job_.work_to_submit() || job_.budget.left() < 0.1;
  if (state_->cost() < job_.board.cost() && is_due) {
    const Sectioning& students = state_->sectioning();
    attempt.work +=
        job_.submit(job_.solution_of(state_->spots(), students.attendance(students.seats())),
                    state_->cost())
            .work;
    unsubmitted_ = 0;
  }
  return attempt;
}

}  // namespace aula::search::itc2019
