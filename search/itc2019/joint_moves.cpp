#include "search/itc2019/joint_moves.hpp"

namespace aula::search::itc2019 {

JointMoves::JointMoves(State& state, ClassMoves& classes, StudentMoves& students,
                       std::uint64_t seed)
    : state_(state),
      classes_(classes),
      students_(students),
      sectioning_(state.sectioning()),
      instance_(state.blueprint().instance),
      random_(seed) {}

void JointMoves::try_any(double temperature) {
  if (classes_.movable().empty()) return;
  const int index = random_.pick(classes_.movable());
  const auto allowance = static_cast<Cost>(allowances_.draw(random_, temperature));
  const Cost budget = state_.cost() + allowance;
  const Cost in_full = state_.price_here(index);
  state_.weigh_avoidable_conflicts(state_.parameters().itc_avoidable_share);
  // The conflicts that it leaves behind are real, so leaving them counts in full.
  const bool has_moved = classes_.propose(index, allowance + in_full - state_.price_here(index));
  state_.weigh_avoidable_conflicts(1);
  if (!has_moved) return;
  price_in_full();
  if (state_.cost() > budget) mend_conflicts(budget);
  state_.cost() <= budget ? state_.commit() : state_.undo();
}

/// Makes the tentative move again.
void JointMoves::price_in_full() {
  moved_.clear();
  for (const auto& [index, old] : state_.old_spots())
    moved_.emplace_back(index, state_.spots()[index]);
  state_.undo();
  for (const auto& [index, spot] : moved_) state_.lift(index, state_.price_here(index));
  for (const auto& [index, spot] : moved_) {
    state_.probe_time(probe_, index, spot.time, State::kBarred, 0);
    state_.drop(index, spot, state_.probe_room(probe_, spot.room, 0));
  }
}

bool JointMoves::is_conflict(Conflict conflict) const {
  const int a = sectioning_.seats()[conflict.seat];
  const int b = sectioning_.seats()[conflict.other_seat];
  return a != kNone && b != kNone && !can_attend_both(instance_, state_.place(a), state_.place(b));
}

void JointMoves::list_conflicts() {
  conflicts_.clear();
  const std::vector<int>& seats = sectioning_.seats();
  for (const auto& [index, spot] : moved_) {
    const Place& place = state_.place(index);
    const bool has_rivals = state_.has_rivals(index);
    for (const int number : sectioning_.roster(index)) {
      const Sectioning::Request& request = sectioning_.requests()[number];
      const int seat = request.first_seat + instance_.classes[index].subpart;
      for (const int& other : sectioning_.seats_of_student(request.student)) {
        if (other == kNone || other == index || (!has_rivals && !state_.has_rivals(other)) ||
            can_attend_both(instance_, place, state_.place(other)))
          continue;
        if (other > index || !state_.has_moved(other))
          conflicts_.push_back({seat, static_cast<int>(&other - seats.data())});
      }
    }
    state_.charge(std::ssize(sectioning_.roster(index)));
  }
}

/// Gives up once mending all that are left would not be enough.
void JointMoves::mend_conflicts(Cost budget) {
  list_conflicts();
  random_.shuffle(conflicts_);
  const auto mend = [&](int seat) {
    return state_.has_rivals(sectioning_.seats()[seat]) &&
           students_.improve(sectioning_.request_of(seat));
  };
  while (!conflicts_.empty() &&
         state_.cost() - instance_.weights.student * std::ssize(conflicts_) <= budget) {
    Conflict conflict = conflicts_.back();
    conflicts_.pop_back();
    if (random_.below(2) == 0) std::swap(conflict.seat, conflict.other_seat);
    if (is_conflict(conflict) && !mend(conflict.seat)) mend(conflict.other_seat);
  }
}

}  // namespace aula::search::itc2019
