// A lecture of the instance has one room. Each further room of a lecture of the problem is held by
// a companion: a course of one lecture that required relations tie to it.

#include <algorithm>
#include <utility>

#include "model/weekly/resolve/draft.hpp"
#include "model/weekly/rules/relations.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

template <typename Named>
Demand demand_of(Form form, Named row, int parameter = 0) {
  const int number = static_cast<int>(row);
  return {form, row_at(form, number).has(kReadsRooms), number, {}, {parameter}};
}

void tie_courses(Draft& draft, const Demand& demand, std::vector<int> courses) {
  Subject subject{{.exclusive = false}, SubjectKind::List, draft.instance.courses[courses[0]].id};
  for (const int course : courses) subject.members.push_back({course});
  subject.courses = std::move(courses);
  draft.instance.rules.push_back({demand, true, 0, draft.add_subject(std::move(subject))});
}

Course& add_companion(Draft& draft, int index, Need need) {
  Instance& instance = draft.instance;
  const int position = instance.course_count();
  draft.limit("lectures with their alternatives and further rooms", position, 2 * kMaxLectures);
  Course& companion = instance.courses.emplace_back();
  Course& host = instance.courses[index];
  companion.id = host.id;
  companion.priority = host.priority;
  companion.lectures = {std::move(need)};
  companion.slots = host.slots;
  companion.closed = host.closed;
  companion.weeks = host.weeks;
  companion.choice = host.choice;
  companion.alternative = host.alternative;
  companion.source = host.source;
  companion.source_lectures = host.source_lectures;
  companion.host = index;
  host.companions.push_back(position);
  if (host.choice != kNone)
    instance.choices[host.choice].alternatives[host.alternative].push_back(position);
  tie_courses(draft, demand_of(Form::Relation, RelationRow::StartTogether), {index, position});
  return companion;
}

/// The real rooms that the virtual ones among these have for each position of a set.
std::vector<std::vector<int>> real_rooms(const Instance& instance, const std::vector<int>& rooms) {
  std::vector<std::vector<int>> by_position;
  for (const int room : rooms) {
    const std::vector<std::vector<int>>& sets = instance.rooms[room].sets;
    by_position.resize(std::max(by_position.size(), sets.size()));
    for (std::size_t at = 0; at < sets.size(); ++at)
      by_position[at].insert(by_position[at].end(), sets[at].begin(), sets[at].end());
  }
  for (std::vector<int>& real : by_position) {
    sort_unique(real);
    std::ranges::stable_sort(real, {}, [&](int room) { return instance.rooms[room].capacity; });
  }
  return by_position;
}

}  // namespace

void add_further_rooms(Draft& draft) {
  std::vector<Course>& courses = draft.instance.courses;
  for (int host = 0; host < std::ssize(draft.traits); ++host) {
    const int count = draft.traits[host].room_count;
    if (count == 1) continue;
    Need need = courses[host].lectures.front();
    need.pinned_room = kNone;
    std::vector<int> all{host};
    while (std::ssize(all) < count) {
      Course& companion = add_companion(draft, host, need);
      companion.listed_rooms = courses[host].listed_rooms;
      companion.room_price = courses[host].room_price;
      all.push_back(courses[host].companions.back());
    }
    const int students = std::exchange(courses[host].students, 0);
    Demand seats = demand_of(Form::Sum, SumRow::Seats, students);
    seats.limit.value = (count - 1) * students;
    if (students > 0) tie_courses(draft, seats, all);
  }
}

void add_real_rooms(Draft& draft) {
  Instance& instance = draft.instance;
  if (std::ranges::none_of(instance.rooms, &Room::is_virtual)) return;
  std::map<std::vector<int>, int> known;
  std::vector<std::vector<int>> real_sets(instance.room_sets.size());
  for (int set = 0; set < std::ssize(real_sets); ++set) known.emplace(instance.room_sets[set], set);
  const auto number_of = [&](const std::vector<int>& rooms) {
    const auto [entry, is_new] = known.emplace(rooms, instance.room_sets.size());
    if (is_new) instance.room_sets.push_back(rooms);
    return entry->second;
  };
  for (std::size_t set = 0; set < real_sets.size(); ++set) {
    for (const std::vector<int>& rooms : real_rooms(instance, instance.room_sets[set]))
      real_sets[set].push_back(number_of(rooms));
  }
  for (int host = 0; host < std::ssize(draft.traits); ++host) {
    if (instance.courses[host].lectures.size() != 1) continue;
    const Need own = instance.courses[host].lectures.front();
    if (own.room_set == kNone) continue;
    const std::vector<Reference>& pins = draft.problem.courses[instance.courses[host].source]
                                             .lectures[instance.courses[host].source_lecture(0)]
                                             .real_rooms;
    for (int at = 0; at < std::ssize(real_sets[own.room_set]); ++at) {
      const auto lacks_set = [&](int room) { return std::ssize(instance.rooms[room].sets) <= at; };
      const bool is_optional =
          own.room_optional || std::ranges::any_of(instance.room_sets[own.room_set], lacks_set);
      const int pinned = pins.empty() ? kNone : draft.rooms.at(pins[at].id);
      const int set = pins.empty() ? real_sets[own.room_set][at] : number_of({pinned});
      add_companion(draft, host, {own.length, own.day, own.start, pinned, "", set, is_optional});
      tie_courses(draft, demand_of(Form::Relation, RelationRow::RealRoom, at),
                  {host, instance.course_count() - 1});
    }
  }
}

}  // namespace aula::model
