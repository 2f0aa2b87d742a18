// Rooms, the ways between their buildings, and the rooms that suit each lecture.

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "model/weekly/resolve/draft.hpp"

namespace aula::model {
namespace {

std::vector<DayMask> slots_too_soon(const Bells& bells, int minutes) {
  std::vector<DayMask> by_distance;
  for (int distance = 1; distance < std::ssize(bells.begins); ++distance) {
    DayMask slots = 0;
    for (int slot = distance; slot < std::ssize(bells.begins); ++slot) {
      if (bells.begins[slot] - bells.ends[slot - distance] < minutes) slots |= slot_run(slot, 1);
    }
    if (slots == 0) break;
    by_distance.push_back(slots);
  }
  return by_distance;
}

Distances distances_of(const Problem& problem, const Bells& bells, IndexById& buildings) {
  for (const Travel& travel : problem.travel) {
    buildings.emplace(travel.from_building, buildings.size());
    buildings.emplace(travel.to_building, buildings.size());
  }
  const int count = static_cast<int>(buildings.size());
  Distances distances{count, std::vector<int>(buildings.size() * buildings.size()), {{}}};
  std::map<int, int> trip_of_minutes;
  for (const bool is_way_back : {true, false}) {
    for (const Travel& travel : problem.travel) {
      const auto [trip, is_new] =
          trip_of_minutes.emplace(travel.minutes, distances.too_soon.size());
      if (is_new) distances.too_soon.push_back(slots_too_soon(bells, travel.minutes));
      const int from = buildings.at(travel.from_building);
      const int to = buildings.at(travel.to_building);
      distances.trips[is_way_back ? to * count + from : from * count + to] = trip->second;
    }
  }
  return distances;
}

class RoomSetFinder {
 public:
  explicit RoomSetFinder(Draft& draft)
      : draft_(draft),
        instance_(draft.instance),
        by_size_(instance_.rooms.size()),
        rank_(by_size_.size()),
        known_(ByContent{&instance_.room_sets}) {
    std::iota(by_size_.begin(), by_size_.end(), 0);
    std::ranges::stable_sort(by_size_, {}, [&](int room) { return capacity(room); });
    for (int rank = 0; rank < std::ssize(by_size_); ++rank) {
      rank_[by_size_[rank]] = rank;
      for (const std::string& feature : instance_.rooms[by_size_[rank]].features)
        with_feature_[feature].push_back(by_size_[rank]);
    }
  }

  void run() {
    for (int index = 0; index < instance_.course_count(); ++index) {
      Course& course = instance_.courses[index];
      for (Need& need : course.lectures) assign(index, need);
      if (course.shape != Shape::Lectures) assign(index, course.part);
    }
  }

 private:
  struct ByContent {
    const std::vector<std::vector<int>>* sets;
    bool operator()(int a, int b) const {
      const std::vector<int>& first = (*sets)[a];
      const std::vector<int>& second = (*sets)[b];
      return first.size() != second.size() ? first.size() < second.size() : first < second;
    }
  };

  /// All that decides which rooms suit a lecture.
  struct Demand {
    int smallest;  // A rank.
    int pinned_room;
    bool may_be_virtual;
    std::string type;
    std::vector<std::string> features;
    std::vector<int> listed;
    std::vector<int> confinements;

    friend auto operator<=>(const Demand&, const Demand&) = default;
  };

  [[nodiscard]] int capacity(int room) const { return instance_.rooms[room].capacity; }

  void assign(int index, Need& need) {
    const Course& course = instance_.courses[index];
    const auto confined = draft_.confinements.find(index);
    const bool is_confined = confined != draft_.confinements.end();
    if (is_confined || need.pinned_room != kNone) need.room_optional = false;
    if (need.room_type == "none") {
      need.room_optional = false;
      // One that takes no room, yet must be in one, gets an empty set: nothing can satisfy it.
      if (is_confined || need.pinned_room != kNone) need.room_set = number_of({});
      return;
    }
    const auto smallest =
        std::ranges::lower_bound(by_size_, course.must_be_seated ? course.students : 0, {},
                                 [&](int r) { return capacity(r); });
    const bool may_be_virtual =
        course.shape == Shape::Lectures && course.host == kNone && course.companions.empty();
    const auto [entry, is_new] =
        sets_.try_emplace({static_cast<int>(smallest - by_size_.begin()), need.pinned_room,
                           may_be_virtual, need.room_type, need.features, course.listed_rooms,
                           is_confined ? confined->second : std::vector<int>()});
    if (is_new) entry->second = number_of(rooms_for(entry->first, need));
    need.room_set = entry->second;
    if (need.room_optional && instance_.room_sets[need.room_set].empty()) need.room_set = kNone;
  }

  /// Tries only the shortest of the lists that the room must be on.
  std::vector<int> rooms_for(const Demand& demand, const Need& need) {
    const std::vector<int> pinned{demand.pinned_room};
    std::vector<const std::vector<int>*> lists;
    if (demand.pinned_room != kNone) lists.push_back(&pinned);
    if (!demand.listed.empty()) lists.push_back(&demand.listed);
    for (const int list : demand.confinements) lists.push_back(&instance_.room_lists[list]);
    const std::vector<int>* shortest = &by_size_;
    const auto consider = [&](const std::vector<int>& rooms) {
      if (rooms.size() < shortest->size()) shortest = &rooms;
    };
    for (const std::vector<int>* list : lists) consider(*list);
    if (!demand.type.empty()) consider(with_feature_[demand.type]);
    for (const std::string& feature : demand.features) consider(with_feature_[feature]);

    std::vector<int> rooms;
    for (const int index : *shortest) {
      if (rank_[index] < demand.smallest) continue;
      const Room& room = instance_.rooms[index];
      if (room.is_virtual() && !demand.may_be_virtual) continue;
      const auto is_on = [&](const auto* list) { return std::ranges::binary_search(*list, index); };
      if (lacking(room, need) == nullptr && std::ranges::all_of(lists, is_on))
        rooms.push_back(index);
    }
    if (shortest != &by_size_) std::ranges::sort(rooms, {}, [&](int room) { return rank_[room]; });
    rooms.shrink_to_fit();
    return rooms;
  }

  int number_of(std::vector<int> rooms) {
    instance_.room_sets.push_back(std::move(rooms));
    const auto [entry, is_new] = known_.insert(static_cast<int>(instance_.room_sets.size()) - 1);
    if (!is_new) instance_.room_sets.pop_back();
    return *entry;
  }

  const Draft& draft_;
  Instance& instance_;
  std::vector<int> by_size_;
  std::vector<int> rank_;
  std::unordered_map<std::string, std::vector<int>> with_feature_;
  std::map<Demand, int> sets_;
  std::set<int, ByContent> known_;
};

}  // namespace

void add_rooms(Draft& draft) {
  Instance& instance = draft.instance;
  IndexById buildings;
  instance.distances =
      std::make_shared<Distances>(distances_of(draft.problem, *instance.bells, buildings));
  std::vector<PriceSums::Layer> layers(draft.problem.rooms.size());
  const auto add_price = [&](const std::string& room, const TimePenalty& time) {
    if (time.penalty > 0)
      layers[draft.rooms.at(room)].emplace_back(slots_of(instance, time.span), time.penalty);
  };
  for (const aula::Room& source : draft.problem.rooms) {
    Room& room = instance.rooms.emplace_back();
    room.id = source.id;
    room.type = source.type;
    room.capacity = source.capacity.value_or(kUnlimitedSeats);
    if (!source.building.empty())
      room.building = buildings.emplace(source.building, buildings.size()).first->second;
    room.closed = draft.union_of(source.unavailable);
    room.features = source.features;
    if (!source.type.empty()) room.features.push_back(source.type);
    sort_unique(room.features);
    for (const RoomSet& set : source.sets) {
      std::vector<int>& real = room.sets.emplace_back();
      for (const Reference& member : set.rooms) real.push_back(draft.rooms.at(member.id));
      std::ranges::sort(real);
    }
    for (const TimePenalty& time : source.times) {
      if (time.room.empty() || time.room == source.id) add_price(source.id, time);
    }
  }
  for (const TimePenalty& time : draft.problem.calendar.times) {
    if (!time.room.empty()) add_price(time.room, time);
  }
  PriceSums prices;
  for (int room = 0; room < instance.room_count(); ++room)
    prices.add(std::move(layers[room]), {room});
  const std::vector<SlotPrices> sums = prices.sums(instance, instance.rooms.size());
  for (std::size_t room = 0; room < sums.size(); ++room)
    instance.rooms[room].slot_price = sums[room];
}

void add_room_sets(Draft& draft) {
  RoomSetFinder(draft).run();
}

}  // namespace aula::model
