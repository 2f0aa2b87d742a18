#include "search/weekly/clash_moves.hpp"

namespace aula::search::weekly {

namespace {

// Lifting and dropping cost several times what weighing does, so each lift serves several places.
constexpr int kTries = 8;

}  // namespace

// The rolls below are percentages. Most moves go to a lecture that breaks or pays something.
void ClashMoves::try_any(double temperature) {
  int lecture = random_.below(100) < 60 ? state_.culprit(random_) : model::kNone;
  if (lecture == model::kNone || !state_.may_move(lecture)) {
    lecture = random_.pick(state_.region());
    for (int draws = 0; draws < 2 && state_.start(lecture).light == 0; ++draws) {
      lecture = random_.pick(state_.region());
    }
  }
  if (random_.below(100) < 50) {
    displace(lecture, temperature);
  } else {
    relocate(lecture, temperature);
  }
}

const ClashState::Start& ClashMoves::propose(int lecture) {
  const std::vector<Start>& starts = state_.starts(lecture);
  const bool anywhere = random_.below(100) < 10;
  return starts[random_.below(anywhere ? std::ssize(starts) : state_.start(lecture).within_reach)];
}

void ClashMoves::relocate(int lecture, double temperature) {
  const Start* place = &state_.start(lecture);
  double weight = state_.lift(lecture);
  for (int tries = 0; tries < kTries; ++tries) {
    const Start& start = propose(lecture);
    const double most = weight + allowances_.draw(random_, temperature);
    if (const double there = state_.weigh(lecture, start, most); there <= most) {
      place = &start;
      weight = there;
    }
  }
  state_.drop(lecture, *place);
}

/// The lecture takes another's place. That one tries the first's, lined up with either end, and
/// then some others.
void ClashMoves::displace(int lecture, double temperature) {
  const Start& target = propose(lecture);
  const int other = state_.obstacle(lecture, target, random_);
  if (other == model::kNone || !state_.may_move(other)) return;
  const Start& own_place = state_.start(lecture);
  const Start& other_place = state_.start(other);
  double most = allowances_.draw(random_, temperature) + state_.lift(lecture) + state_.lift(other);
  most -= state_.weigh(lecture, target, most);
  if (most >= 0) {
    state_.drop(lecture, target);
    const int longer_by = model::day_length(own_place.slots) - model::day_length(other_place.slots);
    for (int tries = longer_by == 0 ? 1 : 0; tries < kTries; ++tries) {
      const Start* const start =
          tries < 2 ? state_.start_at(other, own_place.day, own_place.slot + tries * longer_by)
                    : &propose(other);
      if (start != nullptr && state_.weigh(other, *start, most) <= most) {
        return state_.drop(other, *start);
      }
    }
    state_.lift(lecture);
  }
  state_.drop(lecture, own_place);
  state_.drop(other, other_place);
}

}  // namespace aula::search::weekly
