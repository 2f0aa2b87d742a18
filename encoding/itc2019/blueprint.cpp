#include "encoding/itc2019/blueprint.hpp"

#include <algorithm>
#include <map>

#include "cp/audit.hpp"
#include "encoding/itc2019/presolve.hpp"

namespace aula::encoding::itc2019 {
namespace {

Domain whole_domain(const Instance& instance, const model::itc2019::Class& own) {
  Domain domain;
  for (const auto& [time, penalty] : own.times)
    domain.times.push_back({time, 0, domain.time_count(), penalty * instance.weights.time});
  for (const auto& [room, penalty] : own.rooms)
    domain.rooms.push_back({room, domain.room_count(), penalty * instance.weights.room});
  std::ranges::stable_sort(domain.times, {}, &Domain::When::price);
  std::ranges::stable_sort(domain.rooms, {}, &Domain::Where::price);
  domain.open.assign(own.times.size() * own.rooms.size(), 1);
  return domain;
}

void add_distribution(Blueprint& blueprint, const Distribution& rule) {
  const Cost price = rule.penalty * blueprint.instance.weights.distribution;
  if (!rule.required && price == 0) return;
  if (judges_whole_set(rule.kind)) {
    for (const int index : rule.classes)
      blueprint.domains[index].sets.push_back(static_cast<int>(blueprint.sets.size()));
    blueprint.sets.push_back(&rule);
    return;
  }
  for (auto first = rule.classes.begin(); first != rule.classes.end(); ++first) {
    blueprint.checkpoint();
    for (auto second = first + 1; second != rule.classes.end(); ++second) {
      blueprint.domains[*first].links.push_back({&rule, *second, true, price});
      blueprint.domains[*second].links.push_back({&rule, *first, false, price});
    }
  }
}

void add_patterns(Blueprint& blueprint) {
  std::map<Time, int> numbers;
  std::vector<Time> patterns;
  for (Domain& domain : blueprint.domains) {
    blueprint.checkpoint();
    for (Domain::When& when : domain.times) {
      const auto [entry, is_new] = numbers.try_emplace(when.time, numbers.size());
      if (is_new) patterns.push_back(when.time);
      when.pattern = entry->second;
    }
  }
  for (const Time& pattern : patterns) {
    blueprint.checkpoint();
    std::vector<int>& near = blueprint.near_patterns.emplace_back();
    for (int other = 0; other < std::ssize(patterns); ++other) {
      if (clash(pattern, patterns[other], blueprint.longest_travel)) near.push_back(other);
    }
  }
}

}  // namespace

Blueprint::Blueprint(const Instance& source, Checkpoint on_progress)
    : instance(source),
      checkpoint(std::move(on_progress)),
      longest_travel(*std::ranges::max_element(source.travels)) {
  for (const model::itc2019::Class& own : instance.classes) {
    checkpoint();
    domains.push_back(whole_domain(instance, own));
  }
  for (const Distribution& rule : instance.distributions) add_distribution(*this, rule);
  is_infeasible = !remove_impossible_options(*this);
  if (is_infeasible) return;
  remove_redundant_links(*this);
  add_patterns(*this);
}

Cost Blueprint::least_cost() const {
  Cost sum = 0;
  for (const Domain& domain : domains) sum += domain.least_price();
  return sum;
}

Cost Blueprint::set_value(int set, std::span<Time> times) const {
  const Distribution& rule = *sets[set];
  const Cost excess = set_excess(rule, times);
  return rule.required || excess == 0
             ? excess
             : instance.weights.distribution * penalty_for(instance, rule, excess);
}

Spot Blueprint::spot_of(int index, model::itc2019::Choice choice) const {
  const Domain& domain = domains[index];
  const Spot spot{
      static_cast<int>(std::ranges::find(domain.times, choice.time, &Domain::When::option) -
                       domain.times.begin()),
      static_cast<int>(std::ranges::find(domain.rooms, choice.room, &Domain::Where::option) -
                       domain.rooms.begin())};
  if (spot.time < domain.time_count() && spot.room < domain.room_count() && domain.is_open(spot))
    return spot;
  throw cp::Unsound("presolve excludes a valid timetable");
}

model::itc2019::Choice Blueprint::choice_of(int index, Spot spot) const {
  return {domains[index].times[spot.time].option, domains[index].rooms[spot.room].option};
}

}  // namespace aula::encoding::itc2019
