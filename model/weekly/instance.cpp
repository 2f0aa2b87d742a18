#include "model/weekly/instance.hpp"

#include <algorithm>
#include <numeric>

#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

Cost sum_over_slots(const Instance& instance, const SlotPrices& prices, const Meeting& meeting) {
  if (prices.empty()) return 0;
  const int first_slot = meeting.day * instance.width + meeting.start;
  const Cost* first = prices.begin() + first_slot;
  return std::accumulate(first, first + meeting.length, Cost{0});
}

}  // namespace

std::string describe(const Subject& subject) {
  return std::string(kind_name(subject.kind)) + " " + subject.id;
}

std::string in_week(int week) {
  return week > 0 ? " in week " + std::to_string(week) : "";
}

Week slots_of(const Instance& instance, const Span& span) {
  return slots_of(instance.days, instance.width, {&span, 1});
}

Week slots_of(int days, int width, std::span<const Span> spans) {
  Week week(days);
  for (const Span& span : spans) {
    const DayMask run = slot_run(span.start, span.length.value_or(width - span.start));
    for (int day = 0; day < days; ++day) {
      if (span.days.empty() || span.days[day] == '1') week[day] |= run;
    }
  }
  return week;
}

DayMask busy_days(std::span<const Meeting> meetings) {
  DayMask days = 0;
  for (const Meeting& meeting : meetings) days |= slot_run(meeting.day, 1);
  return days;
}

Cost most_lectures(const Instance& instance, const Course& course) {
  if (course.shape == Shape::Range) return std::min(course.slots / course.min_daily, instance.days);
  std::size_t most = course.lectures.size();
  for (const std::vector<int>& split : course.splits) most = std::max(most, split.size());
  return static_cast<Cost>(most);
}

Cost most_lectures(const Instance& instance, int subject) {
  Cost count = 0;
  for (const int course : instance.subjects[subject].courses)
    count += most_lectures(instance, instance.courses[course]);
  return count;
}

const std::string* lacking(const Room& room, const Need& need) {
  const auto has = [&](const std::string& feature) {
    return std::ranges::binary_search(room.features, feature);
  };
  if (!need.room_type.empty() && !has(need.room_type)) return &need.room_type;
  const auto missing = std::ranges::find_if_not(need.features, has);
  return missing == need.features.end() ? nullptr : &*missing;
}

int fewest_slots(const Course& course) {
  int fewest = course.slots;
  for (const std::vector<int>& split : course.splits) {
    fewest = std::min(fewest, std::reduce(split.begin(), split.end()));
  }
  return fewest;
}

bool may_start(const Instance& instance, const Meeting& meeting) {
  const Course& course = instance.courses[meeting.course];
  const Need& need = course.need(meeting.index);
  return meeting.start >= 0 && meeting.end() <= instance.width &&
         (need.day == kNone || need.day == meeting.day) &&
         (need.start == kNone || need.start == meeting.start) &&
         (course.closed[meeting.day] & meeting.slots()) == 0 &&
         (course.closed_starts.empty() ||
          !has_slot(course.closed_starts[meeting.day], meeting.start));
}

Cost slot_price(const Instance& instance, const Meeting& meeting) {
  return sum_over_slots(instance, instance.courses[meeting.course].slot_price, meeting);
}

Cost time_price(const Instance& instance, const Meeting& meeting) {
  const SlotPrices& starts = instance.courses[meeting.course].start_price;
  return slot_price(instance, meeting) +
         (starts.empty() ? 0 : starts[meeting.day * instance.width + meeting.start]);
}

Cost room_time_price(const Instance& instance, const Meeting& meeting) {
  if (meeting.room == kNone) return 0;
  Cost price = sum_over_slots(instance, instance.rooms[meeting.room].slot_price, meeting);
  for (const RoomTimePrice& entry : instance.courses[meeting.course].room_time_prices) {
    if (entry.room != meeting.room) continue;
    price += entry.penalty * count_slots(entry.slots[meeting.day] & meeting.slots());
  }
  return price;
}

Cost room_list_price(const Instance& instance, const Meeting& meeting) {
  const RoomPrices& prices = instance.courses[meeting.course].room_price;
  return meeting.room == kNone || prices.empty() ? 0 : prices[meeting.room] * meeting.length;
}

int unseated_students(const Course& course, const Room& room) {
  return std::max(0, course.students - room.capacity);
}

Cost room_price(const Instance& instance, const Meeting& meeting) {
  const Course& course = instance.courses[meeting.course];
  if (meeting.room == kNone) return course.roomless_price;
  return room_time_price(instance, meeting) + room_list_price(instance, meeting) +
         course.lecture_room_price[meeting.room] +
         course.price_per_unseated * unseated_students(course, instance.rooms[meeting.room]);
}

double dearest_room_slot(const Instance& instance) {
  Cost dearest = 0;
  for (const Room& room : instance.rooms) dearest = std::max(dearest, room.slot_price.largest());
  return static_cast<double>(dearest);
}

double dearest_places(const Course& course, double dearest_room_slot) {
  double slot = dearest_room_slot +
                static_cast<double>(course.slot_price.largest() + course.room_price.largest());
  for (const RoomTimePrice& price : course.room_time_prices)
    slot += static_cast<double>(price.penalty);
  double total = slot * course.slots;
  for (const PricedBlock& block : course.blocks) total += static_cast<double>(block.penalty);
  return total;
}

bool rooms_matter(const Instance& instance) {
  const auto room_is_priced = [](const Room& room) { return !room.slot_price.empty(); };
  const auto may_decline = [](const Need& need) {
    return need.room_optional && need.room_set != kNone;
  };
  const auto course_prices_rooms = [&](const Course& course) {
    return !course.room_price.empty() || !course.room_time_prices.empty() ||
           !course.lecture_room_price.empty() || course.roomless_price > 0 ||
           may_decline(course.part) || std::ranges::any_of(course.lectures, may_decline) ||
           (course.price_per_unseated > 0 && !course.must_be_seated);
  };
  return std::any_of(instance.rooms.begin(), instance.rooms.end(), room_is_priced) ||
         std::any_of(instance.courses.begin(), instance.courses.end(), course_prices_rooms) ||
         std::ranges::any_of(instance.rules, &Rule::reads_rooms);
}

}  // namespace aula::model
