#include "search/weekly/ties/good_week.hpp"

#include <algorithm>
#include <cmath>

#include "search/weekly/ties/discomfort.hpp"
#include "search/weekly/ties/plateau.hpp"

namespace aula::search::weekly::ties {
namespace {

constexpr double kUnitsPerLecture = 1.0 / 300;
constexpr double kMostUnits = 1;
constexpr double kVisitsPerUnit = 1.5e8;
constexpr int kVisitsPerStep = 20;
/// Between two looks at the clock and at the best schedule so far.
constexpr double kVisitsPerRound = 2e5;

// In hours of gaps.
constexpr double kFirstTemperature = 0.8;
constexpr double kLastTemperature = 0.08;
constexpr double kRounding = 1e-6;

constexpr std::size_t kLongestChain = 8;

class ComfortWalk {
 public:
  ComfortWalk(const Problem& problem, const model::Instance& instance,
              const model::Schedule& schedule, std::uint64_t seed)
      : instance_(instance),
        plateau_(instance, schedule),
        discomfort_(problem, instance, schedule),
        before_(schedule),
        level_(discomfort_.total(schedule)),
        random_(seed) {}

  [[nodiscard]] const model::Schedule& schedule() const { return plateau_.schedule(); }
  [[nodiscard]] double level() const { return level_; }

  /// Tries one chain, and returns the lectures visited.
  std::int64_t step(double temperature) {
    visits_ = kVisitsPerStep;
    const double growth = lay_chain() ? weigh_chain() : HUGE_VAL;
    if (growth > 0 && (growth == HUGE_VAL || growth > -temperature * std::log(random_.real()))) {
      plateau_.undo();
    } else if (plateau_.settle(random_)) {
      level_ += growth;
      for (const Leg& leg : legs_) before_[leg.lecture] = schedule()[leg.lecture];
    }
    return visits_ + plateau_.take_work();
  }

 private:
  struct Leg {
    int lecture;
    int day;
    int start;
  };

  /// Any time, or one next to another lecture of the same people, as few are in a fine grid.
  Leg any_leg(int lecture) {
    const int length = before_[lecture].length;
    const std::vector<int>& diaries = discomfort_.diaries_of(lecture);
    if (diaries.empty() || random_.chance(0.5))
      return {lecture, random_.below(instance_.days), random_.below(instance_.width - length + 1)};
    const model::Meeting& other =
        before_[random_.pick(discomfort_.diaries()[random_.pick(diaries)].lectures)];
    const int start = random_.chance(0.5) ? other.end() : other.start - length;
    return {lecture, other.day, std::clamp(start, 0, instance_.width - length)};
  }

  /// Where a lecture goes that is in a leg's way: mostly to the place that the leg has left.
  Leg way_out(int lecture, const Leg& leg) {
    const model::Meeting& left = before_[leg.lecture];
    const model::Meeting& own = before_[lecture];
    const int way = random_.below(6);
    if (way == 0) return any_leg(lecture);
    if (way == 1) return {lecture, left.day, left.start};
    if (way == 2) return {lecture, left.day, left.end() - own.length};
    return {lecture, left.day, own.start + left.start - leg.start};
  }

  /// A companion's leg is its host's.
  bool add(Leg leg) {
    const int host = instance_.courses[before_[leg.lecture].course].host;
    if (host != model::kNone) leg.lecture = plateau_.lectures_of(host).front();
    model::Meeting there = before_[leg.lecture];
    there.day = leg.day;
    there.start = leg.start;
    if (legs_.size() >= kLongestChain || leg.day < 0 || leg.day >= instance_.days ||
        plateau_.has_moved(leg.lecture) || !model::may_start(instance_, there))
      return false;
    plateau_.lift(leg.lecture);
    legs_.push_back(leg);
    for (const int companion : instance_.courses[there.course].companions) {
      legs_.push_back({plateau_.lectures_of(companion).front(), leg.day, leg.start});
      plateau_.lift(legs_.back().lecture);
    }
    return true;
  }

  /// Moves these lectures as the leg moves one of them, or only by as many slots.
  bool add_circle(const std::vector<int>& circle, const Leg leg, bool keeps_days) {
    const model::Meeting& first = before_[leg.lecture];
    return std::ranges::all_of(circle, [&](int other) {
      const model::Meeting& own = before_[other];
      return plateau_.has_moved(other) ||
             add({other, own.day + (keeps_days ? 0 : leg.day - first.day),
                  own.start + leg.start - first.start});
    });
  }

  /// Sometimes takes along the lectures that a rule relates to the leg's.
  bool add_company(const Leg leg) {
    const auto& circles = plateau_.circles_of(leg.lecture);
    return circles.empty() || random_.chance(0.6) ||
           add_circle(*random_.pick(circles), leg, random_.chance(0.5));
  }

  /// Where rooms are scarce, a lecture can move only if any other makes way.
  bool add_exchange(int lecture) {
    const int other = random_.below(before_.size());
    const Leg leg{lecture, before_[other].day, before_[other].start};
    return add(leg) && add(way_out(other, leg));
  }

  /// Moves a lecture, and those in its way, and those in theirs.
  bool lay_chain() {
    legs_.clear();
    const bool keeps_rooms = random_.chance(0.3);
    const int first = random_.below(before_.size());
    if (!(random_.chance(0.3) ? add_exchange(first) : add(any_leg(first)))) return false;
    for (std::size_t at = 0; at < legs_.size(); ++at) {
      const Leg leg = legs_[at];
      if (!add_company(leg)) return false;
      model::Meeting there = schedule()[leg.lecture];
      there.day = leg.day;
      there.start = leg.start;
      for (const int other : plateau_.in_the_way(there, keeps_rooms)) {
        if (!add(way_out(other, leg))) return false;
      }
      plateau_.put(leg.lecture, leg.day, leg.start);
    }
    return true;
  }

  double weigh_chain() {
    model::DayMask days = 0;
    diaries_.clear();
    for (const Leg& leg : legs_) {
      days |= model::slot_run(leg.day, 1) | model::slot_run(before_[leg.lecture].day, 1);
      const std::vector<int>& own = discomfort_.diaries_of(leg.lecture);
      diaries_.insert(diaries_.end(), own.begin(), own.end());
    }
    model::sort_unique(diaries_);
    double growth = 0;
    for (const int diary : diaries_) {
      visits_ += kVisitsPerStep + 2 * std::ssize(discomfort_.diaries()[diary].lectures);
      growth += discomfort_.of(diary, days, schedule()) - discomfort_.of(diary, days, before_);
    }
    return growth;
  }

  const model::Instance& instance_;
  Plateau plateau_;
  Discomfort discomfort_;
  model::Schedule before_;  // Has the times from before the chain.
  double level_;
  cp::Random random_;
  std::vector<Leg> legs_;
  std::vector<int> diaries_;
  std::int64_t visits_ = 0;
};

}  // namespace

double work_for_good_week(const model::Instance& instance) {
  Cost lectures = 0;
  for (const model::Course& course : instance.courses)
    lectures += model::most_lectures(instance, course);
  return std::min(kMostUnits, kUnitsPerLecture * static_cast<double>(lectures));
}

model::Schedule with_good_week(const Problem& problem, const model::Instance& instance,
                               model::Schedule schedule, std::uint64_t seed, Limits limits,
                               const std::function<bool()>& should_stop) {
  const Budget clock(limits);
  const double most_visits =
      kVisitsPerUnit * std::min(work_for_good_week(instance), limits.work_units.value_or(HUGE_VAL));
  ComfortWalk walk(problem, instance, schedule, seed);
  double best = walk.level();
  const double began = clock.seconds();
  for (double visits = 0; visits < most_visits && best > kRounding;) {
    if (clock.out_of_time() || should_stop()) break;
    // Under a work limit the clock only ends the walk, so that it repeats exactly.
    const double time_spent =
        clock.counts_work() ? 0 : (clock.seconds() - began) / (limits.seconds - began);
    const double temperature =
        kFirstTemperature *
        std::pow(kLastTemperature / kFirstTemperature, std::max(visits / most_visits, time_spent));
    const double until = visits + std::min(kVisitsPerRound, most_visits / 100);
    while (visits < until && walk.level() > kRounding)
      visits += static_cast<double>(walk.step(temperature));
    if (walk.level() > best - kRounding && walk.level() > kRounding) continue;
    best = walk.level();
    schedule = walk.schedule();
  }
  return schedule;
}

}  // namespace aula::search::weekly::ties
