// Sets of rooms that have fewer slots than the lectures confined to them need.

#include <algorithm>
#include <bitset>
#include <map>

#include "model/clock.hpp"
#include "model/weekly/account/inspect.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/diagnosis/overloads.hpp"

namespace aula::model {
namespace {

constexpr std::size_t kMostPoolsCounted = 200;
constexpr std::size_t kMostRoomsNamed = 5;

/// Counts one class of weeks.
class PoolCounter {
 public:
  PoolCounter(const Problem& problem, const Instance& instance, int kind,
              const std::set<int>& left_out)
      : problem_(problem),
        instance_(instance),
        week_(instance.week_classes > 1 ? instance.first_weeks[kind] : 0) {
    std::vector<int> held;
    for (int index = 0; index < instance.course_count(); ++index) {
      const Course& course = instance.courses[index];
      if (course.slots == 0 || !has_slot(course.weeks, kind) || left_out.contains(index)) continue;
      held.push_back(index);
      if (!is_certain(course, kind)) continue;
      add_demand(course.part, fewest_slots(course));
      for (const Need& need : course.lectures) add_demand(need, need.length);
    }
    const Week open = open_slots(instance, held);
    for (const Room& room : instance.rooms) {
      Cost& slots = supply_.emplace_back();
      for (int day = 0; day < instance.days; ++day)
        slots += count_slots(open[day] & ~room.closed[day]);
    }
  }

  std::vector<Overload> run() {
    std::vector<const std::vector<int>*> pools;
    RoomBits any;
    for (const auto& [set, demand] : demands_) {
      if (demand.slots == 0) continue;
      if (pools.size() < kMostPoolsCounted) pools.push_back(&instance_.room_sets[set]);
      any |= demand.rooms;
    }
    std::ranges::sort(pools, [](const auto* a, const auto* b) { return *a < *b; });
    for (const std::vector<int>* pool : pools) check_pool(*pool);
    if (!found_.empty()) return found_;
    std::vector<int> every_room;
    for (int room = 0; room < instance_.room_count(); ++room) {
      if (any[room]) every_room.push_back(room);
    }
    check_pool(every_room);
    return found_;
  }

 private:
  using RoomBits = std::bitset<kMaxRooms>;
  struct Demand {
    RoomBits rooms;
    bool has_virtual = false;
    Cost slots = 0;
  };

  /// Of the alternatives of a choice one is counted, unless another would avoid these weeks or has
  /// other rooms.
  [[nodiscard]] bool is_certain(const Course& course, int kind) const {
    if (course.choice == kNone) return true;
    if (course.alternative > 0) return false;
    const std::vector<std::vector<int>>& alternatives =
        instance_.choices[course.choice].alternatives;
    const auto at = std::ranges::find(alternatives.front(), &course - instance_.courses.data());
    return std::ranges::all_of(alternatives, [&](const std::vector<int>& mates) {
      const auto position = at - alternatives.front().begin();
      if (position >= std::ssize(mates)) return false;
      const Course& other = instance_.courses[mates[position]];
      return has_slot(other.weeks, kind) && other.lectures == course.lectures;
    });
  }

  void add_demand(const Need& need, int slots) {
    if (need.room_set == kNone || need.room_optional || instance_.room_sets[need.room_set].empty())
      return;
    const auto [entry, is_new] = demands_.try_emplace(need.room_set);
    Demand& demand = entry->second;
    for (const int room : is_new ? instance_.room_sets[need.room_set] : std::span<const int>()) {
      demand.rooms.set(room);
      demand.has_virtual = demand.has_virtual || instance_.rooms[room].is_virtual();
    }
    if (!demand.has_virtual) demand.slots += slots;
  }

  void check_pool(const std::vector<int>& rooms) {
    RoomBits outside;
    outside.set();
    std::vector<std::string> names;
    Cost available = 0;
    for (const int room : rooms) {
      outside.reset(room);
      if (names.size() < kMostRoomsNamed) names.push_back(instance_.rooms[room].id);
      available += supply_[room];
    }
    Cost needed = 0;
    for (const auto& [set, demand] : demands_) {
      if (demand.slots > 0 && !outside[instance_.room_sets[set].front()] &&
          (demand.rooms & outside).none())
        needed += demand.slots;
    }
    if (needed <= available) return;
    const std::string more = rooms.size() > names.size()
                                 ? " and " + std::to_string(rooms.size() - names.size()) + " more"
                                 : "";
    found_.push_back({"the lectures that fit only " +
                          std::string(rooms.size() == 1 ? "room " : "rooms ") + joined(names) +
                          more + " need " + counted(needed, "slot") + " there" + in_week(week_) +
                          ", with " + std::to_string(available) + " available",
                      "open such rooms for " + counted(needed - available, "more slot") +
                          ", or let lectures use others",
                      problem_.rooms[rooms.front()].line});
  }

  const Problem& problem_;
  const Instance& instance_;
  int week_;
  std::map<int, Demand> demands_;  ///< By room set.
  std::vector<Cost> supply_;       ///< By room.
  std::vector<Overload> found_;
};

}  // namespace

std::vector<Overload> room_overloads(const Problem& problem, const Instance& instance,
                                     const std::set<int>& left_out) {
  std::vector<Overload> found;
  for (int kind = 0; kind < instance.week_classes && found.empty(); ++kind)
    found = PoolCounter(problem, instance, kind, left_out).run();
  return found;
}

}  // namespace aula::model
