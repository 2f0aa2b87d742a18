#include "model/weekly/evaluate.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/weekly/codes.hpp"
#include "model/weekly/rules/options.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

std::string lectures_fault(const Course& course, const Schedule& held) {
  if (!course.source_lectures.empty() && held.size() != course.lectures.size()) {
    for (int index = 0; index < std::ssize(course.lectures); ++index) {
      const auto count = std::ranges::count(held, index, &Meeting::index);
      if (count != 1)
        return (count == 0 ? "lacks lecture " : "repeats lecture ") +
               std::to_string(course.source_lecture(index));
    }
  }
  if (held.size() != course.lectures.size()) {
    return "has " + std::to_string(held.size()) + " lectures instead of " +
           std::to_string(course.lectures.size());
  }
  std::vector<bool> seen(held.size());
  for (const Meeting& meeting : held) {
    if (meeting.index < 0 || meeting.index >= std::ssize(seen) || seen[meeting.index]) {
      return "does not have each of its lectures once, by index";
    }
    seen[meeting.index] = true;
    const int length = course.lectures[meeting.index].length;
    if (meeting.length != length) {
      return "needs length " + std::to_string(length) + " for lecture " +
             std::to_string(course.source_lecture(meeting.index));
    }
  }
  return "";
}

class Evaluator {
 public:
  Evaluator(const Instance& instance, const Schedule& schedule)
      : instance_(instance), schedule_(schedule), held_(by_course(instance, schedule)) {}

  Evaluation run() {
    for (const Choice& choice : instance_.choices) check_choice(choice);
    for (int c = 0; c < instance_.course_count(); ++c) check_course(c);
    std::vector<Schedule> in_room(instance_.rooms.size());
    for (const Meeting& meeting : schedule_) {
      check_time(meeting);
      check_room(meeting);
      if (meeting.room != kNone && !instance_.rooms[meeting.room].is_virtual())
        in_room[meeting.room].push_back(meeting);
    }
    for (const Clique& clique : instance_.cliques) {
      const Subject& subject = instance_.subjects[clique.subject];
      check_overlaps(kind_name(subject.kind), subject.id, gather(clique.courses), clique.week);
    }
    for (int r = 0; r < instance_.room_count(); ++r) check_sharing(instance_.rooms[r], in_room[r]);
    for (const Rule& rule : instance_.rules) check_rule(rule);
    result_.valid = result_.violations.empty();
    return std::move(result_);
  }

 private:
  void broken(std::string rule, std::string message, const Schedule& meetings) {
    result_.violations.push_back(
        {std::move(rule), std::move(message), to_timetable(instance_, meetings)});
  }

  const Schedule& gather(const std::vector<int>& courses) {
    gathered_.clear();
    for (const int course : courses) {
      for (const Meeting& meeting : held_[course]) gathered_.push_back(meeting);
    }
    return gathered_;
  }

  void charge(std::string_view component, Cost units, Cost price = 1) {
    // Only a timetable with far too many lectures can reach the ceiling.
    constexpr Cost kCeiling = Cost{1} << 61U;
    const Cost cost = price > 0 && units > kCeiling / price ? kCeiling : units * price;
    if (last_sum_ == nullptr || last_sum_->first != component)
      last_sum_ = &*result_.components.try_emplace(std::string(component)).first;
    last_sum_->second = std::min(last_sum_->second + cost, kCeiling);
    result_.cost = std::min(result_.cost + cost, kCeiling);
  }

  /// Notes the first alternative that has meetings, or else the very first, as the one held.
  void check_choice(const Choice& choice) {
    Schedule meetings;
    int used = 0;
    int& chosen = chosen_.emplace_back(0);
    for (int at = 0; at < std::ssize(choice.alternatives); ++at) {
      if (gather(choice.alternatives[at]).empty()) continue;
      if (used++ == 0) chosen = at;
      meetings.insert(meetings.end(), gathered_.begin(), gathered_.end());
    }
    if (used < 2) return;
    const Course& course = instance_.courses[meetings.front().course];
    broken("Lectures", "course " + course.id + " does not keep to one choice of teacher and weeks",
           meetings);
  }

  void check_course(int index) {
    const Course& course = instance_.courses[index];
    const Schedule& held = held_[index];
    if (course.choice != kNone && course.alternative != chosen_[course.choice]) return;
    // The fault of a companion that is only as wrong as its host has been named.
    if (course.host != kNone &&
        !shape_fault(instance_.courses[course.host], held_[course.host]).empty())
      return;
    if (const std::string fault = shape_fault(course, held); !fault.empty()) {
      broken("Lectures", "course " + course.id + " " + fault, held);
    }
    check_overlaps("course", course.id, held, 0);
    if (course.blocks.empty()) return;
    if (const std::optional<Cost> price = block_price(course, held)) {
      charge("block", *price);
    } else {
      broken("Block", "course " + course.id + " is not inside one of its blocks", held);
    }
  }

  [[nodiscard]] const Need& need_of(const Meeting& meeting) const {
    const Course& course = instance_.courses[meeting.course];
    return course.need(meeting.index < std::ssize(course.lectures) ? meeting.index : kNone);
  }

  void check_time(const Meeting& meeting) {
    const Cost price = slot_price(instance_, meeting) + room_time_price(instance_, meeting);
    if (price > 0) charge("time", price);
    if (instance_.courses[meeting.course].host != kNone) return;
    const Need& need = need_of(meeting);
    if (need.day != kNone && need.day != meeting.day) {
      broken("Pin", "the lecture is pinned to day " + std::to_string(need.day), {meeting});
    }
    if (need.start != kNone && need.start != meeting.start) {
      broken("Pin", "the lecture is pinned to start " + std::to_string(need.start), {meeting});
    }
    for (const int index : instance_.courses[meeting.course].closures) {
      const Closure& closure = instance_.closures[index];
      if ((closure.slots[meeting.day] & meeting.slots()) == 0) continue;
      broken("Unavailable", closure.owner + " is unavailable", {meeting});
    }
  }

  void check_room(const Meeting& meeting) {
    const Course& course = instance_.courses[meeting.course];
    const Need& need = need_of(meeting);
    if (need.pinned_room != kNone && need.pinned_room != meeting.room) {
      broken("Pin", "the lecture is pinned to room " + instance_.rooms[need.pinned_room].id,
             {meeting});
    }
    if (need.room_type == "none") {
      if (meeting.room != kNone) broken("Room", "the lecture takes no room", {meeting});
      return;
    }
    if (meeting.room == kNone) {
      if (need.room_optional) return;
      return broken(
          "Room",
          course.host == kNone ? "the lecture needs a room" : "the lecture needs more rooms",
          {meeting});
    }
    const Room& room = instance_.rooms[meeting.room];
    const std::vector<int>& listed = course.listed_rooms;
    if (const std::string* wanted = lacking(room, need)) {
      broken("Room",
             "room " + room.id + (wanted == &need.room_type ? " is not of type " : " has no ") +
                 *wanted,
             {meeting});
    }
    if (room.is_virtual() && course.companions.size() < room.sets.size()) {
      broken("Room", "the lecture cannot use the virtual room " + room.id, {meeting});
    } else if (room.is_virtual() && need.room_set != kNone && !course.companions.empty() &&
               std::ranges::count(instance_.room_sets[need.room_set], meeting.room) == 0) {
      broken("Room", "the virtual room " + room.id + " does not suit the lecture", {meeting});
    }
    if (!listed.empty() && !std::binary_search(listed.begin(), listed.end(), meeting.room)) {
      broken("Room", "room " + room.id + " is not among the rooms of " + course.id, {meeting});
    }
    if (course.must_be_seated && unseated_students(course, room) > 0) {
      broken("RoomCapacity",
             "room " + room.id + " seats " + std::to_string(room.capacity) + " of " +
                 std::to_string(course.students) + " students",
             {meeting});
    }
    if ((room.closed[meeting.day] & meeting.slots()) != 0) {
      broken("Unavailable", "room " + room.id + " is unavailable", {meeting});
    }
    if (const Cost price = room_list_price(instance_, meeting); price > 0) charge("room", price);
  }

  void check_sharing(const Room& room, const Schedule& meetings) {
    if (instance_.week_classes == 1) return check_overlaps("room", room.id, meetings, 0);
    for (int kind = 0; kind < instance_.week_classes; ++kind) {
      gathered_.clear();
      std::ranges::copy_if(meetings, std::back_inserter(gathered_), [&](const Meeting& meeting) {
        return has_slot(instance_.courses[meeting.course].weeks, kind);
      });
      check_overlaps("room", room.id, gathered_, instance_.first_weeks[kind]);
    }
  }

  bool has_overlap(const Schedule& meetings) {
    std::ranges::fill(busy_, 0);
    DayMask shared = 0;
    for (const Meeting& meeting : meetings) {
      shared |= busy_[meeting.day] & meeting.slots();
      busy_[meeting.day] |= meeting.slots();
    }
    return shared != 0;
  }

  /// Reports each run of meetings that overlap one another once.
  void check_overlaps(std::string_view kind, const std::string& id, const Schedule& all, int week) {
    if (all.size() < 2 || !has_overlap(all)) return;
    Schedule meetings = all;
    std::sort(meetings.begin(), meetings.end(), [](const Meeting& a, const Meeting& b) {
      return std::pair(a.day, a.start) < std::pair(b.day, b.start);
    });
    for (auto first = meetings.begin(); first != meetings.end();) {
      int end = first->end();
      auto last = first + 1;
      for (; last != meetings.end() && last->day == first->day && last->start < end; ++last) {
        end = std::max(end, last->end());
      }
      const std::string message = std::string(kind) + " " + id + " has overlapping lectures";
      if (last - first > 1 && overlaps_.emplace(message, Schedule(first, last)).second) {
        broken("Overlap", message + in_week(week), {first, last});
      }
      first = last;
    }
  }

  /// The option that is taken is charged, and named, rule by rule.
  void check_options(const Rule& rule) {  // NOLINT(*-no-recursion)
    const Subject& subject = instance_.subjects[rule.subject];
    const WeighedOption best = best_option(instance_, rule, gather(subject.courses));
    if (rule.required && (best.barred == 0 || !barred_groups_.insert(subject.id).second)) return;
    if (rule.required) {
      const Row& row = row_of(rule);
      broken(std::string(row.name), describe(subject) + " " + std::string(row.words), gathered_);
    }
    for (const Rule& inner : best.option->rules) {
      if (rule.required ? inner.distribution != kNone : !inner.required) check_rule(inner);
    }
  }

  void check_rule(const Rule& rule) {  // NOLINT(*-no-recursion)
    if (rule.options != kNone) return check_options(rule);
    const Subject& subject = instance_.subjects[rule.subject];
    const Schedule& meetings = gather(subject.courses);
    const Cost units = excess(instance_, rule, meetings);
    if (!rule.required) return charge(component_name(instance_, rule), units, rule.penalty);
    if (units == 0) return;
    if (const Row& row = row_of(rule); rule.distribution == kNone && row.has(kInternal)) {
      const std::string who = subject.kind == SubjectKind::List ? "" : describe(subject) + " ";
      return broken(std::string(row.name), who + std::string(row.words), meetings);
    }
    broken(
        std::string(component_name(instance_, rule)),
        describe(subject) + " breaks " + describe(instance_, rule) + " by " + std::to_string(units),
        meetings);
  }

  const Instance& instance_;
  const Schedule& schedule_;
  std::vector<Schedule> held_;
  Week busy_ = Week(instance_.days);
  Schedule gathered_;
  std::vector<int> chosen_;
  std::set<std::pair<std::string, Schedule>> overlaps_;
  std::set<std::string_view> barred_groups_;
  Evaluation result_;
  std::pair<const std::string, Cost>* last_sum_ = nullptr;
};

}  // namespace

Evaluation evaluate(const Instance& instance, const Schedule& schedule) {
  return Evaluator(instance, schedule).run();
}

Evaluation evaluate(const Instance& instance, const Timetable& timetable) {
  std::vector<Violation> faults;
  Evaluation result = evaluate(instance, to_schedule(instance, timetable, faults));
  check_codes(instance, timetable, faults);
  result.violations.insert(result.violations.begin(), faults.begin(), faults.end());
  result.valid = result.violations.empty();
  return result;
}

std::string shape_fault(const Course& course, const Schedule& held) {
  if (course.shape == Shape::Lectures) return lectures_fault(course, held);
  std::vector<int> lengths;
  DayMask days = 0;
  for (const Meeting& meeting : held) {
    lengths.push_back(meeting.length);
    days |= slot_run(meeting.day, 1);
  }
  if (std::popcount(days) < std::ssize(held)) return "has two parts on one day";
  std::sort(lengths.begin(), lengths.end());
  if (course.shape == Shape::Splits) {
    const bool listed = std::binary_search(course.splits.begin(), course.splits.end(), lengths);
    return listed ? "" : "is not held in one of its splits";
  }
  if (std::reduce(lengths.begin(), lengths.end()) == course.slots &&
      lengths.front() >= course.min_daily && lengths.back() <= course.max_daily) {
    return "";
  }
  return "needs " + std::to_string(course.slots) + " slots in parts of " +
         std::to_string(course.min_daily) + " to " + std::to_string(course.max_daily);
}

std::optional<Cost> block_price(const Course& course, std::span<const Meeting> meetings) {
  if (course.blocks.empty() || meetings.empty()) return 0;
  std::optional<Cost> cheapest;
  for (const PricedBlock& block : course.blocks) {
    const auto inside = [&](const Meeting& m) { return (m.slots() & ~block.slots[m.day]) == 0; };
    if (!std::all_of(meetings.begin(), meetings.end(), inside)) continue;
    cheapest = std::min(cheapest.value_or(block.penalty), block.penalty);
  }
  return cheapest;
}

std::vector<Schedule> by_course(const Instance& instance, const Schedule& schedule) {
  std::vector<Schedule> held(instance.courses.size());
  for (const Meeting& meeting : schedule) held[meeting.course].push_back(meeting);
  return held;
}

Schedule meetings_of(const std::vector<int>& courses, const std::vector<Schedule>& by_course) {
  Schedule meetings;
  for (const int course : courses) {
    meetings.insert(meetings.end(), by_course[course].begin(), by_course[course].end());
  }
  return meetings;
}

}  // namespace aula::model
