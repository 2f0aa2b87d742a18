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
    pools_[pool].account = draft.ledger.require(Ledger::Keeper::Pools, pool, draft.grid.size());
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
    pool.prices.assign(draft_.grid.size(), static_cast<float>(pool.account.penalty));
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
  of_lecture_.assign(draft_.size(), 0);
  if (pools_.empty()) return;
  for (int lecture = 0; lecture < draft_.size(); ++lecture) {
    const model::Course& course = instance.courses[draft_.lectures[lecture].course];
    const model::Need& need = course.need(draft_.lectures[lecture].index);
    for (std::size_t at = 0; at < pools_.size() && need.room_set != kNone; ++at) {
      const Pool& pool = pools_[at];
      const bool counts = pool.account.is_required()
                              ? pool.confines[need.room_set]
                              : pays_for_seats(course, need) && course.students >= pool.seats;
      of_lecture_[lecture] |= PoolSet{counts ? 1U : 0U} << at;
    }
  }
  spare_.assign(pools_.size() * draft_.grid.size(), 0);
  use_.assign(pools_.size() * instance.days, {});
  for (int pool = 0; pool < std::ssize(pools_); ++pool) count_rooms(pool);
}

void Pools::count_rooms(int pool) {
  const model::Instance& instance = draft_.instance;
  pools_[pool].full_days = 0;
  for (int day = 0; day < instance.days; ++day) {
    int* spare = &spare_[pool * draft_.grid.size() + draft_.grid.cell(day, 0)];
    std::fill_n(spare, instance.width, pools_[pool].rooms.size());
    DayMask all_closed = model::slot_run(0, instance.width);
    for (const int room : pools_[pool].rooms) {
      all_closed &= instance.rooms[room].closed[day];
      for (DayMask closed = instance.rooms[room].closed[day]; closed != 0; closed &= closed - 1)
        --spare[std::countr_zero(closed)];
    }
    use_[pool * instance.days + day].busy = all_closed;
    pools_[pool].full_days += all_closed != 0 ? 1 : 0;
  }
}

void Pools::weigh_week(int lecture, WeekWeights& week) const {
  week.sum([&](const auto sums) {
    const Place home = draft_.places[lecture];
    for (PoolSet left = of_lecture_[lecture]; left != 0; left &= left - 1) {
      const int index = std::countr_zero(left);
      const Pool& pool = pools_[index];
      if (pool.full_days == 0) continue;
      sums.add_tolls(
          pool.account.is_required() ? draft_.ledger.weights(pool.account) : pool.prices.data(),
          &use(index, 0), home);
    }
  });
}

double Pools::book(int lecture, const Place& place, int change) {
  const int day = place.start.day;
  const int end = place.start.slot + draft_.lectures[lecture].length;
  double weight = 0;
  for (PoolSet left = of_lecture_[lecture]; left != 0; left &= left - 1) {
    const int pool = std::countr_zero(left);
    int* spare = &spare_[pool * draft_.grid.size() + draft_.grid.cell(day, 0)];
    Occupancy::Day& own = use_[pool * draft_.grid.days + day];
    Occupancy::Day now{own.busy & ~place.slots, own.crowded & ~place.slots};
    for (int slot = place.start.slot; slot < end; ++slot) {
      spare[slot] -= change;
      now.busy |= DayMask{spare[slot] <= 0 ? 1U : 0U} << slot;
      now.crowded |= DayMask{spare[slot] < 0 ? 1U : 0U} << slot;
    }
    const DayMask over = (change > 0 ? now.crowded : own.crowded) & place.slots;
    pools_[pool].full_days += (now.busy != 0 ? 1 : 0) - (own.busy != 0 ? 1 : 0);
    own = now;
    weight += draft_.ledger.book_slots(pools_[pool].account, day, over, change);
  }
  return weight;
}

void Pools::blame(int pool, Lottery& lottery, cp::Random& random) const {
  const int first = random.below(draft_.size());
  for (int look = 0; look < draft_.size(); ++look) {
    const int lecture = first + look - (first + look < draft_.size() ? 0 : draft_.size());
    const Place& place = draft_.places[lecture];
    if (place.slots != 0 && (use(pool, place.start.day).crowded & place.slots) != 0 &&
        model::has_slot(of_lecture_[lecture], pool))
      return lottery.enter(lecture);
  }
}

void Pools::raise(int pool, Rise rise) {
  for (int day = 0; day < draft_.grid.days; ++day)
    draft_.ledger.raise_slots(pools_[pool].account, day, use(pool, day).crowded, rise);
}

}  // namespace aula::search::weekly::local
