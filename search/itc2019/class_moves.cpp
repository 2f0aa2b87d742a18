#include "search/itc2019/class_moves.hpp"

#include <algorithm>

namespace aula::search::itc2019 {

ClassMoves::ClassMoves(State& state, std::uint64_t seed)
    : state_(state), parameters_(state.parameters()), random_(seed) {
  confine({});
}

void ClassMoves::confine(std::vector<int> region) {
  movable_ = std::move(region);
  if (!movable_.empty()) return;
  for (int index = 0; index < state_.blueprint().class_count(); ++index) {
    if (domain(index).open.size() > 1) movable_.push_back(index);
  }
}

void ClassMoves::try_any(double temperature) {
  if (movable_.empty()) return;
  const int index = random_.pick(movable_);
  if (propose(index, static_cast<Cost>(allowances_.draw(random_, temperature)))) state_.commit();
}

bool ClassMoves::propose(int index, Cost allowance) {
  return random_.below(100) < parameters_.itc_displace_percent ? displace(index, allowance)
                                                               : relocate(index, allowance);
}

/// What the class's whole-set rules cost now, and so the most that moving it can save on them.
Cost ClassMoves::set_costs(int index) const {
  Cost sum = 0;
  for (const int set : domain(index).sets) sum += state_.set_value(set);
  return sum;
}

/// After a probe of the time: tries the spot's room and then others, and returns the price.
Cost ClassMoves::free_room(Spot& spot, Cost most) {
  const Domain& own = domain(probe_.index);
  if (spot.room != kNone) {
    if (const Cost price = state_.probe_room(probe_, spot.room, 0); price <= most) return price;
  }
  const auto affordable = static_cast<int>(
      std::ranges::upper_bound(own.rooms, most - probe_.price, {}, &Domain::Where::price) -
      own.rooms.begin());
  spot.room = random_.below(affordable);
  for (int left = std::min(affordable, parameters_.itc_rooms_tried); left > 0; --left) {
    if (const Cost price = state_.probe_room(probe_, spot.room, 0); price <= most) return price;
    spot.room = spot.room + 1 < affordable ? spot.room + 1 : 0;
  }
  return State::kBarred;
}

bool ClassMoves::relocate(int index, Cost allowance) {
  const Domain& own = domain(index);
  const Spot now = state_.spots()[index];
  const Cost here = state_.price_here(index);
  const Cost most = here + allowance + set_costs(index);
  for (int tries = 0; tries < parameters_.itc_relocation_tries; ++tries) {
    Spot spot{random_.below(100) < parameters_.itc_relocate_room_percent
                  ? now.time
                  : random_.below(own.times.size()),
              now.room};
    if (spot.time == now.time) spot.room = kNone;
    const Cost most_in_time = most - own.rooms.front().price;
    if (own.times[spot.time].price > most_in_time ||
        !state_.probe_time(probe_, index, spot.time, most_in_time, 0))
      continue;
    const Cost price = free_room(spot, most);
    if (price > most || spot == now ||
        price + state_.set_change(index, spot.time) > here + allowance)
      continue;
    state_.drop(index, spot, price - here);
    return true;
  }
  return false;
}

/// The class takes a place that others are in the way of. They look for new ones, and may evict in
/// turn: swaps, Kempe chains and the joint moves of classes that are tied together all come of it.
bool ClassMoves::displace(int index, Cost allowance) {
  const Domain& own = domain(index);
  const Spot now = state_.spots()[index];
  const Cost here = state_.price_here(index);
  const Cost most = here + allowance + set_costs(index);

  // Swaps within a cohort, and moves of a whole series, need classes to go that only cost.
  const bool is_wide = random_.below(100) < parameters_.itc_wide_percent;
  const std::size_t most_blockers = is_wide ? kMostInSeries : parameters_.itc_most_blockers;
  const Cost heavy = is_wide                                                   ? 1
                     : random_.below(100) < parameters_.itc_evict_dear_percent ? allowance + 1
                                                                               : State::kBarred;
  probe_.heavy = heavy;
  Spot spot;
  bool found = false;
  for (int tries = 0; tries < parameters_.itc_displacement_tries && !found; ++tries) {
    spot = {random_.below(100) < parameters_.itc_displace_room_percent
                ? now.time
                : random_.below(own.times.size()),
            now.room};
    if (spot.time == now.time || random_.below(2) == 0) spot.room = random_.below(own.rooms.size());
    const Cost most_in_time = most - own.rooms[spot.room].price;
    found = spot != now && own.times[spot.time].price <= most_in_time &&
            state_.probe_time(probe_, index, spot.time, most_in_time, most_blockers) &&
            state_.probe_room(probe_, spot.room, most_blockers) <= most;
  }
  if (!found) return false;
  const Cost budget = state_.cost() + allowance;
  vacated_pattern_ = own.times[now.time].pattern;
  evicted_.clear();
  state_.lift(index, here);
  bool goes_on = take(index, spot);
  for (std::size_t next = 0; goes_on && next < evicted_.size(); ++next) {
    const Evicted evicted = evicted_[next];
    Cost left = budget - state_.cost();
    for (std::size_t later = next + 1; later < evicted_.size(); ++later) {
      left -= (domain(evicted_[later].index).least_price() + evicted_[later].price) / 2;
    }
    const bool may_evict = std::ssize(evicted_) < parameters_.itc_longest_chain;
    probe_.heavy = may_evict && !is_wide ? heavy : State::kBarred;
    const Spot home = new_home(evicted, left, may_evict);
    goes_on = home.time != kNone && take(evicted.index, home);
  }
  if (goes_on && state_.cost() <= budget && !state_.breaks_a_set()) return true;
  state_.undo();
  return false;
}

/// Puts a lifted class there and evicts those in its way, unless one of them has moved already.
bool ClassMoves::take(int index, Spot spot) {
  constexpr std::size_t kAny = 100;
  state_.probe_time(probe_, index, spot.time, State::kBarred, kAny);
  Cost price = state_.probe_room(probe_, spot.room, kAny);
  if (!probe_.blockers.empty()) {
    for (const int other : probe_.blockers) {
      if (state_.has_moved(other) || domain(other).open.size() == 1) return false;
    }
    for (const int other : probe_.blockers) {
      evicted_.push_back({other, state_.spots()[other], state_.price_here(other)});
      state_.lift(other, evicted_.back().price);
    }
    state_.probe_time(probe_, index, spot.time, State::kBarred, 0);
    price = state_.probe_room(probe_, spot.room, 0);
  }
  state_.drop(index, spot, price);
  return true;
}

/// The cheapest free place among a sample, or failing that one with a single class in the way.
Spot ClassMoves::new_home(const Evicted& evicted, Cost most, bool may_evict) {
  const Domain& own = domain(evicted.index);
  if (own.least_price() > most) return {};
  Candidate free;
  Candidate taken;
  const auto is_settled_by = [&](int time) {
    try_time(evicted.index, time, std::min(most, free.rank - 1),
             may_evict && free.rank == State::kBarred, free, taken);
    return free.rank <= evicted.price;
  };
  if (is_settled_by(evicted.spot.time)) return free.spot;
  const auto vacated = std::ranges::find(own.times, vacated_pattern_, &Domain::When::pattern);
  if (vacated != own.times.end() && is_settled_by(static_cast<int>(vacated - own.times.begin())))
    return free.spot;
  const auto affordable =
      static_cast<int>(std::ranges::upper_bound(own.times, most - own.rooms.front().price, {},
                                                &Domain::When::price) -
                       own.times.begin());
  int time = random_.below(affordable);
  for (int left = std::min(affordable, parameters_.itc_times_tried);
       left > 0 && !is_settled_by(time); --left)
    time = time + 1 < affordable ? time + 1 : 0;
  return free.rank < State::kBarred ? free.spot : taken.spot;
}

void ClassMoves::try_time(int index, int time, Cost most, bool may_evict, Candidate& free,
                          Candidate& taken) {
  const Domain& own = domain(index);
  const std::size_t most_blockers = may_evict ? 1 : 0;
  const Cost most_in_time = most - own.rooms.front().price;
  if (own.times[time].price > most_in_time ||
      !state_.probe_time(probe_, index, time, most_in_time, most_blockers))
    return;
  const bool is_blocked = !probe_.blockers.empty();
  if (is_blocked && (probe_.price >= taken.rank || state_.has_moved(probe_.blockers.front())))
    return;
  std::optional<Cost> sets;
  for (int room = 0; room < own.room_count() && probe_.price + own.rooms[room].price <= most;
       ++room) {
    const bool may_be_taken = may_evict && probe_.price + own.rooms[room].price < taken.rank;
    if (is_blocked && !may_be_taken) return;
    const Cost price = state_.probe_room(probe_, room, may_be_taken ? 1 : 0);
    if (price > most || (!probe_.blockers.empty() && state_.has_moved(probe_.blockers.front())))
      continue;
    if (!sets) sets = state_.set_change(index, time);
    const Cost rank = price + *sets;
    if (probe_.price + *sets > most) return;
    Candidate& candidate = probe_.blockers.empty() ? free : taken;
    if (rank <= most && rank < candidate.rank) candidate = {{time, room}, rank};
    if (probe_.blockers.empty()) most = std::min(most, rank - 1);
  }
}

}  // namespace aula::search::itc2019
