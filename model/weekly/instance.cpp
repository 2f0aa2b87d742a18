#include "model/weekly/instance.hpp"

#include <algorithm>
#include <numeric>

#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

Cost sum_over_slots(const Instance& instance, const std::vector<Cost>& prices,
                    const Meeting& meeting) {
  if (prices.empty()) return 0;
  const int first_slot = meeting.day * instance.width + meeting.start;
  const auto first = prices.begin() + first_slot;
  return std::accumulate(first, first + meeting.length, Cost{0});
}

}  // namespace

std::string describe(const Subject& subject) {
  return std::string(kind_name(subject.kind)) + " " + subject.id;
}

Week slots_of(const Instance& instance, const Span& span) {
  Week week(instance.days);
  const DayMask run = slot_run(span.start, span.length.value_or(instance.width - span.start));
  for (int day = 0; day < instance.days; ++day) {
    if (span.days.empty() || span.days[day] == '1') week[day] = run;
  }
  return week;
}

int fewest_slots(const Course& course) {
  int fewest = course.slots;
  for (const std::vector<int>& split : course.splits) {
    fewest = std::min(fewest, std::reduce(split.begin(), split.end()));
  }
  return fewest;
}

Cost time_price(const Instance& instance, const Meeting& meeting) {
  return sum_over_slots(instance, instance.courses[meeting.course].slot_price, meeting);
}

Cost room_time_price(const Instance& instance, const Meeting& meeting) {
  if (meeting.room == kNone) return 0;
  Cost price = sum_over_slots(instance, instance.rooms[meeting.room].slot_price, meeting);
  for (const RoomTimePrice& entry : instance.courses[meeting.course].room_time_prices) {
    if (entry.room != meeting.room) continue;
    price += entry.penalty * std::popcount(entry.slots[meeting.day] & meeting.slots());
  }
  return price;
}

Cost room_list_price(const Instance& instance, const Meeting& meeting) {
  const std::vector<Cost>& prices = instance.courses[meeting.course].room_price;
  return meeting.room == kNone || prices.empty() ? 0 : prices[meeting.room] * meeting.length;
}

int unseated_students(const Course& course, const Room& room) {
  return std::max(0, course.students - room.capacity);
}

Cost room_price(const Instance& instance, const Meeting& meeting) {
  if (meeting.room == kNone) return 0;
  const Course& course = instance.courses[meeting.course];
  return room_time_price(instance, meeting) + room_list_price(instance, meeting) +
         course.price_per_unseated * unseated_students(course, instance.rooms[meeting.room]);
}

bool rooms_matter(const Instance& instance) {
  const auto room_is_priced = [](const Room& room) { return !room.slot_price.empty(); };
  const auto course_prices_rooms = [](const Course& course) {
    return !course.room_price.empty() || !course.room_time_prices.empty() ||
           (course.price_per_unseated > 0 && !course.must_be_seated);
  };
  const auto rule_reads_rooms = [](const Rule& rule) { return definition(rule.kind).reads_rooms; };
  return std::any_of(instance.rooms.begin(), instance.rooms.end(), room_is_priced) ||
         std::any_of(instance.courses.begin(), instance.courses.end(), course_prices_rooms) ||
         std::any_of(instance.rules.begin(), instance.rules.end(), rule_reads_rooms);
}

}  // namespace aula::model
