#include "search/weekly/local/pools.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "model/weekly/rules/sets.hpp"

namespace aula::search::weekly::local {
namespace {

template <typename Visit>
void for_each_need(const model::Instance& instance, Visit visit) {
  for (const model::Course& course : instance.courses) {
    if (course.shape != model::Shape::Lectures) visit(course, course.part);
    for (const model::Need& need : course.lectures) visit(course, need);
  }
}

bool pays_for_seats(const model::Course& course, const model::Need& need) {
  return need.room_set != kNone && !course.must_be_seated && course.price_per_unseated > 0;
}

}  // namespace

std::optional<std::vector<Pools::Pool>> Pools::nested_pools(const model::Instance& instance) {
  std::set<int> used;
  for_each_need(instance,
                [&](const model::Course&, const model::Need& need) { used.insert(need.room_set); });
  used.erase(kNone);
  if (used.size() > kMostPools) return std::nullopt;
  std::vector<Pool> pools;
  for (const int set : used) {
    Pool& pool = pools.emplace_back(Pool{instance.room_sets[set], {}});
    pool.confines.resize(instance.room_sets.size());
    std::vector<bool> inside(instance.rooms.size());
    for (const int room : pool.rooms) inside[room] = true;
    for (const int other : used) {
      const std::vector<int>& rooms = instance.room_sets[other];
      const auto common = std::ranges::count_if(rooms, [&](int room) { return inside[room]; });
      pool.confines[other] = common == std::ssize(rooms);
      if (common > 0 && !pool.confines[other] && common < std::ssize(pool.rooms))
        return std::nullopt;
    }
  }
  return pools;
}

bool Pools::can_stand_for_rooms(const encoding::Blueprint& blueprint) {
  const model::Instance& instance = blueprint.instance;
  const auto is_special = [](const model::Room& room) {
    return room.is_virtual() || !room.slot_price.empty();
  };
  const auto needs_real_rooms = [](const model::Rule& rule) {
    return rule.reads_rooms && (rule.required || model::room_limit(rule) != 1);
  };
  bool is_plain = true;
  for_each_need(instance, [&](const model::Course& course, const model::Need& need) {
    is_plain = is_plain && !need.room_optional && course.room_price.empty() &&
               course.room_time_prices.empty() && course.lecture_room_price.empty();
  });
  return is_plain && instance.week_classes == 1 &&
         std::ranges::none_of(instance.rooms, is_special) &&
         std::ranges::none_of(instance.rules, needs_real_rooms) && nested_pools(instance);
}

Pools::Pools(Draft& draft) : draft_(draft) {
  if (!draft.scope.counts_rooms) return;
  pools_ = nested_pools(draft.instance).value();
  for (int pool = 0; pool < std::ssize(pools_); ++pool)
    pools_[pool].account = draft.ledger.require(Ledger::Keeper::Pools, pool);
  add_seat_pools();
}

/// One for each size of class or room. Where those are too many, the pools under least pressure
/// are left out. The price is exact for lectures of one slot that all pay alike.
void Pools::add_seat_pools() {
  const model::Instance& instance = draft_.instance;
  std::map<int, double> demand;  // In slots, by number of students.
  double prices = 0;
  double slots = 0;
  for_each_need(instance, [&](const model::Course& course, const model::Need& need) {
    if (!pays_for_seats(course, need)) return;
    demand[course.students] += need.length > 0 ? need.length : course.slots;
    prices += static_cast<double>(course.price_per_unseated);
    slots += std::max(1, need.length);
  });
  if (demand.empty()) return;
  const int most_students = demand.rbegin()->first;
  for (const model::Room& room : instance.rooms) demand[std::min(room.capacity, most_students)];
  std::vector<std::pair<double, Pool>> ranked;
  double larger_demand = 0;
  for (auto size = demand.rbegin(); std::next(size) != demand.rend(); ++size) {
    larger_demand += size->second;
    Pool pool{.rooms = {}, .confines = {}, .seats = size->first};
    for (int room = 0; room < instance.room_count(); ++room) {
      if (instance.rooms[room].capacity >= pool.seats) pool.rooms.push_back(room);
    }
    // Seats that every room has cost nothing, and those that none has cost the same at any time.
    if (pool.rooms.empty() || std::ssize(pool.rooms) == instance.room_count()) continue;
    pool.account.penalty = std::llround((pool.seats - std::next(size)->first) * prices / slots);
    const double pressure = larger_demand / static_cast<double>(pool.rooms.size());
    ranked.emplace_back(pressure, std::move(pool));
  }
  std::ranges::stable_sort(ranked, std::greater(), &std::pair<double, Pool>::first);
  for (auto& [pressure, pool] : ranked) {
    if (pools_.size() < kMostPools) pools_.push_back(std::move(pool));
  }
}

void Pools::reset() {
  const model::Instance& instance = draft_.instance;
  lanes_.assign(draft_.size(), 0);
  if (pools_.empty()) return;
  for (int lecture = 0; lecture < draft_.size(); ++lecture) {
    const model::Course& course = instance.courses[draft_.lectures[lecture].course];
    const model::Need& need = course.need(draft_.lectures[lecture].index);
    for (std::size_t at = 0; at < pools_.size() && need.room_set != kNone; ++at) {
      const Pool& pool = pools_[at];
      const bool counts = pool.account.is_required()
                              ? pool.confines[need.room_set]
                              : pays_for_seats(course, need) && course.students >= pool.seats;
      lanes_[lecture] |= Lanes{counts ? 1U : 0U} << at;
    }
  }
  digits_ = 1 + std::bit_width<unsigned>(std::max(draft_.size(), instance.room_count()));
  counts_.assign(instance.week_slots() * digits_, 0);
  for (std::size_t at = 0; at < pools_.size(); ++at) {
    std::vector<Lanes> counts(instance.week_slots(),
                              (Lanes{1} << (digits_ - 1)) - pools_[at].rooms.size());
    for (const int room : pools_[at].rooms) {
      for (int day = 0; day < instance.days; ++day) {
        for (DayMask closed = instance.rooms[room].closed[day]; closed != 0; closed &= closed - 1)
          ++counts[day * instance.width + std::countr_zero(closed)];
      }
    }
    for (std::size_t cell = 0; cell < counts_.size(); ++cell)
      counts_[cell] |= ((counts[cell / digits_] >> (cell % digits_)) & 1U) << at;
  }
}

bool Pools::is_overfull(int pool, std::size_t slot) const {
  Lanes lower_digits = 0;
  for (std::size_t digit = 0; digit + 1 < digits_; ++digit)
    lower_digits |= counts_[slot * digits_ + digit];
  return model::has_slot(full(slot) & lower_digits, pool);
}

int Pools::obstacle(int lecture, const Place& place, cp::Random& random) const {
  constexpr int kMostLooks = 200;
  Lanes wanted = 0;
  for_each_slot(lecture, place,
                [&](std::size_t slot, Lanes lanes) { wanted |= full(slot) & lanes; });
  if (wanted == 0) return kNone;
  for (int look = 0, other = random.below(draft_.size()); look < kMostLooks; ++look) {
    if (draft_.places[other].overlaps(place.start.day, place.slots) &&
        (lanes_[other] & wanted) == wanted && other != lecture)
      return other;
    other = other + 1 < draft_.size() ? other + 1 : 0;
  }
  return kNone;
}

void Pools::blame(int pool, Lottery& lottery, cp::Random& random) const {
  const int first = random.below(draft_.size());
  for (int look = 0; look < draft_.size() && lottery.winner() == kNone; ++look) {
    const int lecture = first + look - (first + look < draft_.size() ? 0 : draft_.size());
    if (!model::has_slot(lanes_[lecture], pool) || !draft_.is_placed(lecture)) continue;
    for_each_slot(lecture, draft_.places[lecture], [&](std::size_t slot, Lanes /*lanes*/) {
      if (is_overfull(pool, slot)) lottery.enter(lecture);
    });
  }
}

}  // namespace aula::search::weekly::local
