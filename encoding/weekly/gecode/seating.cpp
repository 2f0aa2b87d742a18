#include "encoding/weekly/gecode/seating.hpp"

#include <algorithm>
#include <gecode/int.hh>
#include <gecode/search.hh>
#include <map>
#include <memory>
#include <numeric>

#include "encoding/weekly/first_fit.hpp"
#include "encoding/weekly/symmetry.hpp"
#include "model/weekly/parts/parts.hpp"

namespace aula::encoding {
namespace {

using model::kNone;
using model::Meeting;
using model::Schedule;
using Result = Seating::Result;

/// Meetings of one day, each with the rooms it may have as ranks by size, in ascending order.
struct Task {
  Schedule meetings;
  std::vector<model::WeekClasses> weeks;
  std::vector<std::vector<int>> ranks;
  std::vector<std::vector<int>> ranks_by_price;
};

class SeatingSpace : public Gecode::Space {
 public:
  SeatingSpace(const Task& task, int width, bool break_symmetry)
      : rooms_(*this, static_cast<int>(task.meetings.size())) {
    for (int at = 0; at < rooms_.size(); ++at) {
      rooms_[at] = Gecode::IntVar(*this, Gecode::IntSet(Gecode::IntArgs(task.ranks[at])));
    }
    // Rooms are interchangeable only between meetings that have the same weeks.
    const bool same_weeks =
        std::ranges::adjacent_find(task.weeks, std::not_equal_to()) == task.weeks.end();
    model::WeekClasses left = same_weeks ? 1 : 0;
    for (const model::WeekClasses weeks : task.weeks) left |= same_weeks ? 0 : weeks;
    for (; left != 0; left &= left - 1) {
      for (int slot = 0; slot < width; ++slot)
        post_different_rooms(task, slot, same_weeks ? ~model::WeekClasses{0} : left & (0 - left));
    }
    if (break_symmetry && same_weeks) {
      for (const auto& [first, second] : room_order(task.meetings, task.ranks)) {
        Gecode::rel(*this, rooms_[first], Gecode::IRT_LE, rooms_[second]);
      }
      post_smallest_free_room(task);
    }
    const auto cheapest = [&task](const Gecode::Space&, const Gecode::IntVar& room, int at) {
      return *std::ranges::find_if(task.ranks_by_price[at],
                                   [&](int rank) { return room.in(rank); });
    };
    Gecode::branch(*this, rooms_, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL(cheapest));
  }

  SeatingSpace(SeatingSpace& other) : Gecode::Space(other) { rooms_.update(*this, other.rooms_); }
  Gecode::Space* copy() override { return new SeatingSpace(*this); }

  [[nodiscard]] int rank(int meeting) const { return rooms_[meeting].val(); }

 private:
  void post_different_rooms(const Task& task, int slot, model::WeekClasses weeks) {
    Gecode::IntVarArgs together;
    for (int at = 0; at < rooms_.size(); ++at) {
      if (model::has_slot(task.meetings[at].slots(), slot) && (task.weeks[at] & weeks) != 0)
        together << rooms_[at];
    }
    if (together.size() > 1) Gecode::distinct(*this, together, Gecode::IPL_DOM);
  }

  /// (26): a meeting passes over a smaller room only if that room is in use meanwhile.
  void post_smallest_free_room(const Task& task) {
    std::map<std::pair<int, int>, Gecode::BoolVarArgs> users;  // By rank and slot.
    for (int at = 0; at < rooms_.size(); ++at) {
      for (const int rank : task.ranks[at]) {
        const Gecode::BoolVar here(*this, 0, 1);
        Gecode::rel(*this, rooms_[at], Gecode::IRT_EQ, rank, here);
        for (int slot = task.meetings[at].start; slot < task.meetings[at].end(); ++slot) {
          users[{rank, slot}] << here;
        }
      }
    }
    std::map<std::pair<int, int>, Gecode::BoolVar> in_use;
    for (const auto& [cell, meetings] : users) {
      in_use[cell] = Gecode::BoolVar(*this, 0, 1);
      Gecode::rel(*this, Gecode::BOT_OR, meetings, in_use[cell]);
    }
    for (int at = 0; at < rooms_.size(); ++at) {
      for (const int rank : task.ranks[at]) {
        Gecode::BoolVarArgs excuses{Gecode::BoolVar(*this, 0, 1)};
        Gecode::rel(*this, rooms_[at], Gecode::IRT_LQ, rank, excuses[0]);
        for (int slot = task.meetings[at].start; slot < task.meetings[at].end(); ++slot) {
          excuses << in_use[{rank, slot}];
        }
        Gecode::rel(*this, Gecode::BOT_OR, excuses, 1);
      }
    }
  }

  Gecode::IntVarArray rooms_;
};

class Patience : public Gecode::Search::Stop {
 public:
  Patience(unsigned long failures, const std::atomic<bool>& stop)
      : failures_(failures), stop_(stop) {}

  bool stop(const Gecode::Search::Statistics& spent, const Gecode::Search::Options&) override {
    return spent.fail > failures_ || stop_.load();
  }

 private:
  unsigned long failures_;
  const std::atomic<bool>& stop_;
};

class Seater {
 public:
  Seater(const Blueprint& blueprint, Symmetry symmetry, const std::atomic<bool>& stop)
      : blueprint_(blueprint),
        instance_(blueprint.instance),
        priced_(blueprint.rooms_matter),
        break_symmetry_(symmetry == Symmetry::All && !priced_),
        stop_(stop),
        by_size_(instance_.rooms.size()),
        rank_(instance_.rooms.size()) {
    std::iota(by_size_.begin(), by_size_.end(), 0);
    std::stable_sort(by_size_.begin(), by_size_.end(), [&](int a, int b) {
      return instance_.rooms[a].capacity < instance_.rooms[b].capacity;
    });
    for (int rank = 0; rank < instance_.room_count(); ++rank) rank_[by_size_[rank]] = rank;
  }

  Seating run(Schedule& schedule) {
    std::vector<std::vector<Meeting*>> days(instance_.days);
    for (Meeting& meeting : schedule) {
      if (room_set(meeting) != kNone) days[meeting.day].push_back(&meeting);
    }
    for (std::vector<Meeting*>& day : days) {
      if (outcome_.result == Result::Seated) seat_day(day);
    }
    return std::move(outcome_);
  }

 private:
  static constexpr unsigned long kQuickFailures = 50;
  static constexpr unsigned long kMostFailures = 5000;
  static constexpr std::int64_t kWorkPerPropagation = 40;
  // Of a meeting and a room that suits it. Gecode cannot be stopped while it posts or propagates.
  static constexpr std::size_t kMostPairs = 2'000'000;
  static constexpr std::size_t kMostOrderedPairs = 50'000;

  [[nodiscard]] int room_set(const Meeting& meeting) const {
    return instance_.courses[meeting.course].need(meeting.index).room_set;
  }

  [[nodiscard]] bool is_bound(const Meeting& meeting) const {
    return blueprint_.takes_real_room(instance_.courses[meeting.course].need(meeting.index));
  }

  void seat_day(const std::vector<Meeting*>& day) {
    std::vector<Meeting*> bound;
    std::vector<Meeting*> loose;
    for (Meeting* meeting : day) (is_bound(*meeting) ? bound : loose).push_back(meeting);
    if (!fit(day, bound)) {
      // The others make way, so that a failure holds whatever they do.
      for (Meeting* meeting : loose) meeting->room = kNone;
      search_day(bound);
    }
    if (outcome_.result == Result::Seated && !loose.empty() && !fit(day, loose))
      outcome_.result = Result::GaveUp;
  }

  bool fit(const std::vector<Meeting*>& day, const std::vector<Meeting*>& wanted) {
    if (std::ranges::none_of(wanted, is_unseated)) return true;
    FirstFit rooms(blueprint_, day);
    const bool all_fit = rooms.seat(wanted, stop_);
    outcome_.work += rooms.work();
    return all_fit;
  }

  static bool is_unseated(const Meeting* meeting) { return meeting->room == kNone; }

  void search_day(std::vector<Meeting*>& day) {
    if (stop_.load()) {
      outcome_.result = Result::GaveUp;
      return;
    }
    // Large classes first, so that they find the large rooms free.
    std::stable_sort(day.begin(), day.end(), [&](const Meeting* a, const Meeting* b) {
      return instance_.courses[a->course].students > instance_.courses[b->course].students;
    });
    for (const std::vector<Meeting*>& cluster : clusters(day)) {
      if (std::ranges::none_of(cluster, is_unseated)) continue;
      outcome_.result = solve(cluster, break_symmetry_, kMostFailures);
      if (outcome_.result == Result::Impossible) shrink_clash(cluster);
      if (outcome_.result != Result::Seated) return;
    }
  }

  /// The sets of meetings that could want the same room at the same time.
  [[nodiscard]] std::vector<std::vector<Meeting*>> clusters(
      const std::vector<Meeting*>& day) const {
    const int count = static_cast<int>(day.size());
    model::DisjointSets rivals(count + instance_.room_count() * instance_.width);
    std::map<std::pair<int, int>, int> first_user;  // By room set and slot.
    for (int at = 0; at < count; ++at) {
      for (int slot = day[at]->start; slot < day[at]->end(); ++slot) {
        const auto [user, is_first] = first_user.try_emplace({room_set(*day[at]), slot}, at);
        rivals.unite(user->second, at);
        if (!is_first) continue;
        for (const int room : instance_.room_sets[room_set(*day[at])])
          rivals.unite(count + room * instance_.width + slot, at);
      }
    }
    std::vector<std::vector<Meeting*>> result;
    for (const std::vector<int>& set : rivals.sets(count)) {
      result.emplace_back();
      for (const int at : set) result.back().push_back(day[at]);
    }
    return result;
  }

  [[nodiscard]] Task make_task(const std::vector<Meeting*>& meetings) const {
    Task task;
    for (const Meeting* meeting : meetings) {
      task.meetings.push_back(*meeting);
      task.weeks.push_back(instance_.courses[meeting->course].weeks);
      std::vector<int>& ranks = task.ranks.emplace_back();
      for (const int room : instance_.room_sets[room_set(*meeting)]) {
        if ((instance_.rooms[room].closed[meeting->day] & meeting->slots()) == 0)
          ranks.push_back(rank_[room]);
      }
      std::vector<int>& by_price = task.ranks_by_price.emplace_back(ranks);
      const auto price = [&, seated = *meeting](int rank) mutable {
        seated.room = by_size_[rank];
        return model::room_price(instance_, seated);
      };
      if (priced_) std::ranges::stable_sort(by_price, {}, price);
    }
    return task;
  }

  Result solve(const std::vector<Meeting*>& meetings, bool break_symmetry, unsigned long failures) {
    std::size_t pairs = 0;
    for (const Meeting* meeting : meetings) pairs += instance_.room_sets[room_set(*meeting)].size();
    if (pairs > kMostPairs || stop_.load()) return Result::GaveUp;
    // (26) takes a variable for each pair.
    break_symmetry = break_symmetry && pairs <= kMostOrderedPairs;
    const Task task = make_task(meetings);
    if (std::ranges::any_of(task.ranks, [](const auto& ranks) { return ranks.empty(); })) {
      return Result::Impossible;
    }
    const auto root = std::make_unique<SeatingSpace>(task, instance_.width, break_symmetry);
    Patience patience(failures, stop_);
    Gecode::Search::Options options;
    options.stop = &patience;
    options.c_d = 64;  // Seating seldom backtracks, so copies are mostly wasted.
    Gecode::DFS<SeatingSpace> search(root.get(), options);
    const std::unique_ptr<SeatingSpace> seated(search.next());
    outcome_.work += kWorkPerPropagation * static_cast<std::int64_t>(search.statistics().propagate);
    if (!seated) return search.stopped() ? Result::GaveUp : Result::Impossible;
    for (int at = 0; at < std::ssize(meetings); ++at)
      meetings[at]->room = by_size_[seated->rank(at)];
    return Result::Seated;
  }

  /// Drops ever smaller runs of meetings for as long as the rest is still shown to be impossible.
  void shrink_clash(std::vector<Meeting*> clash) {
    for (std::ptrdiff_t run = std::ssize(clash) / 2; run > 0; run /= 2) {
      for (std::ptrdiff_t at = 0; at + run <= std::ssize(clash);) {
        std::vector<Meeting*> rest = clash;
        rest.erase(rest.begin() + at, rest.begin() + at + run);
        if (solve(rest, false, kQuickFailures) == Result::Impossible) {
          clash = std::move(rest);
        } else {
          at += run;
        }
      }
    }
    for (const Meeting* meeting : clash) outcome_.clash.push_back(*meeting);
  }

  const Blueprint& blueprint_;
  const model::Instance& instance_;
  bool priced_;
  bool break_symmetry_;
  const std::atomic<bool>& stop_;
  std::vector<int> by_size_;
  std::vector<int> rank_;
  Seating outcome_;
};

}  // namespace

Seating seat(const Blueprint& blueprint, Schedule& schedule, Symmetry symmetry,
             const std::atomic<bool>& stop) {
  return Seater(blueprint, symmetry, stop).run(schedule);
}

}  // namespace aula::encoding
