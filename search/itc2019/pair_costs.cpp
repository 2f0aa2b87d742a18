#include "search/itc2019/pair_costs.hpp"

#include <algorithm>
#include <map>

namespace aula::search::itc2019 {
namespace {

bool is_on_rooms(const Link& link) {
  return link.rule->kind > model::itc2019::Kind::SameAttendees;
}

Cost price_of_failing(const Link& link) {
  return link.rule->required ? PairCosts::kForbidden : link.price;
}

void add_link(std::vector<Link>& links, const Link& link) {
  const auto alike = std::ranges::find_if(links, [&](const Link& other) {
    return other.rule->kind == link.rule->kind && other.rule->numbers == link.rule->numbers &&
           other.rule->required == link.rule->required && other.comes_first == link.comes_first;
  });
  if (alike == links.end()) return links.push_back(link);
  alike->price += link.price;
}

template <typename Entry>
Cost least_entry(int rows, int columns, Work& work, Entry entry) {
  Cost least = PairCosts::kForbidden;
  for (int row = 0; row < rows && least > 0; ++row) {
    for (int column = 0; column < columns && least > 0; ++column, ++work)
      least = std::min(least, entry(row, column));
  }
  return least;
}

}  // namespace

PairCosts::PairCosts(const Blueprint& blueprint) : blueprint_(blueprint) {
  const std::map<encoding::itc2019::ClassPair, Cost> company = least_company(blueprint);
  auto shared = company.begin();
  for (int first = 0; first < blueprint.class_count(); ++first) {
    blueprint.checkpoint();
    std::map<int, Pair> own;
    const auto with = [&](int second) -> Pair& {
      return own.try_emplace(second, Pair{first, second}).first->second;
    };
    for (const Link& link : blueprint.domains[first].links) {
      if (link.other > first) add_link(with(link.other).links, link);
    }
    for (; shared != company.end() && shared->first.first == first; ++shared)
      with(shared->first.second).conflict = shared->second;
    for (auto& [second, pair] : own) pairs_.push_back(std::move(pair));
  }
}

Cost PairCosts::at(const Pair& pair, int first_time, int second_time) const {
  const Place a{blueprint_.domains[pair.first].times[first_time].time};
  const Place b{blueprint_.domains[pair.second].times[second_time].time};
  Cost sum = clash(a.time, b.time) ? pair.conflict : 0;
  for (const Link& link : pair.links) {
    if (!is_on_rooms(link) && !link.holds(blueprint_.instance, a, b))
      sum = std::min(kForbidden, sum + price_of_failing(link));
  }
  return sum;
}

Cost PairCosts::least(const Pair& pair, Work& work) const {
  return least_entry(blueprint_.domains[pair.first].time_count(),
                     blueprint_.domains[pair.second].time_count(), work,
                     [&](int first, int second) { return at(pair, first, second); });
}

Cost PairCosts::least_for_rooms(const Pair& pair, Work& work) const {
  const Domain& a = blueprint_.domains[pair.first];
  const Domain& b = blueprint_.domains[pair.second];
  return least_entry(a.room_count(), b.room_count(), work, [&](int first, int second) {
    Cost sum = 0;
    for (const Link& link : pair.links) {
      if (is_on_rooms(link) &&
          !link.holds(blueprint_.instance, {{}, a.rooms[first].room}, {{}, b.rooms[second].room}))
        sum = std::min(kForbidden, sum + price_of_failing(link));
    }
    return sum;
  });
}

}  // namespace aula::search::itc2019
