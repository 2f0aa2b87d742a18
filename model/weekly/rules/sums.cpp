#include "model/weekly/rules/sums.hpp"

#include <algorithm>
#include <array>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

Cost starts_inside(const Instance& instance, const Rule& rule, const Meeting& meeting) {
  return has_slot(window_of(instance, rule)[meeting.day], meeting.start) ? 1 : 0;
}

Cost starts_outside(const Instance& instance, const Rule& rule, const Meeting& meeting) {
  return 1 - starts_inside(instance, rule, meeting);
}

Cost in_other_room(const Instance& instance, const Rule& rule, const Meeting& meeting) {
  return std::ranges::binary_search(instance.room_lists[rule.room_list], meeting.room) ? 0 : 1;
}

Cost unseated(const Instance& instance, const Rule& /*rule*/, const Meeting& meeting) {
  if (meeting.room == kNone) return 0;
  return unseated_students(instance.courses[meeting.course], instance.rooms[meeting.room]);
}

/// Counting what each room lacks, rather than its seats, lets a lecture that is not held pass.
Cost seats_short_of_all(const Instance& instance, const Rule& rule, const Meeting& meeting) {
  if (meeting.room == kNone) return 0;
  return std::max(0, rule.parameter.value - instance.rooms[meeting.room].capacity);
}

constexpr unsigned kPriceOfPlace = kOfCourses | kFolded | kOfLectures;

// clang-format off
constexpr auto kSumRules = std::to_array<SumRule>({
  {{"Lectures", kMax | kMin | kTakesFold | kTakesSlots, "#", "lectures that begin", "lecture"}, starts_inside},
  {{"StartsWithin", kPriceOfPlace | kTakesSlots | kNeedsSlots, "each lecture begins"}, starts_outside},
  {{"InRooms", kPriceOfPlace, "each lecture in"}, in_other_room},
  {{"RoomCapacity", kPriceOfPlace | kOnlyDefault, "a seat for every student"}, unseated},
  {{"RoomCapacity", kInternal | kReadsRooms, "the lecture's rooms have too few seats"}, seats_short_of_all},
  {{"Sum", kMax | kMin | kOfAll | kOfLectures, "the weights of the lectures' places add up to #"}},
  {{"Cost", kMax | kOfAll | kOfLectures | kNeedsCompany | kReadsClosed, "a cost of #"}},
  {{"Largest", kInternal, ""}},
  {{"time", kInternal, ""}},
});
// clang-format on
static_assert(kSumRules[static_cast<int>(SumRow::Largest)].row.name == "Largest");

Cost weigh_one(const Instance& instance, const Weight& weight, const Meeting& meeting) {
  if (weight.of == Weight::Of::RoomPrice) return room_list_price(instance, meeting);
  if (weight.of == Weight::Of::TimePrice)
    return slot_price(instance, meeting) + room_time_price(instance, meeting);
  const bool is_in_room = weight.room == kNone || weight.room == meeting.room;
  const DayMask slots = is_in_room ? instance.windows[weight.window][meeting.day] : 0;
  if (weight.of == Weight::Of::EachSlot)
    return weight.amount * count_slots(slots & meeting.slots());
  return has_slot(slots, meeting.start) == (weight.of == Weight::Of::Start) ? weight.amount : 0;
}

/// `items` are in the order of their courses.
template <typename Item>
std::span<const Item> run_of_course(std::span<const Item> items, int course) {
  return {std::ranges::lower_bound(items, course, {}, &Item::course),
          std::ranges::upper_bound(items, course, {}, &Item::course)};
}

/// `meetings` are in the order of their courses.
Cost total_of(const Instance& instance, const Sum& sum, const Schedule& meetings) {
  const auto of_course = [&](int course) { return run_of_course<Meeting>(meetings, course); };
  Cost total = 0;
  for (const Weight& weight : sum.weights) {
    for (const Meeting& meeting : of_course(weight.course))
      total += weigh_one(instance, weight, meeting);
  }
  for (const int course : sum.blocks)
    total += block_price(instance.courses[course], of_course(course)).value_or(0);
  Schedule own;
  for (const Rule& rule : sum.rules) {
    own.clear();
    for (const int course : instance.subjects[rule.subject].courses)
      std::ranges::copy(of_course(course), std::back_inserter(own));
    total += rule.penalty * excess(instance, rule, own);
  }
  return total;
}

}  // namespace

std::span<const SumRule> sum_rules() {
  return kSumRules;
}

std::span<const Weight> weights_of(const Sum& sum, int course) {
  return run_of_course<Weight>(sum.weights, course);
}

Cost weigh(const Instance& instance, std::span<const Weight> weights, const Meeting& meeting) {
  Cost total = 0;
  for (const Weight& weight : weights) total += weigh_one(instance, weight, meeting);
  return total;
}

bool reads_rooms(const Instance& instance, const Weight& weight) {
  if (weight.of != Weight::Of::TimePrice)
    return weight.of == Weight::Of::RoomPrice || weight.room != kNone;
  return !instance.courses[weight.course].room_time_prices.empty() ||
         std::ranges::any_of(instance.rooms,
                             [](const Room& room) { return !room.slot_price.empty(); });
}

Cost sum_excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings) {
  if (rule.sums != kNone) {
    Schedule sorted(meetings.begin(), meetings.end());
    std::ranges::stable_sort(sorted, {}, &Meeting::course);
    Cost largest = 0;
    for (const Sum& sum : instance.sums[rule.sums])
      largest = std::max(largest, rule.limit.excess(total_of(instance, sum, sorted)));
    return largest;
  }
  std::array<Cost, kMaxDays> days{};
  Cost total = 0;
  for (const Meeting& meeting : meetings) {
    const Cost weight = kSumRules[rule.row].weigh(instance, rule, meeting);
    days[meeting.day] += weight;
    total += weight;
  }
  if (!has(rule, kTakesFold)) return rule.limit.excess(total);
  return fold_week(rule.limit, window_of(instance, rule).data(), busy_days(meetings),
                   [&](int day) { return static_cast<int>(days[day]); });
}

double most_sum_excess(const Instance& instance, const Rule& rule) {
  const double dearest_room = dearest_room_slot(instance);
  double largest = rule.limit.value;
  for (const Sum& sum : instance.sums[rule.sums == kNone ? rule.options : rule.sums]) {
    double total = 0;
    for (const Weight& weight : sum.weights) {
      const Course& course = instance.courses[weight.course];
      const bool is_price =
          weight.of == Weight::Of::TimePrice || weight.of == Weight::Of::RoomPrice;
      total += is_price ? dearest_places(course, dearest_room)
                        : static_cast<double>(weight.amount) * course.slots;
    }
    for (const int course : sum.blocks) total += dearest_places(instance.courses[course], 0);
    for (const Rule& inner : sum.rules)
      total += static_cast<double>(inner.penalty) * most_excess(instance, inner);
    largest = std::max(largest, total);
  }
  return largest;
}

}  // namespace aula::model
