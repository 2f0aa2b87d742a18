#include "search/itc2019/class_neighbourhoods.hpp"

#include <algorithm>
#include <numeric>

namespace aula::search::itc2019 {
namespace {

using encoding::itc2019::Scope;

constexpr Work kWorkPerPair = 20;

/// The scope's classes, which have been lifted out of the state.
class FreedClasses final : public StepModel {
 public:
  /// `ceiling` is what the model prices the old spots at.
  FreedClasses(const Job& job, State& state, const Scope& scope, Cost ceiling)
      : state_(state),
        scope_(scope),
        encoding_(job.prepare(engine_), job.blueprint, scope),
        ceiling_(ceiling),
        outside_(cost_with(scope.spots) - ceiling),
        rounds_left_(job.parameters.itc_lns_rounds),
        best_(scope.spots) {}

  cp::Engine& engine() override { return engine_; }
  cp::Objective take_objective() override { return encoding_.take_objective(); }
  [[nodiscard]] Cost old_cost() const override { return ceiling_; }
  void prefer_old_places() override { engine_.prefer_together(encoding_.describe(scope_.spots)); }

  Verdict accept(Cost limit) override {
    std::vector<Spot> spots = encoding_.decode(engine_.solution());
    const auto [has_grown, is_valid] = encoding_.refine(spots);
    Verdict verdict{.has_grown = has_grown, .gives_up = --rounds_left_ == 0};
    if (const Cost cost = is_valid ? cost_with(spots) - outside_ : limit; cost < limit) {
      verdict.cost = cost;
      best_ = std::move(spots);
    }
    return verdict;
  }

  void keep_best() {
    put_back(best_);
    state_.commit();
  }

 private:
  /// Tentatively.
  void put_back(const std::vector<Spot>& spots) {
    for (const int index : scope_.classes) {
      const bool is_free = state_.probe_time(probe_, index, spots[index].time, State::kBarred, 0);
      const Cost price = is_free ? state_.probe_room(probe_, spots[index].room, 0) : State::kBarred;
      if (price == State::kBarred) throw cp::Unsound("a neighbourhood's solution breaks a rule");
      state_.drop(index, spots[index], price);
    }
  }

  Cost cost_with(const std::vector<Spot>& spots) {
    put_back(spots);
    const Cost cost = state_.cost();
    state_.undo();
    return cost;
  }

  State& state_;
  const Scope& scope_;
  State::Probe probe_;
  cp::Engine engine_;
  encoding::itc2019::Encoding encoding_;
  Cost ceiling_;
  Cost outside_;
  int rounds_left_;
  std::vector<Spot> best_;
};

}  // namespace

double ClassNeighbourhoods::share() const {
  if (!job_.improvable()) return 0;
  const Parameters& parameters = job_.parameters;
  const bool is_final = job_.budget.left() < parameters.itc_lns_final_stretch * job_.budget.total();
  return is_final ? parameters.itc_lns_final_share : parameters.itc_lns_share;
}

int ClassNeighbourhoods::costly_class() {
  std::pair<Cost, int> dearest(-1, 0);
  for (int draw = 0; draw < job_.parameters.itc_lns_seed_draws; ++draw) {
    const int index = random_.below(job_.instance.class_count());
    dearest = std::max(
        dearest, {state_->price_here(index) - job_.blueprint.domains[index].least_price(), index});
  }
  return dearest.second;
}

std::vector<int> ClassNeighbourhoods::neighbours(int selector, int index) {
  const Domain& domain = job_.blueprint.domains[index];
  const Spot spot{random_.below(random_.below(domain.times.size()) + 1),
                  random_.below(random_.below(domain.rooms.size()) + 1)};
  if (selector == Obstacles) {
    state_->probe_time(probe_, index, spot.time, State::kBarred, job_.instance.classes.size());
    state_->probe_room(probe_, spot.room, job_.instance.classes.size());
    return probe_.blockers;
  }
  if (const int room = domain.rooms[spot.room].room; selector == Rooms && room != kNone) {
    std::vector<int> guests;
    for (const auto& [time, other] : state_->guests(room)) {
      if ((time.days & state_->place(index).time.days) != 0) guests.push_back(other);
    }
    return guests;
  }
  const Sectioning& students = state_->sectioning();
  if (!students.roster(index).empty() &&
      (domain.links.empty() || random_.chance(job_.parameters.itc_lns_by_students))) {
    const std::span<const int> seats = students.seats_of_student(
        students.requests()[random_.pick(students.roster(index))].student);
    return {seats[random_.below(seats.size())]};
  }
  return {domain.links.empty() ? kNone : random_.pick(domain.links).other};
}

std::vector<int> ClassNeighbourhoods::choose(int selector, int size) {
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
         neighbours(selector, chosen[random_.below(random_.below(chosen.size()) + 1)])) {
      if (index != kNone && job_.blueprint.domains[index].open.size() > 1) take(index);
    }
  }
  std::ranges::sort(chosen);
  return chosen;
}

/// `ceiling` gets what the model should price the present spots at.
Scope ClassNeighbourhoods::lift(std::vector<int> classes, Cost& ceiling) {
  Scope scope{.classes = std::move(classes), .spots = state_->spots(), .is_step = true};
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
  for (const int index : scope.classes) {
    job_.budget.check_set_up();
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
      const int shared = other > index ? state_->ties().shared(index, other) : 0;
      if (shared > 0) scope.together[{index, other}] = job_.instance.weights.student * shared;
    }
  }
  return scope;
}

Neighbourhoods::Attempt ClassNeighbourhoods::attempt(int selector, int size) {
  if (!state_ || job_.board.cost() < state_->cost()) {
    if (!state_) state_ = std::make_unique<State>(job_);
    const auto best = job_.board.best();
    state_->load(job_.spots_of(best->solution), best->solution.attended);
  }
  Cost ceiling = 0;
  const Scope scope = lift(choose(selector, size), ceiling);
  FreedClasses part(job_, *state_, scope, ceiling);
  Attempt attempt = minimise(part, job_.parameters, job_.parameters.itc_lns_conflicts, random_);
  part.keep_best();
  attempt.work += kWorkPerPair * std::ssize(scope.classes) * std::ssize(scope.classes);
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
