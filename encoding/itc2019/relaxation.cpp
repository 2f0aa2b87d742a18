#include "encoding/itc2019/relaxation.hpp"

#include <algorithm>

#include "encoding/itc2019/moments.hpp"
#include "encoding/itc2019/students.hpp"

namespace aula::encoding::itc2019 {
namespace {

using cp::Lit;
using cp::Lits;
using cp::weighted;

constexpr int kTermsPerRow = 4;  // What a row takes beside its terms.
constexpr int kTermsPerPlace = 12;
constexpr int kMostAtOnce = 8;  // Beyond this, further classes at one time count as the last.

/// Literals that each stand for being held at some time, gathered by the time.
class Bookings {
 public:
  struct Booking {
    int index;
    Lit lit;
  };

  void add(int index, const Domain::When& when, Lit lit) {
    if (!clash(when.time, when.time)) return;  // It has no day or no week.
    const auto [entry, is_new] = position_.try_emplace(when.pattern, times.size());
    if (is_new) {
      times.push_back(when.time);
      at_time.emplace_back();
    }
    at_time[entry->second].push_back({index, lit});
  }

  /// Empty unless they belong to two classes or more.
  [[nodiscard]] Lits rivals_at(const std::vector<int>& moment) const {
    Lits lits;
    bool has_rivals = false;
    for (const int time : moment) {
      for (const Booking& booking : at_time[time]) {
        lits.push_back(booking.lit);
        has_rivals = has_rivals || booking.index != at_time[moment.front()].front().index;
      }
    }
    return has_rivals ? lits : Lits();
  }

  std::vector<Time> times;
  std::vector<std::vector<Booking>> at_time;

 private:
  std::map<int, int> position_;
};

/// Keeps the sets that no other holds.
std::vector<std::vector<int>> largest_of(std::vector<std::vector<int>> sets, int class_count) {
  std::ranges::stable_sort(sets, std::greater(), &std::vector<int>::size);
  std::vector<std::vector<int>> kept;
  std::vector<std::vector<int>> kept_with(class_count);
  for (std::vector<int>& set : sets) {
    std::ranges::sort(set);
    const auto holds_it = [&](int at) { return std::ranges::includes(kept[at], set); };
    if (set.size() < 2 || std::ranges::any_of(kept_with[set.front()], holds_it)) continue;
    for (const int index : set) kept_with[index].push_back(static_cast<int>(kept.size()));
    kept.push_back(std::move(set));
  }
  return kept;
}

class Relaxer {
 public:
  Relaxer(Encoding& encoding, std::uint32_t variables, std::int64_t most_terms)
      : encoding_(encoding),
        blueprint_(encoding.blueprint()),
        tables_(encoding.take_tables()),
        result_{{}, variables, variables},
        terms_left_(most_terms) {}

  cp::Relaxation run() {
    for (int index = 0; index < blueprint_.class_count(); ++index) {
      add_pick(encoding_.variables(index).time);
      add_pick(encoding_.variables(index).room);
    }
    for (const auto& [overlap, conflict] : encoding_.implications())
      add_row({{overlap, 1}, {conflict, -1}}, 0);
    add_tables(true);
    add_rooms();
    for (const std::vector<int>& classes : apart_sets(true)) add_required_set(classes);
    for (const std::vector<int>& classes : apart_sets(false)) add_priced_set(classes);
    add_tables(false);
    return std::move(result_);
  }

 private:
  Lit new_column() { return Lit::positive(result_.end_of_columns++); }

  [[nodiscard]] bool has_room() const {
    blueprint_.checkpoint();
    return terms_left_ > 0;
  }

  void add_row(const std::vector<cp::Term>& terms, Cost most) {
    terms_left_ -= kTermsPerRow + std::ssize(terms);
    result_.rows.add_at_most(terms, most);
  }

  void add_pick(const Encoding::Pick& pick) {
    result_.rows.add_choice(pick.lits());
    for (int at = 1; at < std::ssize(pick.options); ++at) {
      if (pick.price[pick.options[at]] == pick.price[pick.options[at - 1]]) continue;
      result_.rows.define(pick.variable.at_least(at),
                          {pick.lits().begin() + at, pick.lits().end()});
    }
  }

  void add_tables(bool against_fixed) {
    const auto fewest = [](const Encoding::Table* table) {
      return std::min(table->sides[0]->options.size(), table->sides[1]->options.size());
    };
    std::vector<const Encoding::Table*> tables;
    for (const Encoding::Table& table : tables_) {
      if ((fewest(&table) == 1) == against_fixed) tables.push_back(&table);
    }
    std::ranges::stable_sort(tables, {}, [&](const Encoding::Table* table) {
      return std::pair(table->is_overlap, fewest(table));
    });
    for (auto table = tables.begin(); table != tables.end() && has_room(); ++table) {
      const int smaller = (*table)->sides[0]->options.size() == fewest(*table) ? 0 : 1;
      add_table_side(**table, smaller);
      if (!against_fixed && !(*table)->is_overlap) add_table_side(**table, 1 - smaller);
    }
  }

  /// For each option, it and all that go as badly with the other side.
  void add_table_side(const Encoding::Table& table, int side) {
    const Lits& own = table.sides.at(side)->lits();
    const Lits& others = table.sides.at(1 - side)->lits();
    const auto is_within = [&](int option, int wider) {
      return std::ranges::equal(table.bad.row(side, option), table.bad.row(side, wider),
                                [](std::uint64_t a, std::uint64_t b) { return (a & ~b) == 0; });
    };
    std::vector<bool> is_done(own.size());
    for (int option = 0; option < std::ssize(own); ++option) {
      std::vector<cp::Term> terms;
      for (int other = 0; other < std::ssize(others) && !is_done[option]; ++other) {
        if (table.bad.is_bad(side, option, other)) terms.push_back({others[other], 1});
      }
      if (terms.empty()) continue;
      for (int alike = 0; alike < std::ssize(own); ++alike) {
        if (!is_within(option, alike)) continue;
        terms.push_back({own[alike], 1});
        is_done[alike] = is_done[alike] || is_within(alike, option);
      }
      terms.push_back({table.flag, -1});
      add_row(terms, 1);
    }
  }

  /// How many of a class's rooms get columns: the cheapest, and none that is as dear as one that
  /// gets none, since the class could always be said to be there.
  static int counted_rooms(const Encoding::Pick& room, int most) {
    if (std::ssize(room.options) <= most) return static_cast<int>(room.options.size());
    while (most > 0 && room.price[room.options[most - 1]] == room.price[room.options[most]]) --most;
    return most;
  }

  [[nodiscard]] std::int64_t places_with(int most_rooms) const {
    std::int64_t places = 0;
    for (int index = 0; index < blueprint_.class_count(); ++index) {
      const Encoding::Variables& own = encoding_.variables(index);
      places += std::ssize(own.time.options) * counted_rooms(own.room, most_rooms);
    }
    return places;
  }

  void add_rooms() {
    int most_rooms = static_cast<int>(blueprint_.instance.rooms.size());
    while (most_rooms > 1 && places_with(most_rooms) * kTermsPerPlace > terms_left_ * 2 / 3)
      most_rooms = most_rooms * 3 / 4;
    std::vector<Bookings> rooms(blueprint_.instance.rooms.size());
    for (int index = 0; index < blueprint_.class_count() && has_room(); ++index)
      add_places(index, most_rooms, rooms);
    for (Bookings& room : rooms) {
      if (!has_room()) return;
      sum_up_times(room);
      add_one_at_a_time(room);
    }
  }

  /// A column for each time in each counted room.
  void add_places(int index, int most_rooms, std::vector<Bookings>& rooms) {
    const auto& [time, room, prices] = encoding_.variables(index);
    const Domain& domain = blueprint_.domains[index];
    const int counted = counted_rooms(room, most_rooms);
    const bool has_choice = time.options.size() > 1 && room.options.size() > 1;
    std::vector<Lits> at_time(time.options.size());
    for (int r = 0; r < counted; ++r) {
      Lits in_room;
      for (int t = 0; t < std::ssize(time.options); ++t) {
        if (!domain.is_open({time.options[t], room.options[r]})) continue;
        const Lit place = has_choice                 ? new_column()
                          : room.options.size() == 1 ? time.lits()[t]
                                                     : room.lits()[r];
        in_room.push_back(at_time[t].emplace_back(place));
        if (const int real = domain.rooms[room.options[r]].room; real != kNone)
          rooms[real].add(index, domain.times[time.options[t]], place);
      }
      if (has_choice) add_sum(in_room, room.lits()[r]);
    }
    for (std::size_t t = 0; has_choice && counted > 0 && t < at_time.size(); ++t) {
      if (counted == std::ssize(room.options)) {
        add_sum(at_time[t], time.lits()[t]);
      } else {
        add_row(weighted(at_time[t], 1, {{time.lits()[t], -1}}), 0);
      }
    }
  }

  void add_sum(const Lits& parts, Lit sum) {
    terms_left_ -= kTermsPerRow + 2 * std::ssize(parts);
    result_.rows.add_equal(weighted(parts, 1, {{sum, -1}}), 0);
  }

  /// A time is part of many moments, so one column stands for all its bookings.
  void sum_up_times(Bookings& room) {
    for (std::vector<Bookings::Booking>& bookings : room.at_time) {
      if (bookings.size() < 4) continue;
      Lits lits;
      for (const Bookings::Booking& booking : bookings) lits.push_back(booking.lit);
      const Lit sum = new_column();
      bookings = {{-static_cast<int>(sum.var()), sum}};
      add_row(weighted(lits, 1, {{sum, -1}}), 0);
    }
  }

  void add_one_at_a_time(const Bookings& bookings) {
    for (const std::vector<int>& moment : moments_of(bookings.times)) {
      if (const Lits lits = bookings.rivals_at(moment); !lits.empty() && has_room())
        add_row(weighted(lits), 1);
    }
  }

  /// The classes that must not overlap, or those that pay if they do.
  [[nodiscard]] std::vector<std::vector<int>> apart_sets(bool required) const {
    const Instance& instance = blueprint_.instance;
    std::vector<std::vector<int>> sets;
    if (!required) sets = unavoidable_timetables(instance);
    for (const Distribution& rule : instance.distributions) {
      const bool is_priced = rule.penalty * instance.weights.distribution > 0;
      if ((rule.kind == Kind::SameAttendees || rule.kind == Kind::NotOverlap) &&
          rule.required == required && (required || is_priced))
        sets.push_back(rule.classes);
    }
    return largest_of(std::move(sets), blueprint_.class_count());
  }

  [[nodiscard]] Bookings bookings_of(const std::vector<int>& classes) const {
    Bookings bookings;
    for (const int index : classes) {
      const Encoding::Pick& time = encoding_.variables(index).time;
      for (std::size_t at = 0; at < time.options.size(); ++at)
        bookings.add(index, blueprint_.domains[index].times[time.options[at]], time.lits()[at]);
    }
    return bookings;
  }

  void add_required_set(const std::vector<int>& classes) {
    if (has_room()) add_one_at_a_time(bookings_of(classes));
  }

  /// Each time counts at just one of its moments, as a pair pays once however long it overlaps.
  void add_priced_set(std::vector<int> classes) {
    // The tables say all about a class that cannot move, and a pair.
    std::erase_if(classes, [&](int index) { return blueprint_.domains[index].time_count() == 1; });
    if (classes.size() < 3 || !has_room()) return;
    const Bookings bookings = bookings_of(classes);
    std::vector<std::vector<int>> moments = moments_of(bookings.times);
    std::vector<cp::Term> pairs;
    const auto size = [&](const std::vector<int>& moment) {
      std::size_t sum = 0;
      for (const int time : moment) sum += bookings.at_time[time].size();
      return sum;
    };
    while (!moments.empty() && has_room()) {
      const std::vector<int> fullest = *std::ranges::max_element(moments, {}, size);
      add_crowding(bookings, fullest, pairs);
      for (std::vector<int>& moment : moments)
        std::erase_if(moment, [&](int time) { return std::ranges::binary_search(fullest, time); });
      std::erase(moments, std::vector<int>());
    }
    for (auto first = classes.begin(); first != classes.end(); ++first) {
      for (auto second = first + 1; second != classes.end(); ++second)
        pairs.push_back({encoding_.overlap_if_posted({*first, *second}), -1});
    }
    add_row(pairs, 0);
  }

  /// A column for each further class at the moment, which adds a pair with each one before it.
  void add_crowding(const Bookings& bookings, const std::vector<int>& moment,
                    std::vector<cp::Term>& pairs) {
    std::set<int> classes;
    for (const int time : moment) {
      for (const Bookings::Booking& booking : bookings.at_time[time]) classes.insert(booking.index);
    }
    const auto count = static_cast<Cost>(classes.size());
    if (count < 2) return;
    std::vector<cp::Term> terms = weighted(bookings.rivals_at(moment));
    for (Cost before = 1; before < std::min<Cost>(count, kMostAtOnce); ++before) {
      const Cost joining = before + 1 == kMostAtOnce ? count - before : 1;
      const Lit column = new_column();
      terms.push_back({column, -joining});
      pairs.push_back({column, before * joining});
    }
    add_row(terms, 1);
  }

  const Encoding& encoding_;
  const Blueprint& blueprint_;
  std::vector<Encoding::Table> tables_;
  cp::Relaxation result_;
  std::int64_t terms_left_;
};

}  // namespace

cp::Relaxation relax(Encoding& encoding, std::uint32_t variables, std::int64_t most_terms) {
  return Relaxer(encoding, variables, most_terms).run();
}

}  // namespace aula::encoding::itc2019
