// The constraints and costs that are posted only where a solution needs them.

#include <algorithm>

#include "encoding/itc2019/encoding.hpp"

namespace aula::encoding::itc2019 {

Encoding::Refinement Encoding::refine(const std::vector<Spot>& spots) {
  Refinement result;
  if (!scope_.is_step) refine_rooms(spots, result);
  if (blueprint_.longest_travel > 0) refine_travel(spots, result);
  for (const int index : scope_.classes) refine_price(index, spots[index], result);
  for (const int set : sets_) refine_set(set, spots, result);
  return result;
}

void Encoding::refine_rooms(const std::vector<Spot>& spots, Refinement& result) {
  std::map<int, std::vector<std::pair<int, Time>>> guests;
  for (const int index : scope_.classes) {
    const Place place = blueprint_.domains[index].place(spots[index]);
    if (place.room == kNone) continue;
    for (const auto& [other, time] : guests[place.room]) {
      if (!clash(time, place.time)) continue;
      post_room_clash({other, index});
      result = {.has_grown = true, .is_valid = false};
    }
    guests[place.room].emplace_back(index, place.time);
  }
}

void Encoding::refine_travel(const std::vector<Spot>& spots, Refinement& result) {
  for (const auto& [pair, conflicts] : conflicts_) {
    const Place a = blueprint_.domains[pair.first].place(spots[pair.first]);
    const Place b = blueprint_.domains[pair.second].place(spots[pair.second]);
    if (clash(a.time, b.time) || can_attend_both(blueprint_.instance, a, b)) continue;
    if (conflicts == cp::kFalse) result.is_valid = false;
    const int travel = blueprint_.instance.travel(a.room, b.room);
    if (!travels_posted_.emplace(pair, travel).second) continue;
    builder_.require({~is_close(pair, travel), ~is_far(pair, travel), conflicts});
    result.has_grown = true;
  }
}

void Encoding::refine_price(int index, Spot spot, Refinement& result) {
  const Variables& own = variables_.at(index);
  const Cost rest = (*own.prices)[spot.time * own.room.price.size() + spot.room] -
                    own.time.price[spot.time] - own.room.price[spot.room];
  if (rest == 0 || !prices_posted_.insert({kNone, index, spot.time, spot.room}).second) return;
  add_cost(builder_.all_of({own.time.takes(spot.time), own.room.takes(spot.room)}), rest, {index});
  result.has_grown = true;
}

void Encoding::refine_set(int set, const std::vector<Spot>& spots, Refinement& result) {
  const Distribution& rule = *blueprint_.sets[set];
  const auto value_of = [&](const std::vector<int>& members) {
    std::vector<Time> times(members.size());
    std::ranges::transform(members, times.begin(), [&](int index) {
      return blueprint_.domains[index].times[spots[index].time].time;
    });
    return blueprint_.set_value(set, times);
  };
  std::vector<int> members = rule.classes;
  const Cost value = value_of(members);
  if (value == 0) return;
  // A further class may close a break, but cures no other excess. So fewer classes may be to blame.
  for (auto member = rule.classes.begin();
       rule.required && rule.kind != Kind::MaxBreaks && member != rule.classes.end(); ++member) {
    std::vector<int> fewer = members;
    std::erase(fewer, *member);
    if (variables_.contains(*member) && value_of(fewer) > 0) members = fewer;
  }
  cp::Lits times;
  std::vector<int> key{set};
  for (const int index : members) {
    if (!variables_.contains(index)) continue;
    times.push_back(variables_.at(index).time.takes(spots[index].time));
    key.push_back(spots[index].time);
  }
  if (rule.required) {
    builder_.add_clause(cp::negated(times));
    result = {.has_grown = true, .is_valid = false};
  } else if (prices_posted_.insert(key).second) {
    // These literals exclude each other, so their prices may simply be added.
    add_cost(builder_.all_of(times), value, members);
    result.has_grown = true;
  }
}

}  // namespace aula::encoding::itc2019
