#include "search/weekly/ties/discomfort.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "model/clock.hpp"
#include "model/weekly/rules/measures/table.hpp"

namespace aula::search::weekly::ties {
namespace {

using model::DayMask;

constexpr double kRepeat = 3;
constexpr double kNoLunch = 2.5;
/// For each hour between two lectures that is no gap, as lunch is not: a half day is better still.
constexpr double kWait = 0.25;
/// Times the square of the hours by which a day is longer than a short one.
constexpr double kLongDay = 0.12;
constexpr double kShortDayHours = 4;

constexpr model::Amount kLunchLength{45, true};

model::BreakPlaces break_between(const Problem& problem, const char* from, const char* to) {
  return {problem, {.hours = {{.from_time = from, .to_time = to}}}, kLunchLength};
}

bool has_break(const model::BreakPlaces& places, int day, DayMask busy) {
  return places.days[day].empty() || std::ranges::any_of(places.days[day], [&](const auto& place) {
           return (model::slot_run(place.first, place.second) & busy) == 0;
         });
}

/// Around noon, except on the days on which the calendar itself leaves time for it.
model::BreakPlaces usual_lunch(const Problem& problem, const model::Instance& instance) {
  if (!model::Clock(problem).tells_time()) return {problem, {}, {1}};
  model::BreakPlaces lunch = break_between(problem, "12:00", "14:00");
  const model::BreakPlaces wide = break_between(problem, "11:00", "15:00");
  for (int day = 0; day < instance.days; ++day) {
    if (!has_break(wide, day, ~instance.breaks[day])) continue;
    lunch.days[day].clear();
    lunch.excused.slots[day] = 0;
  }
  return lunch;
}

/// For each subject, the sets of courses that somebody has in one week.
std::vector<std::set<std::vector<int>>> weeks_of_subjects(const model::Instance& instance) {
  std::vector<std::set<std::vector<int>>> weeks(instance.subjects.size());
  for (const model::Clique& clique : instance.cliques) weeks[clique.subject].insert(clique.courses);
  for (std::size_t at = 0; at < weeks.size(); ++at) {
    const model::Subject& subject = instance.subjects[at];
    if (subject.is_part || subject.kind > model::SubjectKind::Course) {
      weeks[at].clear();
    } else if (subject.kind == model::SubjectKind::Group) {
      weeks[at] = {subject.tracks.begin(), subject.tracks.end()};
    } else {
      std::set<int> alone(subject.courses.begin(), subject.courses.end());
      for (const std::vector<int>& courses : weeks[at]) {
        for (const int course : courses) alone.erase(course);
      }
      for (const int course : alone) weeks[at].insert({course});
    }
  }
  return weeks;
}

}  // namespace

Discomfort::Discomfort(const Problem& problem, const model::Instance& instance,
                       const model::Schedule& schedule)
    : instance_(instance),
      hours_per_slot_(model::Clock(problem).tells_time() ? instance.bells->period() / 60.0 : 1),
      diaries_of_(schedule.size()) {
  const std::vector<int> lunch_of = add_lunches(problem);
  std::vector<std::vector<int>> lectures_of(instance.courses.size());
  for (int at = 0; at < std::ssize(schedule); ++at) lectures_of[schedule[at].course].push_back(at);
  const std::vector<std::set<std::vector<int>>> weeks = weeks_of_subjects(instance);
  for (std::size_t subject = 0; subject < weeks.size(); ++subject) {
    for (const std::vector<int>& courses : weeks[subject]) {
      Diary diary{{}, &instance.subjects[subject], lunch_of[subject]};
      for (const int course : courses)
        diary.lectures.insert(diary.lectures.end(), lectures_of[course].begin(),
                              lectures_of[course].end());
      if (diary.lectures.empty()) continue;
      for (const int lecture : diary.lectures)
        diaries_of_[lecture].push_back(static_cast<int>(diaries_.size()));
      diaries_.push_back(std::move(diary));
    }
  }
}

/// Returns each subject's: the break that a rule gives it, or else the usual one.
std::vector<int> Discomfort::add_lunches(const Problem& problem) {
  lunches_.push_back(usual_lunch(problem, instance_));
  std::vector<int> lunch_of(instance_.subjects.size());
  for (std::size_t at = 0; at < problem.distributions.size(); ++at) {
    const model::Statement& stated = (*instance_.statements)[at];
    if (stated.demand.form != model::Form::Measure ||
        stated.demand.row != model::measure_row<model::measures::BlockedRuns>() ||
        !problem.distributions[at].with_tag.empty())
      continue;
    for (const int subject : stated.subjects) {
      if (lunch_of[subject] == 0) lunch_of[subject] = static_cast<int>(lunches_.size());
    }
    lunches_.emplace_back(problem, problem.distributions[at], stated.demand.parameter);
  }
  return lunch_of;
}

double Discomfort::of_day(const Diary& diary, int day, DayMask busy) const {
  const model::BreakPlaces& lunch = lunches_[diary.lunch];
  const DayMask idle = model::measures::Idle::slots(busy) & ~diary.subject->closed[day];
  const int gaps = model::count_slots(model::less_breaks(idle, {&lunch.excused, 1}, day));
  const double over = std::max(0.0, hours_per_slot_ * model::day_length(busy) - kShortDayHours);
  return hours_per_slot_ * (gaps + kWait * (model::count_slots(idle) - gaps)) +
         kLongDay * over * over + (has_break(lunch, day, busy) ? 0 : kNoLunch);
}

double Discomfort::of(int diary, DayMask days, const model::Schedule& schedule) const {
  const Diary& own = diaries_[diary];
  std::array<DayMask, model::kMaxDays> busy;
  std::fill_n(busy.begin(), instance_.days, 0);
  int repeats = 0;
  for (const int lecture : own.lectures) {
    const model::Meeting& meeting = schedule[lecture];
    if (!model::has_slot(days, meeting.day)) continue;
    repeats += busy[meeting.day] != 0 ? 1 : 0;
    busy[meeting.day] |= meeting.slots();
  }
  if (own.subject->kind == model::SubjectKind::Course) return kRepeat * repeats;
  double sum = 0;
  for (int day = 0; day < instance_.days; ++day) {
    if (busy[day] != 0) sum += of_day(own, day, busy[day]);
  }
  return sum;
}

double Discomfort::total(const model::Schedule& schedule) const {
  double sum = 0;
  for (int diary = 0; diary < std::ssize(diaries_); ++diary)
    sum += of(diary, ~DayMask{0}, schedule);
  return sum;
}

}  // namespace aula::search::weekly::ties
