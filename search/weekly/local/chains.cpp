#include "search/weekly/local/moves.hpp"

// The moves of several lectures at once.

#include <algorithm>

namespace aula::search::weekly::local {

/// Returns false if the lecture cannot move that way.
bool Moves::add_step(int lecture, int days, int slots, int direction) {
  if (std::ranges::count(steps_, lecture, &Step::lecture) > 0) return true;
  const Place& from = draft_.places[lecture];
  const int day = from.start.day + direction * days;
  const int slot = from.start.slot + direction * slots;
  if (!state_.may_move(lecture) || !draft_.lectures[lecture].starts->has(day, slot)) return false;
  const Start start{static_cast<std::int16_t>(day), static_cast<std::int16_t>(slot)};
  steps_.push_back({lecture, from, draft_.place(lecture, start, kAnyRoom), direction});
  return true;
}

/// What is tied to a lecture of the chain goes along. What is in its way moves the opposite way, as
/// in a Kempe chain, or is pushed ahead. That includes whoever has the room of a lecture that is to
/// keep it. Returns false if that takes more than `longest` lectures.
bool Moves::close_chain(int days, int slots, int longest, bool pushes, bool keeps_rooms) {
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    const Step step = steps_[at];
    draft_.for_each_placed(state_.tied_to(draft_.lectures[step.lecture].course), [&](int partner) {
      if (steps_.size() < kLongestChain && !add_step(partner, days, slots, step.direction)) return;
      longest = std::min(longest + 1, kLongestChain);
    });
    const auto clear_away = [&](int other) {
      return add_step(other, days, slots, pushes ? step.direction : -step.direction) &&
             std::ssize(steps_) <= longest;
    };
    if (!state_.for_each_obstacle(step.lecture, step.to, clear_away)) return false;
    const bool is_bound_to_room = keeps_rooms || state_.rooms().options(step.lecture).size() == 1;
    if (draft_.scope.counts_rooms || !is_bound_to_room) continue;
    const Place in_room{step.to.slots, step.to.start, step.from.room};
    if (!state_.rooms().for_each_obstacle(step.lecture, in_room, clear_away)) return false;
  }
  return true;
}

void Moves::shift_chain(int lecture, bool keeps_rooms) {
  const Start home = draft_.places[lecture].start;
  const bool pushes = random_.below(8) == 0;
  const Start target =
      pushes ? Start{home.day, static_cast<std::int16_t>(home.slot + 2 * random_.below(2) - 1)}
             : propose(lecture, state_.within_reach(lecture, home));
  const int days = target.day - home.day;
  const int slots = target.slot - home.slot;
  steps_.clear();
  if (!add_step(lecture, days, slots, 1)) return;
  // While something is broken, a chain that leaves a clash behind may still be a gain.
  if (close_chain(days, slots, random_.between(2, 10), pushes, keeps_rooms) || !state_.is_valid())
    try_steps();
}

/// The lecture, or all of its course, takes another room. Those who were there get the best left.
void Moves::change_rooms(int lecture) {
  const Rooms::Options& options = state_.rooms().options(lecture);
  if (options.size() < 2) return;
  const int course = draft_.lectures[lecture].course;
  int first = draft_.first_of[course];
  int last = draft_.first_of[course + 1];
  int room = draft_.places[random_.between(first, last - 1)].room;
  if (room == kNone || room == draft_.places[lecture].room) {
    const int among = random_.below(2) == 0 ? static_cast<int>(options.size())
                                            : random_.below(options.size()) + 1;
    room = options[random_.below(among)].room;
  }
  if (random_.below(2) == 0 || last - first > kLongestChain) {
    first = lecture;
    last = lecture + 1;
  }
  steps_.clear();
  for (int own = first; own < last; ++own) {
    const Place& from = draft_.places[own];
    const Place to{from.slots, from.start, room};
    if (from.room == room || !state_.may_move(own)) continue;
    if (state_.rooms().price(own, to) == kNever || state_.rooms().weigh_clashes(own, to) == kNever)
      return;
    steps_.push_back({own, from, to, 1});
  }
  for (std::size_t at = 0, movers = steps_.size(); at < movers; ++at) {
    const Step step = steps_[at];
    const auto evict = [&](int other) { return add_step(other, 0, 0, 1); };
    if (!state_.rooms().for_each_obstacle(step.lecture, step.to, evict)) return;
    draft_.for_each_placed(state_.tied_to(course), evict);
  }
  try_steps();
}

/// Another teacher, or the other weeks, takes over the lectures at their present times.
void Moves::switch_alternative(int lecture) {
  const model::Course& course = draft_.instance.courses[draft_.lectures[lecture].course];
  const std::vector<std::vector<int>>& alternatives =
      draft_.instance.choices[course.choice].alternatives;
  const std::vector<int>& old = alternatives[course.alternative];
  const std::vector<int>& fresh = random_.pick(alternatives);
  // Alternatives with other virtual rooms have other numbers of companions.
  if (&old == &fresh || old.size() != fresh.size()) return;
  steps_.clear();
  for (std::size_t at = 0; at < old.size(); ++at) {
    for (int own = draft_.first_of[old[at]], heir = draft_.first_of[fresh[at]];
         own < draft_.first_of[old[at] + 1]; ++own, ++heir) {
      const Starts& starts = *draft_.lectures[heir].starts;
      if (!state_.may_move(own) || !state_.may_move(heir) || starts.all.empty()) return;
      Start start = draft_.places[own].start;
      if (!starts.has(start.day, start.slot) || (own == lecture && random_.below(2) == 0))
        start = random_.pick(starts.all);
      steps_.push_back({own, draft_.places[own], {}, 1});
      steps_.push_back({heir, {}, draft_.place(heir, start, kAnyRoom), 1});
    }
  }
  try_steps();
}

void Moves::try_steps() {
  double most = allowance();
  for (const Step& step : steps_) {
    if (step.from.slots != 0) most -= state_.lift(step.lecture);
  }
  finish_steps(most);
}

bool Moves::finish_steps(double most) {
  double hope = 0;
  for (const Step& step : steps_)
    hope += step.to.slots != 0 ? state_.hope(step.lecture) + state_.hope_in_week(step.lecture) : 0;
  auto step = steps_.begin();
  // The first few of a chain may break rules that the later ones mend, so only much ends it early.
  const double slack = hope + std::abs(most);
  for (; step != steps_.end() && most + slack >= 0; ++step) {
    if (step->to.slots == 0) continue;
    if (step->to.room == kAnyRoom) {
      step->to.room = step->from.room;
      if (!draft_.scope.counts_rooms)
        step->to = state_.weigh_rooms(step->lecture, step->to, kNever).place;
      if (step->to.slots == 0) break;
    }
    most -= state_.drop(step->lecture, step->to);
  }
  if (step == steps_.end() && most >= 0) return true;
  while (step != steps_.begin()) {
    if ((--step)->to.slots != 0) state_.lift(step->lecture);
  }
  for (const Step& undone : steps_) {
    if (undone.from.slots != 0) state_.drop(undone.lecture, undone.from);
  }
  return false;
}

}  // namespace aula::search::weekly::local
