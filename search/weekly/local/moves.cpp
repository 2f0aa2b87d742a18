#include "search/weekly/local/moves.hpp"

#include <algorithm>

#include "cp/assert.hpp"

namespace aula::search::weekly::local {
namespace {

// The starts at which one move may weigh the rest.
constexpr int kTries = 8;

}  // namespace

Moves::Moves(State& state, std::uint64_t seed)
    : state_(state),
      draft_(state.draft()),
      random_(state.random() = cp::Random(seed)),
      bundles_(state) {}

void Moves::refresh() {
  state_.list_payers(payers_);
}

int Moves::choose_lecture(const Mix& mix) {
  int lecture = kNone;
  if (!state_.is_valid() && random_.below(100) < mix.culprits) {
    lecture = state_.culprit(random_.pick(draft_.ledger.broken()));
  } else if (!state_.strained().empty() && random_.below(100) < mix.strained) {
    lecture = random_.pick(state_.strained());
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
  if (roll >= mix.chains) {
    if (state_.tied_to(course).empty()) return relocate(lecture);
    if (const Bundle* bundle = movable_bundle(lecture)) {
      relocate_bundle(*bundle);
      return;
    }
    if (random_.below(2) == 0) return relocate(lecture);
  }
  shift_chain(lecture, mix.chains_in_rooms > 0 && random_.below(100) < mix.chains_in_rooms);
}

Start Moves::propose(int lecture, int within_reach) {
  const std::vector<Start>& starts = draft_.lectures[lecture].starts->all;
  const bool anywhere = within_reach < std::ssize(starts) && random_.below(10) == 0;
  return starts[random_.below(anywhere ? std::ssize(starts) : within_reach)];
}

bool Moves::place_best(int lecture) {
  constexpr double kTieBreak = 1e-3;
  AULA_ASSERT(!draft_.is_placed(lecture));
  temperature_ = kTieBreak * draft_.scope.step;
  const Bundle* bundle = bundles_.of(lecture);
  const auto is_placed = [&](int member) { return draft_.is_placed(member); };
  if (bundle != nullptr && std::ranges::none_of(bundle->lectures, is_placed) &&
      relocate_bundle(*bundle))
    return true;
  WeekWeights& week = state_.weigh_week(lecture);
  const Start start = week.draw(WeekWeights::noise(random_), temperature_);
  const State::Offer best = draw_place(lecture, week, start, {}, draft_.grid.size());
  if (best.place.slots != 0) state_.drop(lecture, best.place);
  return best.place.slots != 0;
}

State::Offer Moves::draw_place(int lecture, WeekWeights& week, Start start, State::Offer best,
                               int tries) {
  const int usual_room = best.place.room;
  const double hope = state_.hope(lecture);
  for (; tries > 0; --tries, start = week.lightest()) {
    const double weight = std::exchange(week[start], static_cast<float>(kNever));
    if (weight - hope >= std::min(best.weight, kNever / 2)) break;
    const State::Offer rest = state_.weigh_rest(lecture, start, usual_room, best.weight - weight);
    if (rest.place.slots != 0 && weight + rest.weight < std::min(best.weight, kNever / 2))
      best = {weight + rest.weight, rest.place};
  }
  return best;
}

void Moves::relocate(int lecture) {
  const Place home = draft_.places[lecture];
  if (state_.is_plain(lecture)) {
    WeekWeights& week = state_.weigh_week(lecture);
    const Start start = week.draw(WeekWeights::noise(random_), temperature_);
    if (start == home.start) return;
    state_.lift(lecture);
    state_.drop(lecture, draft_.place(lecture, start, home.room));
    return;
  }
  const double at_home = -state_.lift(lecture);
  WeekWeights& week = state_.weigh_week(lecture);
  const float* noise = WeekWeights::noise(random_);
  const State::Offer stay{at_home + temperature_ * noise[draft_.grid.cell(home.start)], home};
  state_.drop(lecture,
              draw_place(lecture, week, week.draw(noise, temperature_), stay, kTries).place);
}

/// Null unless all its lectures are in the week and may move.
const Bundle* Moves::movable_bundle(int lecture) {
  const Bundle* bundle = bundles_.of(lecture);
  const auto is_free = [&](int member) {
    return state_.may_move(member) && draft_.is_placed(member);
  };
  return bundle != nullptr && std::ranges::all_of(bundle->lectures, is_free) ? bundle : nullptr;
}

/// An option is drawn by what its lectures would weigh each alone. That leaves out rooms and what
/// they do to each other's days, so Metropolis's rule then judges the difference.
bool Moves::relocate_bundle(const Bundle& bundle) {
  const bool is_placed = draft_.is_placed(bundle.lectures.front());
  double most = is_placed ? allowance() : kNever / 2;
  steps_.clear();
  for (const int member : bundle.lectures) {
    steps_.push_back({member, draft_.places[member], {}, 1});
    if (is_placed) most -= state_.lift(member);
  }
  const int count = bundle.option_count();
  const float* noise = WeekWeights::noise(random_);
  option_weights_.assign(count, 0);
  const Start* starts = bundle.starts.data();
  for (const Step& step : steps_) {
    WeekWeights& week = state_.weigh_week(step.lecture);
    if (is_placed) most -= week[step.from.start];
    for (float& weight : option_weights_) weight += week[*starts++];
  }
  state_.add_work(count * std::ssize(steps_) / 8);
  int best = 0;
  float least = kNever;
  for (int option = 0; option < count; ++option) {
    const float weight = option_weights_[option] + static_cast<float>(temperature_) * noise[option];
    if (weight < least) std::tie(best, least) = std::pair(option, weight);
  }
  for (std::size_t at = 0; at < steps_.size(); ++at)
    steps_[at].to = draft_.place(steps_[at].lecture, bundle.starts[at * count + best], kAnyRoom);
  return finish_steps(most + option_weights_[best]);
}

}  // namespace aula::search::weekly::local
