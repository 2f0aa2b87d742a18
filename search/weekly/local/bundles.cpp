#include "search/weekly/local/bundles.hpp"

#include <algorithm>

namespace aula::search::weekly::local {
namespace {

bool are_held_together(const model::Instance& instance, int a, int b) {
  return instance.courses[a].choice == instance.courses[b].choice &&
         instance.courses[a].alternative == instance.courses[b].alternative;
}

}  // namespace

const Bundle* Bundles::of_tied(int lecture) {
  if (std::exchange(edition_, state_.edition()) != state_.edition()) {
    bundles_.clear();
    of_lecture_.assign(draft_.size(), kNone);
  }
  if (of_lecture_[lecture] == kNone) gather(lecture);
  const Bundle& bundle = bundles_[of_lecture_[lecture]];
  return bundle.starts.empty() ? nullptr : &bundle;
}

void Bundles::gather(int lecture) {
  std::vector<int> lectures{lecture};
  const int number = of_lecture_[lecture] = static_cast<int>(bundles_.size());
  for (std::size_t at = 0; at < lectures.size(); ++at) {
    for (const int course : state_.tied_to(draft_.lectures[lectures[at]].course)) {
      if (!are_held_together(draft_.instance, course, draft_.lectures[lecture].course)) continue;
      for (int other = draft_.first_of[course]; other < draft_.first_of[course + 1]; ++other) {
        if (of_lecture_[other] != kNone) continue;
        of_lecture_[other] = number;
        lectures.push_back(other);
      }
    }
  }
  std::vector<Start> starts = list_options(lectures);
  bundles_.push_back({std::move(lectures), std::move(starts)});
}

std::vector<Start> Bundles::list_options(const std::vector<int>& lectures) {
  constexpr std::size_t kMostOptions = 1024;
  constexpr int kMostTrials = 100'000;
  constexpr std::size_t kMostLectures = 64;
  static_assert(kMostOptions <= WeekWeights::kMostNoise);
  if (lectures.size() < 2 || lectures.size() > kMostLectures) return {};
  std::vector<std::vector<Start>> found(lectures.size());
  model::Schedule placed;
  std::vector<std::size_t> next{0};  // For each placed lecture and one more, the start to try.
  int trials = 0;
  for (; !next.empty() && trials < kMostTrials && found.front().size() <= kMostOptions; ++trials) {
    const int lecture = lectures[placed.size()];
    const std::vector<Start>& starts = draft_.lectures[lecture].starts->all;
    if (next.back() == starts.size()) {
      next.pop_back();
      if (!placed.empty()) placed.pop_back();
      continue;
    }
    const model::Meeting meeting =
        draft_.meeting(lecture, draft_.place(lecture, starts[next.back()++]));
    if (std::ranges::any_of(
            placed, [&](const model::Meeting& other) { return state_.clash(meeting, other); }))
      continue;
    if (next.size() < lectures.size()) {
      placed.push_back(meeting);
      next.push_back(0);
      continue;
    }
    for (std::size_t at = 0; at < lectures.size(); ++at)
      found[at].push_back(draft_.lectures[lectures[at]].starts->all[next[at] - 1]);
  }
  state_.add_work(2 * trials);
  std::vector<Start> all;
  for (const std::vector<Start>& own : found) all.insert(all.end(), own.begin(), own.end());
  return next.empty() ? all : std::vector<Start>();
}

}  // namespace aula::search::weekly::local
