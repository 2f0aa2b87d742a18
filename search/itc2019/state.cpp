#include "search/itc2019/state.hpp"

#include <algorithm>
#include <bit>

namespace aula::search::itc2019 {

using model::itc2019::Kind;
using model::itc2019::Time;

State::State(const Job& job)
    : job_(job),
      blueprint_(job.blueprint),
      instance_(blueprint_.instance),
      ties_(blueprint_.class_count()),
      sectioning_(instance_, ties_),
      time_links_(blueprint_.class_count()),
      room_links_(blueprint_.class_count()),
      spots_(blueprint_.class_count()),
      places_(blueprint_.class_count()),
      guests_(instance_.rooms.size()),
      set_values_(blueprint_.sets.size()),
      near_(blueprint_.near_patterns.size(), blueprint_.class_count()),
      rivalled_(1, blueprint_.class_count()),
      moved_(1, blueprint_.class_count()) {
  for (int index = 0; index < blueprint_.class_count(); ++index) {
    job.budget.check_set_up();
    if (!encoding::itc2019::is_unavoidable(instance_, index)) rivalled_.flip(0, index);
    for (const Link& link : blueprint_.domains[index].links) {
      if (link.keeps_apart()) {
        ties_.keep_apart(index, link.other, link.rule->kind == Kind::SameAttendees);
      } else {
        (reads_times_only(link.rule->kind) ? time_links_ : room_links_)[index].push_back(link);
      }
    }
  }
}

void State::load_students(const Attendance& attended) {
  for (int index = 0; index < blueprint_.class_count(); ++index) change(index, {});
  cost_ = 0;
  commit();
  sectioning_.load(attended, job_.budget);
  work_ += 5 * std::ssize(sectioning_.seats());
}

void State::load(const std::vector<Spot>& spots, const Attendance& attended) {
  load_students(attended);
  for (int index = 0; index < blueprint_.class_count(); ++index) {
    job_.budget.check_set_up();
    probe_time(scratch_, index, spots[index].time, kBarred, 0);
    drop(index, spots[index], probe_room(scratch_, spots[index].room, 0));
    commit();
  }
}

inline bool State::block(Probe& probe, int other, std::size_t most_blockers) {
  if (std::find(probe.blockers.begin(), probe.blockers.end(), other) != probe.blockers.end())
    return true;
  probe.blockers.push_back(other);
  return probe.blockers.size() <= most_blockers;
}

inline Cost State::pay_or_block(Probe& probe, int other, Cost price,
                                std::size_t most_blockers) const {
  if (price < probe.heavy || most_blockers == 0) return price;
  if (std::ranges::find(probe.blockers, other) != probe.blockers.end()) return 0;
  if (probe.blockers.size() >= most_blockers || has_moved(other) ||
      blueprint_.domains[other].open.size() == 1)
    return price;
  probe.blockers.push_back(other);
  return 0;
}

bool State::probe_time(Probe& probe, int index, int time, Cost most,
                       std::size_t most_blockers) const {
  const Domain::When& when = blueprint_.domains[index].times[time];
  probe.index = index;
  probe.time = time;
  probe.blockers.clear();
  probe.neighbours.clear();
  Cost price = when.price;
  work_ += 2 + std::ssize(time_links_[index]) / 4;
  for (const Link& link : time_links_[index]) {
    if (!is_placed(link.other) || link.holds(instance_, {when.time}, places_[link.other])) continue;
    if (link.rule->required
            ? !block(probe, link.other, most_blockers)
            : (price += pay_or_block(probe, link.other, link.price, most_blockers)) > most)
      return false;
  }
  const std::uint64_t* const near = near_.row(when.pattern);
  const std::uint64_t* const moved = moved_.row(0);
  for (const Ties::Block& ties : ties_.blocks(index)) {
    for (std::uint64_t hits = (near[ties.word] | moved[ties.word]) & (ties.apart | ties.sharing);
         hits != 0; hits &= hits - 1) {
      const int other = ties.word * 64 + std::countr_zero(hits);
      const Time& others = places_[other].time;
      const int between = slots_between(when.time, others);
      if (between >= blueprint_.longest_travel || !share_date(when.time, others)) continue;
      const std::uint64_t bit = hits & ~(hits - 1);
      const bool is_apart = (ties.apart & bit) != 0;
      Cost students = instance_.weights.student * ties_.shared(index, ties, bit);
      if (avoidable_share_ != kWhole && (has_rivals(index) || has_rivals(other)))
        students = students * avoidable_share_ / kWhole;
      ++work_;
      if (between >= 0) {
        probe.neighbours.push_back({other, between, (ties.travel & bit) != 0 ? kBarred : students});
      } else if (is_apart ? !block(probe, other, most_blockers)
                          : (price += pay_or_block(probe, other, students, most_blockers)) > most) {
        return false;
      }
    }
  }
  probe.price = price;
  probe.time_blockers = probe.blockers.size();
  return price <= most;
}

Cost State::probe_room(Probe& probe, int room, std::size_t most_blockers) const {
  const Domain& domain = blueprint_.domains[probe.index];
  if (!domain.is_open({probe.time, room})) return kBarred;
  const Place place = domain.place({probe.time, room});
  probe.blockers.resize(probe.time_blockers);
  ++work_;
  if (place.room != kNone) {
    for (const auto& [time, other] : guests_[place.room]) {
      // Each test alone passes too often for a branch to predict.
      const int misses = static_cast<int>((time.days & place.time.days) == 0) |
                         static_cast<int>((time.weeks & place.time.weeks) == 0) |
                         static_cast<int>(slots_between(time, place.time) >= 0);
      if (misses == 0 && other != probe.index && !block(probe, other, most_blockers))
        return kBarred;
    }
  }
  Cost price = probe.price + domain.rooms[room].price;
  for (const Link& link : room_links_[probe.index]) {
    if (!is_placed(link.other) || link.holds(instance_, place, places_[link.other])) continue;
    if (link.rule->required && !block(probe, link.other, most_blockers)) return kBarred;
    price += pay_or_block(probe, link.other, link.price, most_blockers);
  }
  for (const Probe::Neighbour& neighbour : probe.neighbours) {
    if (instance_.travel(place.room, places_[neighbour.index].room) <= neighbour.slots_between)
      continue;
    if (neighbour.price == kBarred && !block(probe, neighbour.index, most_blockers)) return kBarred;
    price += neighbour.price == kBarred ? 0 : neighbour.price;
  }
  return price;
}

Cost State::value_with(int set, int index, const Time& time) const {
  times_.clear();
  for (const int member : blueprint_.sets[set]->classes) {
    const Time& own = member == index ? time : places_[member].time;
    if (own.days != 0) times_.push_back(own);
  }
  work_ += 3 + 2 * std::ssize(times_);
  return blueprint_.set_value(set, times_);
}

Cost State::set_change(int index, int time) const {
  const Domain& domain = blueprint_.domains[index];
  Cost change = 0;
  for (const int set : domain.sets) {
    const Cost value = value_with(set, index, domain.times[time].time);
    if (blueprint_.sets[set]->required && value > 0) return kBarred;
    change += blueprint_.sets[set]->required ? 0 : value - set_values_[set];
  }
  return change;
}

Cost State::price_here(int index) const {
  probe_time(scratch_, index, spots_[index].time, kBarred, 0);
  return probe_room(scratch_, spots_[index].room, 0);
}

void State::put(int index, Spot spot) {
  if (const int old = places_[index].room; old != kNone) {
    *std::ranges::find(guests_[old], index, &Guest::index) = guests_[old].back();
    guests_[old].pop_back();
  }
  spots_[index] = spot;
  places_[index] = spot.time == kNone ? Place() : blueprint_.domains[index].place(spot);
  if (places_[index].room != kNone)
    guests_[places_[index].room].push_back({places_[index].time, index});
}

void State::assign_set(int set, Cost value) {
  if (blueprint_.sets[set]->required) {
    broken_sets_ += static_cast<int>(value > 0) - static_cast<int>(set_values_[set] > 0);
  } else {
    cost_ += value - set_values_[set];
  }
  set_values_[set] = value;
}

void State::change(int index, Spot spot) {
  if (!has_moved(index)) {
    moved_.flip(0, index);
    old_spots_.emplace_back(index, spots_[index]);
  }
  put(index, spot);
  work_ += 2;
  for (const int set : blueprint_.domains[index].sets) {
    old_sets_.emplace_back(set, set_values_[set]);
    assign_set(set, value_with(set, index, places_[index].time));
  }
}

void State::lift(int index, Cost price) {
  AULA_ASSERT(is_placed(index) && price != kBarred);
  cost_ -= price;
  change(index, {});
}

void State::drop(int index, Spot spot, Cost price) {
  AULA_ASSERT(blueprint_.domains[index].is_open(spot) && price != kBarred);
  cost_ += price;
  change(index, spot);
}

void State::commit() {
  for (const auto& [index, old] : old_spots_) {
    moved_.flip(0, index);
    if (old.time == spots_[index].time) continue;
    for (const int time : {old.time, spots_[index].time}) {
      if (time == kNone) continue;
      const std::vector<int>& patterns =
          blueprint_.near_patterns[blueprint_.domains[index].times[time].pattern];
      for (const int pattern : patterns) near_.flip(pattern, index);
      work_ += std::ssize(patterns) / 16;
    }
  }
  old_spots_.clear();
  old_sets_.clear();
  old_seats_.clear();
  old_cost_ = cost_;
}

void State::undo() {
  for (const auto& [index, old] : old_spots_) put(index, old);
  for (auto entry = old_sets_.rbegin(); entry != old_sets_.rend(); ++entry)
    assign_set(entry->first, entry->second);
  for (std::span<const int> log = old_seats_; !log.empty();) {
    const std::size_t size = sectioning_.requests()[log.back()].seat_count + 1;
    sectioning_.enrol(log.back(), log.last(size));
    log = log.first(log.size() - size);
  }
  cost_ = old_cost_;
  commit();
}

void State::enrol(int request, std::span<const int> classes, int conflicts) {
  cost_ += instance_.weights.student * conflicts;
  if (old_spots_.empty()) {
    old_cost_ = cost_;
  } else {
    const std::span<const int> old = sectioning_.seats_of(sectioning_.requests()[request]);
    old_seats_.insert(old_seats_.end(), old.begin(), old.end());
    old_seats_.push_back(request);
  }
  sectioning_.enrol(request, classes);
  work_ += 10;
}

}  // namespace aula::search::itc2019
