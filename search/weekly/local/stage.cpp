#include "search/weekly/local/stage.hpp"

#include <algorithm>

namespace aula::search::weekly::local {

Stage::Stage(const encoding::Blueprint& blueprint, Scope scope, const Parameters& parameters,
             Weighting weighting, std::uint64_t seed)
    : parameters_(parameters),
      weighting_(weighting),
      state_(blueprint, scope),
      moves_(state_, seed) {
  mix.long_days = parameters.long_day_percent;
  mix.payers = parameters.payer_percent;
  // Where only the length of days counts, clashes lead wherever a chain would, and sooner.
  const auto is_plain = [&](const model::Rule& rule) {
    return Calendars::limits_day_length(rule) ||
           Calendars::wants_different_days(blueprint.instance, rule);
  };
  mix.chains =
      std::ranges::all_of(blueprint.instance.rules, is_plain) ? 0 : parameters.chain_percent;
  mix.displacements = (100 - mix.chains) * parameters.displace_percent / 100;
  mix.room_changes = !scope.counts_rooms && blueprint.rooms_matter ? 10 : 0;
}

void Stage::load(const model::Schedule& meetings, std::vector<int> region) {
  state_.load(meetings);
  const Draft& draft = state_.draft();
  std::vector<int> unseated;
  for (int lecture = 0; lecture < draft.size(); ++lecture) {
    const model::Meeting& meeting = meetings[lecture];
    if (meeting.day != kNone && meeting.room == kNone && !state_.rooms().options(lecture).empty() &&
        !draft.instance.courses[meeting.course].need(meeting.index).room_optional)
      unseated.push_back(lecture);
  }
  // Large classes first, so that they find the large rooms free.
  std::ranges::stable_sort(unseated, std::greater(), [&](int lecture) {
    return draft.instance.courses[meetings[lecture].course].students;
  });
  for (const int lecture : unseated) {
    const Place time = draft.places[lecture];
    state_.lift(lecture);
    state_.drop(lecture, state_.weigh_rooms(lecture, time, kNever).place);
  }
  if (std::ssize(region) < draft.size()) state_.confine(std::move(region));
  forget_best();
}

bool Stage::follow(const model::Schedule& meetings) {
  const Draft& draft = state_.draft();
  const auto alike = [](const Draft::Lecture& lecture, const model::Meeting& meeting) {
    return lecture.course == meeting.course && lecture.length == meeting.length;
  };
  if (!std::ranges::equal(draft.lectures, meetings, alike)) return false;
  for (int lecture = 0; lecture < draft.size(); ++lecture) {
    if (state_.may_move(lecture) || draft.meeting(lecture) == meetings[lecture]) continue;
    state_.lift(lecture);
    state_.drop(lecture, draft.place(meetings[lecture], lecture));
  }
  return true;
}

void Stage::start_weights(double temperature) {
  state_.set_weights(parameters_.weight_first * temperature, parameters_.heavy_first);
}

void Stage::adapt_weights(double temperature, double progress) {
  const double least = std::max(parameters_.weight_least * temperature,
                                weighting_.least_steps * state_.draft().scope.step);
  if (progress >= 1) return state_.adapt(0, parameters_.weight_rate_overtime, least);
  const double crowding =
      std::max(1.0, state_.region_constraint_count() / parameters_.broken_rules);
  state_.adapt(geometric(parameters_.broken_first, parameters_.broken_last, progress) / crowding,
               weighting_.rate, least);
}

void Stage::forget_best() {
  best_cost_ = kInfinite;
  best_.clear();
}

void Stage::note_best() {
  best_cost_ = state_.cost();
  best_.resize(state_.region().size());
  std::ranges::transform(state_.region(), best_.begin(),
                         [&](int at) { return state_.draft().places[at]; });
}

std::int64_t Stage::anneal(double temperature, double progress) {
  constexpr std::int64_t kLongestBatch = 4096;
  const std::vector<int>& region = state_.region();
  const std::int64_t batch = std::min(2 * std::ssize(region), kLongestBatch);
  moves_.refresh();
  if (steering) state_.steer_rooms(*steering);
  saw_valid_ = state_.is_valid();
  for (std::int64_t move = 0; move < batch; ++move) {
    moves_.try_any(mix, temperature);
    if (!state_.is_valid()) continue;
    saw_valid_ = true;
    if (state_.cost() < best_cost_) note_best();
  }
  // The latest of equals has come furthest across its plateau.
  if (state_.is_valid() && state_.cost() == best_cost_) note_best();
  adapt_weights(temperature, progress);
  moves_made_ += batch;
  return batch + state_.take_work();
}

model::Schedule Stage::with_best(model::Schedule meetings) const {
  const Draft& draft = state_.draft();
  for (std::size_t at = 0; at < best_.size(); ++at) {
    model::Meeting& old = meetings[state_.region()[at]];
    model::Meeting now = draft.meeting(state_.region()[at], best_[at]);
    if (draft.scope.counts_rooms)
      now.room = now.day == old.day && now.start == old.start ? old.room : kNone;
    old = now;
  }
  return meetings;
}

}  // namespace aula::search::weekly::local
