#include "encoding/itc2019/crowds.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <unordered_map>

namespace aula::encoding::itc2019 {
namespace {

// Clauses soon sort out fewer classes, or a week with more to spare.
constexpr int kFewestMovable = 5;
constexpr double kLeastFill = 0.6;
// Counting pays only where cores get far, which is on small instances.
constexpr std::int64_t kMostOptionsSeen = 4'000'000;

enum class Apart { No, AtAPrice, Always };

class CrowdFinder {
 public:
  explicit CrowdFinder(const Blueprint& blueprint)
      : blueprint_(blueprint),
        groups_of_(blueprint.domains.size()),
        weeks_of_(blueprint.domains.size()) {
    std::map<int, std::vector<int>> confined;
    for (int index = 0; index < blueprint.class_count(); ++index) {
      const Domain& domain = blueprint.domains[index];
      for (const Domain::When& when : domain.times) weeks_of_[index] |= when.time.weeks;
      if (domain.room_count() == 1 && domain.rooms.front().room != kNone)
        confined[domain.rooms.front().room].push_back(index);
    }
    for (const auto& [room, classes] : confined) add_group(classes, Apart::Always);
    for (const Distribution& rule : blueprint.instance.distributions) {
      const bool parts = rule.kind == Kind::SameAttendees || rule.kind == Kind::NotOverlap;
      if (parts && (rule.required || rule.penalty * blueprint.instance.weights.distribution > 0))
        add_group(rule.classes, rule.required ? Apart::Always : Apart::AtAPrice);
    }
  }

  std::vector<Crowd> run() {
    for (const Group& group : groups_) {
      for (int week = 0; week < blueprint_.instance.weeks && options_seen_ < kMostOptionsSeen;
           ++week)
        grow_from(group, std::uint64_t{1} << static_cast<unsigned>(week));
    }
    return std::move(crowds_);
  }

 private:
  struct Group {
    std::vector<int> classes;
    Apart apart;
  };

  void add_group(const std::vector<int>& classes, Apart apart) {
    for (const int index : classes) groups_of_[index].push_back(static_cast<int>(groups_.size()));
    groups_.push_back({classes, apart});
  }

  /// Real files repeat a pair in hundreds of distributions, so each class's are gone through once.
  Apart apart(int a, int b) {
    const auto [entry, is_new] = rivals_.try_emplace(a);
    std::unordered_map<int, Apart>& rivals = entry->second;
    for (std::size_t at = 0; is_new && at < groups_of_[a].size(); ++at) {
      const Group& group = groups_[groups_of_[a][at]];
      for (const int other : group.classes) rivals[other] = std::max(rivals[other], group.apart);
    }
    const auto found = rivals.find(b);
    return found == rivals.end() ? Apart::No : found->second;
  }

  void grow_from(const Group& seed, std::uint64_t week) {
    Crowd crowd;
    std::vector<int>& classes = crowd.classes;
    const auto meets = [&](int index) { return (weeks_of_[index] & week) != 0; };
    std::ranges::copy_if(seed.classes, std::back_inserter(classes), meets);
    const auto is_movable = [&](int index) { return blueprint_.domains[index].time_count() > 1; };
    if (std::ranges::count_if(classes, is_movable) < kFewestMovable) return;
    for (const Apart least : {Apart::Always, Apart::AtAPrice}) {
      for (const int group : groups_of_[classes.front()]) {
        options_seen_ += std::ssize(groups_[group].classes);
        for (const int index : groups_[group].classes) {
          blueprint_.checkpoint();
          const auto joins = [&](int other) {
            return other != index && apart(other, index) >= least;
          };
          if (meets(index) && std::ranges::all_of(classes, joins)) classes.push_back(index);
        }
      }
    }
    std::ranges::sort(classes);
    find_points(crowd, week);
    if (!is_tight(crowd) || !known_.emplace(classes, crowd.points).second) return;
    for (int first = 0; first < std::ssize(classes); ++first) {
      blueprint_.checkpoint();
      for (int second = first + 1; second < std::ssize(classes); ++second) {
        if (apart(classes[first], classes[second]) != Apart::Always)
          crowd.soft_pairs.emplace_back(first, second);
      }
    }
    crowds_.push_back(std::move(crowd));
  }

  /// The points are the last starts before each end: any other start is covered by fewer times.
  void find_points(Crowd& crowd, std::uint64_t week) {
    const auto for_each_day = [&](const Time& time, auto visit) {
      for (std::uint32_t days = (time.weeks & week) != 0 ? time.days : 0; days != 0;
           days &= days - 1) {
        // A time may run past midnight, and still meets nothing on the next day.
        const int midnight = std::countr_zero(days) * 2 * model::itc2019::kMaxSlots;
        visit(midnight + time.start, midnight + time.end);
      }
    };
    std::vector<std::pair<int, bool>> events;  // The slot, and whether a time starts there.
    for (const int index : crowd.classes) {
      options_seen_ += blueprint_.domains[index].time_count();
      for (const Domain::When& when : blueprint_.domains[index].times) {
        for_each_day(when.time, [&](int start, int end) {
          events.insert(events.end(), {{start, true}, {end, false}});
        });
      }
    }
    std::ranges::sort(events);
    std::vector<int> slots;
    for (std::size_t at = 0; at + 1 < events.size(); ++at) {
      if (events[at].second && !events[at + 1].second) slots.push_back(events[at].first);
    }
    crowd.point_count = static_cast<int>(slots.size());
    for (const int index : crowd.classes) {
      std::vector<std::vector<int>>& by_time = crowd.points.emplace_back();
      for (const Domain::When& when : blueprint_.domains[index].times) {
        std::vector<int>& points = by_time.emplace_back();
        for_each_day(when.time, [&](int start, int end) {
          for (auto slot = std::ranges::lower_bound(slots, start);
               slot != slots.end() && *slot < end; ++slot)
            points.push_back(static_cast<int>(slot - slots.begin()));
        });
      }
    }
  }

  static bool is_tight(const Crowd& crowd) {
    std::size_t demand = 0;
    for (const std::vector<std::vector<int>>& by_time : crowd.points)
      demand += std::ranges::min_element(by_time, {}, &std::vector<int>::size)->size();
    return static_cast<double>(demand) >= kLeastFill * crowd.point_count;
  }

  const Blueprint& blueprint_;
  std::vector<Group> groups_;
  std::vector<std::vector<int>> groups_of_;  // By class; ascending.
  std::vector<std::uint64_t> weeks_of_;      // By class: those in which it may meet.
  std::unordered_map<int, std::unordered_map<int, Apart>> rivals_;
  std::set<std::pair<std::vector<int>, decltype(Crowd::points)>> known_;
  std::vector<Crowd> crowds_;
  std::int64_t options_seen_ = 0;
};

}  // namespace

std::vector<Crowd> find_crowds(const Blueprint& blueprint) {
  return CrowdFinder(blueprint).run();
}

}  // namespace aula::encoding::itc2019
