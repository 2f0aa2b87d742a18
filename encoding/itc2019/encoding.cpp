#include "encoding/itc2019/encoding.hpp"

#include <algorithm>
#include <numeric>

#include "propagators/packing.hpp"

namespace aula::encoding::itc2019 {

using propagators::OptionPairs;

Scope Scope::whole(const Blueprint& blueprint) {
  Scope scope;
  scope.spots.resize(blueprint.domains.size());
  for (const Domain& domain : blueprint.domains) {
    scope.classes.push_back(static_cast<int>(scope.classes.size()));
    std::vector<Cost>& prices = scope.prices.emplace_back();
    for (const Domain::When& when : domain.times) {
      for (const Domain::Where& where : domain.rooms) {
        prices.push_back(domain.open[prices.size()] != 0 ? when.price + where.price : kBarred);
      }
    }
  }
  return scope;
}

cp::Lit Encoding::Pick::takes(int option) const {
  return variable.equals(static_cast<int>(std::ranges::find(options, option) - options.begin()));
}

template <typename Predicate>
OptionPairs Encoding::option_pairs(ClassPair pair, Pick Variables::*pick, Predicate is_bad) const {
  if (builder_.stop_requested()) throw cp::Interrupted();
  const std::vector<int>& first = (variables_.at(pair.first).*pick).options;
  const std::vector<int>& second = (variables_.at(pair.second).*pick).options;
  return {static_cast<int>(first.size()), static_cast<int>(second.size()),
          [&](int i, int j) { return is_bad(first[i], second[j]); }};
}

template <typename Predicate>
OptionPairs Encoding::time_pairs(ClassPair pair, Predicate is_bad) const {
  const std::vector<Domain::When>& a = blueprint_.domains[pair.first].times;
  const std::vector<Domain::When>& b = blueprint_.domains[pair.second].times;
  return option_pairs(pair, &Variables::time,
                      [&](int i, int j) { return is_bad(a[i].time, b[j].time); });
}

template <typename Predicate>
OptionPairs Encoding::room_pairs(ClassPair pair, Predicate is_bad) const {
  const std::vector<Domain::Where>& a = blueprint_.domains[pair.first].rooms;
  const std::vector<Domain::Where>& b = blueprint_.domains[pair.second].rooms;
  return option_pairs(pair, &Variables::room,
                      [&](int i, int j) { return is_bad(a[i].room, b[j].room); });
}

Encoding::Encoding(cp::Builder& builder, const Blueprint& blueprint, const Scope& scope)
    : builder_(builder), blueprint_(blueprint), scope_(scope) {
  for (std::size_t at = 0; at < scope.classes.size(); ++at)
    add_class(scope.classes[at], scope.prices[at]);
  for (const int index : scope.classes) {
    // Those that keep classes apart come first, since they make other tables needless.
    for (const bool keeps_apart : {true, false}) {
      for (const Link& link : blueprint.domains[index].links) {
        if (link.keeps_apart() == keeps_apart && link.other > index &&
            variables_.contains(link.other))
          post_link(index, link);
      }
    }
    sets_.insert(blueprint.domains[index].sets.begin(), blueprint.domains[index].sets.end());
  }
  for (const auto& [pair, price] : scope.together)
    add_cost(conflict(pair), price, {pair.first, pair.second});
  keeps_tables_ = false;
  for (auto first = scope.classes.begin(); scope.is_step && first != scope.classes.end(); ++first) {
    for (auto second = first + 1; second != scope.classes.end(); ++second)
      post_room_clash({*first, *second});
  }
}

/// A place's price is split into one for its time and one for its room; refine() adds any rest.
void Encoding::add_class(int index, const std::vector<Cost>& prices) {
  const Domain& domain = blueprint_.domains[index];
  Variables& own = variables_[index];
  own.prices = &prices;
  own.time.price.assign(domain.times.size(), Scope::kBarred);
  own.room.price.assign(domain.rooms.size(), Scope::kBarred);
  const auto lower = [](Cost& least, Cost price) {
    least = least == Scope::kBarred ? price : std::min(least, price);
  };
  const std::size_t width = domain.rooms.size();
  for (std::size_t at = 0; at < prices.size(); ++at) {
    if (prices[at] != Scope::kBarred) lower(own.time.price[at / width], prices[at]);
  }
  for (std::size_t at = 0; at < prices.size(); ++at) {
    if (prices[at] != Scope::kBarred)
      lower(own.room.price[at % width], prices[at] - own.time.price[at / width]);
  }
  make_pick(index, own.time);
  make_pick(index, own.room);
  const auto is_barred = [&](int time, int room) {
    return prices[own.time.options[time] * width + own.room.options[room]] == Scope::kBarred;
  };
  propagators::post_option_table(builder_, own.time.lits(), own.room.lits(),
                                 {static_cast<int>(own.time.options.size()),
                                  static_cast<int>(own.room.options.size()), is_barred},
                                 cp::kFalse);
}

/// With the options in order of price, the variable's own bounds are its cost terms.
void Encoding::make_pick(int index, Pick& pick) {
  for (int option = 0; option < std::ssize(pick.price); ++option) {
    if (pick.price[option] != Scope::kBarred) pick.options.push_back(option);
  }
  std::ranges::stable_sort(pick.options, {}, [&](int option) { return pick.price[option]; });
  std::vector<int> positions(pick.options.size());
  std::iota(positions.begin(), positions.end(), 0);
  pick.variable = cp::IntVar(builder_, positions);
  Cost paid = 0;
  for (const int at : positions) {
    const Cost price = pick.price[pick.options[at]];
    add_cost(pick.variable.at_least(at), price - std::exchange(paid, price), {index});
  }
}

void Encoding::add_cost(cp::Lit lit, Cost weight, const std::vector<int>& classes) {
  objective_.add(lit, weight);
  if (!scope_.is_step) objective_.attribute_to(classes);
}

void Encoding::keep_table(ClassPair pair, Pick Variables::*pick, const OptionPairs& bad,
                          cp::Lit flag, bool is_overlap) {
  if (!keeps_tables_) return;
  tables_.push_back({{&(variables_.at(pair.first).*pick), &(variables_.at(pair.second).*pick)},
                     bad,
                     flag,
                     is_overlap});
}

cp::Lit Encoding::flag_of(ClassPair pair, Pick Variables::*pick, OptionPairs bad, bool is_overlap) {
  if (bad.none() || bad.all()) return cp::constant(!bad.none());
  const cp::Lit flag = new_flag();
  keep_table(pair, pick, bad, flag, is_overlap);
  propagators::post_option_table(builder_, (variables_.at(pair.first).*pick).lits(),
                                 (variables_.at(pair.second).*pick).lits(), std::move(bad), flag);
  return flag;
}

void Encoding::post_link(int index, const Link& link) {
  const ClassPair pair(index, link.other);
  const Instance& instance = blueprint_.instance;
  const auto charge = [&](cp::Lit fails) {
    link.rule->required ? builder_.require(~fails)
                        : add_cost(fails, link.price, {index, link.other});
  };
  if (link.rule->kind == Kind::SameAttendees && !link.rule->required) return charge(conflict(pair));
  if (link.rule->kind == Kind::NotOverlap && !link.rule->required) return charge(is_close(pair, 0));
  const bool reads_times = link.rule->kind <= Kind::SameAttendees;
  OptionPairs bad =
      reads_times ? time_pairs(pair, [&](const Time& a,
                                         const Time& b) { return !link.holds(instance, {a}, {b}); })
                  : room_pairs(pair, [&](int a, int b) {
                      return !link.holds(instance, {{}, a}, {{}, b});
                    });
  Pick Variables::*const pick = reads_times ? &Variables::time : &Variables::room;
  if (!link.rule->required) return charge(flag_of(pair, pick, std::move(bad)));
  if (!link.keeps_apart()) keep_table(pair, pick, bad, cp::kFalse, false);
  propagators::post_option_table(builder_, (variables_.at(index).*pick).lits(),
                                 (variables_.at(link.other).*pick).lits(), std::move(bad),
                                 cp::kFalse);
  if (link.keeps_apart()) close_[{pair, 0}] = cp::kFalse;
  if (link.rule->kind == Kind::SameAttendees) conflicts_[pair] = cp::kFalse;
}

cp::Lit Encoding::is_close(ClassPair pair, int gap) {
  const auto [entry, is_new] = close_.try_emplace({pair, gap});
  if (is_new)
    entry->second = flag_of(
        pair, &Variables::time,
        time_pairs(pair, [&](const Time& a, const Time& b) { return clash(a, b, gap); }), true);
  return entry->second;
}

cp::Lit Encoding::is_far(ClassPair pair, int gap) {
  return flag_of(pair, &Variables::room, room_pairs(pair, [&](int a, int b) {
                   return blueprint_.instance.travel(a, b) >= gap;
                 }));
}

cp::Lit Encoding::conflict(ClassPair pair) {
  const auto [entry, is_new] = conflicts_.try_emplace(pair);
  if (!is_new) return entry->second;
  const cp::Lit overlap = is_close(pair, 0);
  const bool is_all = blueprint_.longest_travel == 0 || overlap == cp::kTrue;
  entry->second = is_all ? overlap : new_flag();
  builder_.implies(overlap, entry->second);
  return entry->second;
}

void Encoding::post_room_clash(ClassPair pair) {
  const Pick& first = variables_.at(pair.first).room;
  const Pick& second = variables_.at(pair.second).room;
  for (std::size_t i = 0; i < first.options.size(); ++i) {
    const int room = blueprint_.domains[pair.first].rooms[first.options[i]].room;
    for (std::size_t j = 0; room != kNone && j < second.options.size(); ++j) {
      if (blueprint_.domains[pair.second].rooms[second.options[j]].room != room) continue;
      const cp::Lit overlap = is_close(pair, 0);
      if (overlap == cp::kFalse) return;
      builder_.require({~overlap, ~first.lits()[i], ~second.lits()[j]});
    }
  }
}

void Encoding::add_crowd(Crowd crowd) {
  propagators::Packing packing;
  packing.point_count = crowd.point_count;
  for (std::size_t at = 0; at < crowd.classes.size(); ++at) {
    const Pick& time = variables_.at(crowd.classes[at]).time;
    std::vector<propagators::Packing::Option>& item = packing.items.emplace_back();
    for (std::size_t option = 0; option < time.options.size(); ++option)
      item.push_back({time.lits()[option], std::move(crowd.points[at][time.options[option]])});
  }
  for (const auto& [first, second] : crowd.soft_pairs)
    packing.excuses.push_back(
        {first, second, is_close({crowd.classes[first], crowd.classes[second]}, 0)});
  propagators::post_packing(builder_, std::move(packing));
}

cp::Sites Encoding::sites() const {
  cp::Sites sites;
  for (const auto& [index, own] : variables_) {
    cp::Lits& choices = sites.choices.emplace_back(own.time.lits());
    choices.insert(choices.end(), own.room.lits().begin(), own.room.lits().end());
  }
  for (const Distribution& rule : blueprint_.instance.distributions) {
    if (rule.required) sites.ties.push_back(rule.classes);
  }
  return sites;
}

std::vector<std::pair<cp::Lit, cp::Lit>> Encoding::implications() const {
  std::vector<std::pair<cp::Lit, cp::Lit>> pairs;
  for (const auto& [pair, conflict] : conflicts_) {
    if (conflict != cp::kFalse) pairs.emplace_back(close_.at({pair, 0}), conflict);
  }
  return pairs;
}

cp::Lit Encoding::overlap_if_posted(ClassPair pair) const {
  if (const auto posted = close_.find({pair, 0}); posted != close_.end()) return posted->second;
  return cp::constant(
      !time_pairs(pair, [](const Time& a, const Time& b) { return clash(a, b); }).none());
}

std::vector<Spot> Encoding::decode(const cp::Assignment& solution) const {
  std::vector<Spot> spots = scope_.spots;
  for (const auto& [index, own] : variables_) {
    spots[index] = {own.time.options[own.time.variable.value(solution)],
                    own.room.options[own.room.variable.value(solution)]};
  }
  return spots;
}

cp::Lits Encoding::describe(const std::vector<Spot>& spots) const {
  cp::Lits lits;
  for (const auto& [index, own] : variables_) {
    lits.push_back(own.time.takes(spots[index].time));
    lits.push_back(own.room.takes(spots[index].room));
  }
  return lits;
}

}  // namespace aula::encoding::itc2019
