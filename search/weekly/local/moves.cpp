#include "search/weekly/local/moves.hpp"

#include <algorithm>

namespace aula::search::weekly::local {
namespace {

// Lifting and dropping cost several times what weighing does, so each lift serves several places.
constexpr int kTries = 8;

}  // namespace

Moves::Moves(State& state, std::uint64_t seed)
    : state_(state), draft_(state.draft()), random_(state.random() = cp::Random(seed)) {}

void Moves::refresh() {
  state_.list_on_long_days(on_long_days_);
  state_.list_payers(payers_);
}

int Moves::choose_lecture(const Mix& mix) {
  int lecture = kNone;
  if (!state_.is_valid() && random_.below(100) < mix.culprits) {
    lecture = state_.culprit(random_.pick(draft_.ledger.broken()));
  } else if (!on_long_days_.empty() && random_.below(100) < mix.long_days) {
    lecture = random_.pick(on_long_days_);
  } else if (!payers_.empty() && random_.below(100) < mix.payers) {
    lecture = random_.pick(payers_);
  }
  return lecture != kNone && state_.may_move(lecture) ? lecture : random_.pick(state_.region());
}

void Moves::try_any(const Mix& mix, double temperature) {
  temperature_ = temperature;
  const int lecture = choose_lecture(mix);
  if (!draft_.is_placed(lecture)) return;
  const int course = draft_.lectures[lecture].course;
  if (has_choices_ && draft_.instance.courses[course].choice != kNone && random_.below(5) == 0)
    return switch_alternative(lecture);
  int roll = random_.below(100);
  if ((roll -= mix.room_changes) < 0) return change_rooms(lecture);
  temperature_ = std::min(temperature, mix.hottest_for_times);
  if ((roll -= mix.chains) < 0 || (!state_.tied_to(course).empty() && random_.below(4) > 0))
    return shift_chain(lecture,
                       mix.chains_in_rooms > 0 && random_.below(100) < mix.chains_in_rooms);
  roll < mix.displacements ? displace(lecture) : relocate(lecture);
}

Start Moves::propose(int lecture, int within_reach) {
  const std::vector<Start>& starts = draft_.lectures[lecture].starts->all;
  const bool anywhere = within_reach < std::ssize(starts) && random_.below(10) == 0;
  return starts[random_.below(anywhere ? std::ssize(starts) : within_reach)];
}

bool Moves::place_best(int lecture) {
  const Starts& starts = *draft_.lectures[lecture].starts;
  const double hope = state_.hope(lecture);
  const int count = static_cast<int>(starts.all.size());
  const int cheapest = starts.count_within(0);
  const int offset = random_.below(cheapest);
  State::Offer best;
  for (int seen = 0; seen < count && best.weight > -hope; ++seen) {
    const Start start = starts.all[seen < cheapest ? (seen + offset) % cheapest : seen];
    const State::Offer offer = state_.weigh(lecture, start, kNone, best.weight, hope);
    if (offer.weight < best.weight && offer.place.slots != 0) best = offer;
  }
  if (best.place.slots != 0) state_.drop(lecture, best.place);
  return best.place.slots != 0;
}

void Moves::relocate(int lecture) {
  const Place home = draft_.places[lecture];
  const int reach = state_.within_reach(lecture, home.start);
  State::Offer best{-state_.lift(lecture), home};
  const double hope = state_.hope(lecture);
  for (int tries = 0; tries < kTries; ++tries) {
    const double most = best.weight + allowance();
    const State::Offer offer =
        state_.weigh(lecture, propose(lecture, reach), home.room, most, hope);
    if (offer.weight <= most) best = offer;
  }
  state_.drop(lecture, best.place);
}

/// The lecture takes another's place. That one tries the first's, lined up with either end, and
/// then some others. With nobody in the way, it is a relocation.
void Moves::displace(int lecture) {
  const Place home = draft_.places[lecture];
  const Start target = propose(lecture, state_.within_reach(lecture, home.start));
  const Place there = draft_.place(lecture, target, home.room);
  const int course = draft_.lectures[lecture].course;
  Lottery obstacles(random_);
  // One of the same course comes first if it bars the whole day, and then no other would do.
  state_.for_each_obstacle(lecture, there, [&](int other) {
    obstacles.enter(other);
    return draft_.lectures[other].course != course && random_.below(2) == 0;
  });
  const int other =
      obstacles.winner() != kNone ? obstacles.winner() : state_.rival_for_room(lecture, there);
  if (other == kNone) return relocate(lecture);
  if (!state_.may_move(other)) return;
  const Place other_home = draft_.places[other];
  double most = allowance() - state_.lift(lecture);
  most -= state_.lift(other);
  const double other_hope = state_.hope(other);
  const State::Offer first =
      state_.weigh(lecture, target, home.room, most + other_hope, state_.hope(lecture));
  if (first.weight <= most + other_hope) {
    most -= state_.drop(lecture, first.place);
    const double hope = state_.hope(other);
    const int reach = state_.within_reach(other, other_home.start);
    const int longer_by = draft_.lectures[lecture].length - draft_.lectures[other].length;
    for (int tries = longer_by == 0 ? 1 : 0; tries < kTries; ++tries) {
      const Start start =
          tries < 2 ? Start{home.start.day,
                            static_cast<std::int16_t>(home.start.slot + tries * longer_by)}
                    : propose(other, reach);
      if (tries < 2 && !draft_.lectures[other].starts->has(start.day, start.slot)) continue;
      const State::Offer second = state_.weigh(other, start, other_home.room, most, hope);
      if (second.weight > most) continue;
      state_.drop(other, second.place);
      return;
    }
    state_.lift(lecture);
  }
  state_.drop(lecture, home);
  state_.drop(other, other_home);
}

}  // namespace aula::search::weekly::local
