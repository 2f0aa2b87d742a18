// Khorramizadeh's graph-based reduction. It is a heuristic: an early component may take slots that
// a later one needs. A component's bound therefore counts only if nothing was withheld from it.

#include <algorithm>
#include <limits>

#include "model/weekly/parts/parts.hpp"
#include "search/portfolio/portfolio.hpp"
#include "search/weekly/solve.hpp"

namespace aula::search::weekly {
namespace {

using model::kNone;

/// The slots that some courses need from each room set.
std::map<int, int> demand(const model::Instance& instance, const std::vector<int>& courses) {
  std::map<int, int> slots;
  for (const int index : courses) {
    const model::Course& course = instance.courses[index];
    slots[course.part.room_set] += course.slots;
    for (const model::Need& need : course.lectures) slots[need.room_set] += need.length;
  }
  slots.erase(kNone);
  return slots;
}

/// Higher priority first; among equals the smaller, as in the paper.
std::pair<int, std::size_t> rank(const model::Instance& instance, const std::vector<int>& courses) {
  int priority = std::numeric_limits<int>::min() + 1;
  for (const int course : courses) priority = std::max(priority, instance.courses[course].priority);
  return {-priority, courses.size()};
}

class Reduction {
 public:
  Reduction(const model::Instance& instance, const Config& config, Limits limits,
            const Observer& observer)
      : instance_(instance),
        config_(config),
        limits_(limits),
        observer_(observer),
        clock_(limits),
        in_use_(instance.rooms.size()) {
    config_.strategy = Strategy::TwoPhase;
    standing_.phase = Phase::Components;
    for (const model::Room& room : instance.rooms) closed_.push_back(room.closed);
  }

  Standing run() {
    const std::vector<std::vector<int>> sets = model::components(instance_, model::Rooms::Ignored);
    const std::vector<model::Share> shares = model::shares(instance_, sets);
    std::vector<std::pair<std::pair<int, std::size_t>, std::size_t>> order;
    for (std::size_t at = 0; at < sets.size(); ++at)
      order.emplace_back(rank(instance_, sets[at]), at);
    std::ranges::sort(order);
    int courses_left = instance_.course_count();
    bool complete = true;
    for (auto next = order.begin(); complete && next != order.end(); ++next) {
      model::Part part = model::make_part(instance_, sets[next->second], shares[next->second]);
      const int courses = part.instance.course_count();
      complete = place(part, courses_left > 0 ? static_cast<double>(courses) / courses_left : 1);
      courses_left -= courses;
    }
    standing_.seconds = clock_.seconds();
    if (complete) {
      standing_.schedule = std::make_shared<const model::Schedule>(std::move(placed_));
      standing_.cost = cost_;
    }
    if (complete || standing_.bound > 0) observer_.on_change(standing_);
    return standing_;
  }

 private:
  /// Tries the part on more and more rooms, within `share` of what is left of the limits.
  bool place(model::Part& part, double share) {
    const std::map<int, int> wanted = demand(instance_, part.courses);
    for (const auto& [set, slots] : wanted) {
      while (free_slots(set) < slots && open_room(set)) {
      }
    }
    while (!clock_.out_of_time() && !observer_.should_stop()) {
      bool has_all_rooms = true;
      bool unhindered = true;
      for (const auto& [set, slots] : wanted) {
        for (const int room : instance_.room_sets[set]) {
          has_all_rooms = has_all_rooms && in_use_[room];
          unhindered = unhindered && in_use_[room] && closed_[room] == instance_.rooms[room].closed;
        }
      }
      const Standing result = solve_on_open_rooms(part, has_all_rooms ? share : share / 2);
      if (unhindered) {
        standing_.bound = result.bound == kInfinite ? kInfinite : standing_.bound + result.bound;
      }
      if (result.schedule) {
        keep(part.to_whole(*result.schedule), result.cost);
        return true;
      }
      if (has_all_rooms) break;
      for (const auto& [set, slots] : wanted) open_room(set);
    }
    return false;
  }

  Standing solve_on_open_rooms(model::Part& part, double share) {
    for (std::size_t own = 0; own < part.rooms.size(); ++own) {
      const int room = part.rooms[own];
      part.instance.rooms[own].closed =
          in_use_[room] ? closed_[room]
                        : model::Week(instance_.days, model::slot_run(0, instance_.width));
    }
    Limits limits{limits_.seconds - clock_.seconds(), {}};
    if (limits_.work_units) {
      limits.work_units = (*limits_.work_units - standing_.work_units) * share;
    } else {
      limits.seconds *= share;
    }
    Standing result = solve(part.instance, config_, limits, {.should_stop = observer_.should_stop});
    standing_.work_units += result.work_units;
    for (const WorkerStatistics& row : result.workers) merge_row(standing_.workers, row);
    return result;
  }

  [[nodiscard]] int free_slots(int set) const {
    int slots = 0;
    for (const int room : instance_.room_sets[set]) {
      if (!in_use_[room]) continue;
      for (const model::DayMask day : closed_[room]) slots += instance_.width - std::popcount(day);
    }
    return slots;
  }

  /// Adds the set's largest unused room, which suits the most courses.
  bool open_room(int set) {
    const std::vector<int>& rooms = instance_.room_sets[set];
    const auto room =
        std::find_if(rooms.rbegin(), rooms.rend(), [&](int r) { return !in_use_[r]; });
    if (room != rooms.rend()) in_use_[*room] = true;
    return room != rooms.rend();
  }

  void keep(const model::Schedule& schedule, Cost cost) {
    cost_ += cost;
    for (const model::Meeting& meeting : schedule) {
      placed_.push_back(meeting);
      if (meeting.room != kNone && !instance_.rooms[meeting.room].is_virtual())
        closed_[meeting.room][meeting.day] |= meeting.slots();
    }
  }

  const model::Instance& instance_;
  Config config_;
  Limits limits_;
  const Observer& observer_;
  Budget clock_;
  std::vector<bool> in_use_;
  std::vector<model::Week> closed_;
  model::Schedule placed_;
  Cost cost_ = 0;
  Standing standing_;
};

}  // namespace

Standing solve_by_components(const model::Instance& instance, const Config& config, Limits limits,
                             const Observer& observer) {
  return Reduction(instance, config, limits, observer).run();
}

}  // namespace aula::search::weekly
