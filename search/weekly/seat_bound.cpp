#include "search/weekly/seat_bound.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/weekly/rules/sets.hpp"
#include "search/portfolio/board.hpp"

namespace aula::search::weekly {
namespace {

constexpr std::size_t kMostCapacities = 200;
// Sending away fewer slots than are due still gives a bound, and keeps the table small.
constexpr int kLargestShortage = 500;
// In entries of the table. Each capacity gives a bound alone, so set-up may stop at any.
constexpr std::int64_t kMostSeatSteps = 100'000'000;

/// Of the listed lectures that are sure to take a real room in the first class of weeks, longest
/// first.
std::vector<int> seated_lengths(const encoding::Blueprint& blueprint, const model::Course& course) {
  std::vector<int> lengths;
  if (course.choice != model::kNone || (course.weeks & 1U) == 0) return lengths;
  for (const model::Need& need : course.lectures) {
    if (blueprint.takes_real_room(need)) lengths.push_back(need.length);
  }
  std::ranges::sort(lengths, std::greater());
  return lengths;
}

int shortage_above(const encoding::Blueprint& blueprint, int capacity) {
  const model::Instance& instance = blueprint.instance;
  std::int64_t slots = 0;
  for (const model::Course& course : instance.courses) {
    if (course.students <= capacity) continue;
    for (const int length : seated_lengths(blueprint, course)) slots += length;
  }
  for (const model::Room& room : instance.rooms) {
    if (room.capacity <= capacity || room.is_virtual()) continue;
    for (const model::DayMask closed : room.closed)
      slots -= instance.width - model::count_slots(closed);
  }
  return static_cast<int>(std::clamp<std::int64_t>(slots, 0, kLargestShortage));
}

Cost bound_above(const encoding::Blueprint& blueprint, int capacity,
                 const std::vector<Cost>& second_room, std::int64_t& steps) {
  const model::Instance& instance = blueprint.instance;
  const int shortage = shortage_above(blueprint, capacity);
  if (shortage == 0) return 0;
  // The least that it costs to send at least so many slots to smaller rooms.
  std::vector<Cost> least(shortage + 1, kInfinite);
  least[0] = 0;
  for (int index = 0; index < instance.course_count(); ++index) {
    const model::Course& course = instance.courses[index];
    if (course.students <= capacity || course.must_be_seated) continue;
    const std::vector<int> lengths = seated_lengths(blueprint, course);
    const std::vector<Cost> before = least;
    for (int sent = 1, slots = 0; sent <= std::ssize(lengths); ++sent) {
      slots += lengths[sent - 1];
      steps += shortage;
      const Cost price = course.price_per_unseated * (course.students - capacity) * sent +
                         (sent < std::ssize(lengths) ? second_room[index] : 0);
      for (int wanted = 1; wanted <= shortage; ++wanted) {
        const Cost rest = before[std::max(0, wanted - slots)];
        if (rest != kInfinite) least[wanted] = std::min(least[wanted], rest + price);
      }
    }
  }
  // Infeasibility is left to the prover.
  return least.back() == kInfinite ? 0 : least.back();
}

}  // namespace

Cost seat_bound(const encoding::Blueprint& blueprint) {
  const model::Instance& instance = blueprint.instance;
  if (std::ranges::all_of(instance.courses, &model::Course::must_be_seated)) return 0;
  std::vector<Cost> second_room(instance.courses.size());
  for (const model::Rule& rule : instance.rules) {
    const std::vector<int>& courses = instance.subjects[rule.subject].courses;
    if (model::room_limit(rule) == 1 && !courses.empty())
      second_room[courses.front()] += rule.penalty;
  }
  std::set<int> capacities;
  for (const model::Room& room : instance.rooms) capacities.insert(room.capacity);
  while (capacities.size() > kMostCapacities) capacities.erase(capacities.begin());
  Cost bound = 0;
  std::int64_t steps = 0;
  for (const int capacity : capacities) {
    if (steps > kMostSeatSteps) break;
    bound = std::max(bound, bound_above(blueprint, capacity, second_room, steps));
  }
  return bound;
}

}  // namespace aula::search::weekly
