#include "encoding/itc2019/presolve.hpp"

#include <algorithm>
#include <set>

namespace aula::encoding::itc2019 {
namespace {

bool compares_rooms(const Link& link) {
  return link.rule->kind == Kind::SameRoom || link.rule->kind == Kind::DifferentRoom;
}

/// The room to assume when only times are compared: none, unless there is no choice.
int certain_room(const Domain& domain) {
  return domain.rooms.size() == 1 ? domain.rooms.front().room : kNone;
}

class OptionFilter {
 public:
  explicit OptionFilter(Blueprint& blueprint)
      : blueprint_(blueprint), instance_(blueprint.instance), guests_(instance_.rooms.size()) {}

  bool run() {
    for (int index = 0; index < blueprint_.class_count(); ++index) {
      const Domain& domain = blueprint_.domains[index];
      for (const Domain::Where& where : domain.rooms) {
        if (where.room != kNone) guests_[where.room].push_back(index);
      }
      waiting_.insert(index);
      if (!close_where(index, [&](const Place& place) { return is_hopeless(domain, place); }))
        return false;
    }
    while (!waiting_.empty()) {
      const int changed = waiting_.extract(waiting_.begin()).value();
      if (!revise_partners(changed) || !reserve_room(changed)) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] bool is_hopeless(const Domain& domain, const Place& place) const {
    // More classes can only add to what one breaks on its own.
    const auto is_broken_alone = [&](int set) {
      std::array<Time, 1> alone{place.time};
      return blueprint_.sets[set]->required && blueprint_.set_value(set, alone) > 0;
    };
    const auto clashes = [&](const Time& closed) { return clash(closed, place.time); };
    return (place.room != kNone &&
            std::ranges::any_of(instance_.rooms[place.room].closed, clashes)) ||
           std::ranges::any_of(domain.sets, is_broken_alone);
  }

  /// Closes the places that satisfy the predicate, and drops the times and rooms that have none
  /// left.
  template <typename Predicate>
  bool close_where(int index, Predicate is_impossible) {
    blueprint_.checkpoint();
    Domain& domain = blueprint_.domains[index];
    std::vector<int> times;
    std::set<int> rooms;
    for (Spot spot{0, 0}; spot.time < domain.time_count(); ++spot.time) {
      for (spot.room = 0; spot.room < domain.room_count(); ++spot.room) {
        std::uint8_t& open = domain.open[spot.time * domain.room_count() + spot.room];
        if (open != 0 && is_impossible(domain.place(spot))) open = 0;
        if (open == 0) continue;
        if (times.empty() || times.back() != spot.time) times.push_back(spot.time);
        if (rooms.size() < domain.rooms.size()) rooms.insert(spot.room);
      }
    }
    if (times.size() == domain.times.size() && rooms.size() == domain.rooms.size())
      return !times.empty();
    Domain kept;
    for (const int room : rooms) kept.rooms.push_back(domain.rooms[room]);
    for (const int time : times) {
      kept.times.push_back(domain.times[time]);
      for (const int room : rooms) kept.open.push_back(domain.is_open({time, room}) ? 1 : 0);
    }
    std::tie(domain.times, domain.rooms, domain.open) = std::tie(kept.times, kept.rooms, kept.open);
    waiting_.insert(index);
    return !times.empty();
  }

  bool revise_partners(int changed) {
    const Domain& domain = blueprint_.domains[changed];
    for (const Link& link : domain.links) {
      if (!link.rule->required) continue;
      blueprint_.checkpoint();
      const Domain& partner = blueprint_.domains[link.other];
      const auto lacks_room = [&](int room) {
        return std::ranges::none_of(domain.rooms, [&](const Domain::Where& own) {
          return link.holds(instance_, {{}, own.room}, {{}, room});
        });
      };
      const auto lacks_time = [&](const Time& time) {
        return std::ranges::none_of(domain.times, [&](const Domain::When& own) {
          return link.holds(instance_, {own.time, certain_room(domain)},
                            {time, certain_room(partner)});
        });
      };
      const bool bites = compares_rooms(link)
                             ? std::ranges::any_of(partner.rooms, lacks_room, &Domain::Where::room)
                             : std::ranges::any_of(partner.times, lacks_time, &Domain::When::time);
      const auto lacks_support = [&](const Place& place) {
        return compares_rooms(link) ? lacks_room(place.room) : lacks_time(place.time);
      };
      if (bites && !close_where(link.other, lacks_support)) return false;
    }
    return true;
  }

  bool reserve_room(int index) {
    const Domain& domain = blueprint_.domains[index];
    if (domain.times.size() > 1 || certain_room(domain) == kNone) return true;
    const Place fixed = domain.place({0, 0});
    return std::ranges::all_of(guests_[fixed.room], [&](int other) {
      return other == index || close_where(other, [&](const Place& place) {
               return place.room == fixed.room && clash(place.time, fixed.time);
             });
    });
  }

  Blueprint& blueprint_;
  const Instance& instance_;
  std::vector<std::vector<int>> guests_;
  std::set<int> waiting_;
};

bool can_fail(const Blueprint& blueprint, const Domain& domain, const Link& link) {
  const Domain& partner = blueprint.domains[link.other];
  for (std::size_t at = 0; compares_rooms(link) && at < domain.rooms.size(); ++at) {
    for (const Domain::Where& where : partner.rooms) {
      if (!link.holds(blueprint.instance, {{}, domain.rooms[at].room}, {{}, where.room}))
        return true;
    }
  }
  for (std::size_t at = 0; !compares_rooms(link) && at < domain.times.size(); ++at) {
    const Time& own = domain.times[at].time;
    for (const Domain::When& when : partner.times) {
      const bool fails = link.rule->kind == Kind::SameAttendees
                             ? clash(own, when.time, blueprint.longest_travel)
                             : !link.holds(blueprint.instance, {own}, {when.time});
      if (fails) return true;
    }
  }
  return false;
}

}  // namespace

bool remove_impossible_options(Blueprint& blueprint) {
  return OptionFilter(blueprint).run();
}

void remove_redundant_links(Blueprint& blueprint) {
  for (Domain& domain : blueprint.domains) {
    std::set<std::tuple<int, Kind, int, bool>> required;
    std::erase_if(domain.links, [&](const Link& link) {
      blueprint.checkpoint();
      const Distribution& rule = *link.rule;
      const bool is_first = link.comes_first && rule.kind == Kind::Precedence;
      const bool is_repeated =
          rule.required &&
          !required.emplace(link.other, rule.kind, rule.numbers[0], is_first).second;
      return is_repeated || !can_fail(blueprint, domain, link);
    });
  }
}

}  // namespace aula::encoding::itc2019
