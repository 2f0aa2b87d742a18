#include "search/weekly/local/stage.hpp"

#include <algorithm>

namespace aula::search::weekly::local {

Stage::Stage(const encoding::Blueprint& blueprint, Scope scope, const Parameters& parameters,
             double least_steps, std::uint64_t seed)
    : parameters_(parameters),
      least_weight_(least_steps * scope.step),
      weighting_(parameters),
      state_(blueprint, scope),
      moves_(state_, seed) {
  mix.strained = parameters.strained_percent;
  mix.payers = parameters.payer_percent;
  // Where only the length of days counts, clashes lead wherever a chain would, and sooner.
  const auto is_plain = [&](const model::Rule& rule) {
    return Calendars::limits_day_length(rule) ||
           Calendars::wants_different_days(blueprint.instance, rule);
  };
  mix.chains =
      std::ranges::all_of(blueprint.instance.rules, is_plain) ? 0 : parameters.chain_percent;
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
  refresh_at_ = 0;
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
  weighting_.restart(state_, floor_at(temperature));
}

double Stage::floor_at(double temperature) const {
  return std::max(parameters_.weight_least * temperature, least_weight_);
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
  const std::int64_t lectures = std::ssize(state_.region());
  const std::int64_t batch = std::min<std::int64_t>(lectures, parameters_.anneal_batch);
  // These two visit the whole region.
  if (moves_made_ >= refresh_at_) {
    refresh_at_ = moves_made_ + 2 * lectures;
    moves_.refresh();
    if (steering) state_.steer_rooms(*steering);
  }
  mix.culprits = progress >= Weighting::kInsistFrom ? parameters_.repair_culprit_percent
                                                    : parameters_.culprit_percent;
  saw_valid_ = state_.is_valid();
  for (std::int64_t move = 0; move < batch; ++move) {
    moves_.try_any(mix, temperature);
    if (!state_.is_valid()) continue;
    saw_valid_ = true;
    if (state_.cost() < best_cost_) note_best();
  }
  // The latest of equals has come furthest across its plateau.
  if (state_.is_valid() && state_.cost() == best_cost_) note_best();
  weighting_.adapt_in_run(state_, floor_at(temperature), progress);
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
