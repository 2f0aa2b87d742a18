#include "model/weekly/resolve.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>

#include "aula/error.hpp"
#include "model/faults.hpp"
#include "model/weekly/check.hpp"
#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

using IndexById = std::unordered_map<std::string, int>;

template <typename Entity>
IndexById index_by_id(const std::vector<Entity>& entities) {
  IndexById indices;
  for (const Entity& entity : entities) indices.emplace(entity.id, indices.size());
  return indices;
}

Cost largest(const std::vector<Cost>& prices) {
  return prices.empty() ? 0 : *std::max_element(prices.begin(), prices.end());
}

class Resolver {
 public:
  explicit Resolver(const Problem& problem)
      : problem_(problem),
        rooms_(index_by_id(problem.rooms)),
        teachers_(index_by_id(problem.teachers)),
        courses_(index_by_id(problem.courses)),
        groups_(index_by_id(problem.groups)) {}

  Instance run() {
    instance_.days = problem_.days;
    instance_.width = problem_.slots_per_day;
    for (const aula::Room& room : problem_.rooms) add_room(room);
    for (const aula::Course& course : problem_.courses) add_course(course);
    std::vector<int> every_course(problem_.courses.size());
    std::iota(every_course.begin(), every_course.end(), 0);
    inherit("the calendar", problem_.calendar, every_course);
    for (const Group& group : problem_.groups) add_group(group);
    add_teachers();
    for (const int c : every_course) {
      instance_.subjects.push_back({SubjectKind::Course, problem_.courses[c].id, {c}, {}, true});
      inherit(describe(instance_.subjects.back()), problem_.courses[c], {c});
    }
    add_rules();
    add_room_sets();
    refuse_overflow();
    return std::move(instance_);
  }

 private:
  static void unite(Week& week, const Week& more) {
    for (std::size_t day = 0; day < week.size(); ++day) week[day] |= more[day];
  }

  [[nodiscard]] Week union_of(const std::vector<Span>& spans) const {
    Week week(instance_.days);
    for (const Span& span : spans) unite(week, slots_of(instance_, span));
    return week;
  }

  void add_price(std::vector<Cost>& prices, const TimePenalty& time) const {
    if (time.penalty == 0) return;
    prices.resize(instance_.week_slots());
    const Week week = slots_of(instance_, time.span);
    for (int slot = 0; slot < instance_.week_slots(); ++slot) {
      if (!has_slot(week[slot / instance_.width], slot % instance_.width)) continue;
      // Saturates, so that refuse_overflow() sees a sum that has not wrapped.
      prices[slot] = std::min(prices[slot] + time.penalty, kMaxTotalCost);
    }
  }

  void add_room(const aula::Room& source) {
    Room& room = instance_.rooms.emplace_back();
    room.id = source.id;
    room.type = source.type;
    room.capacity = source.capacity.value_or(kUnlimitedSeats);
    if (!source.building.empty()) {
      room.building = buildings_.emplace(source.building, buildings_.size()).first->second;
    }
    room.closed = union_of(source.unavailable);
    for (const TimePenalty& time : source.times) {
      if (time.room.empty() || time.room == source.id) add_price(room.slot_price, time);
    }
  }

  void add_course(const aula::Course& source) {
    Course& course = instance_.courses.emplace_back();
    course.id = source.id;
    course.students = source.students;
    course.priority = source.priority;
    course.closed.resize(instance_.days);
    course.part.room_type = source.room_type;
    for (const Lecture& lecture : source.lectures) {
      course.lectures.push_back({lecture.length, lecture.day.value_or(kNone),
                                 lecture.start.value_or(kNone),
                                 lecture.room.empty() ? kNone : rooms_.at(lecture.room),
                                 lecture.room_type.empty() ? source.room_type : lecture.room_type});
      course.slots += lecture.length;
    }
    std::set<std::vector<int>> splits;
    for (Split split : source.splits) {
      std::sort(split.lengths.begin(), split.lengths.end());
      course.slots =
          std::max(course.slots, std::reduce(split.lengths.begin(), split.lengths.end()));
      splits.insert(split.lengths);
      course.shape = Shape::Splits;
    }
    course.splits.assign(splits.begin(), splits.end());
    if (source.slots.value_or(0) > 0) {
      course.shape = Shape::Range;
      course.slots = *source.slots;
      course.min_daily = source.min_daily.value_or(1);
      course.max_daily = source.max_daily.value_or(course.slots);
    }
    course.on_different_days = course.shape != Shape::Lectures;
    for (const RoomChoice& choice : source.rooms) {
      course.listed_rooms.push_back(rooms_.at(choice.id));
      if (choice.penalty == 0) continue;
      course.room_price.resize(problem_.rooms.size());
      course.room_price[rooms_.at(choice.id)] = choice.penalty;
    }
    std::sort(course.listed_rooms.begin(), course.listed_rooms.end());
    for (const Block& block : source.blocks) {
      course.blocks.push_back({slots_of(instance_, block.span), block.penalty});
    }
  }

  /// Hands the owner's unavailable spans and time penalties down to its courses.
  template <typename Owner>
  void inherit(const std::string& name, const Owner& owner, const std::vector<int>& courses) {
    const bool closes = !owner.unavailable.empty();
    if (closes) instance_.closures.push_back({name, union_of(owner.unavailable)});
    for (const int index : courses) {
      Course& course = instance_.courses[index];
      if (closes) {
        course.closures.push_back(static_cast<int>(instance_.closures.size()) - 1);
        unite(course.closed, instance_.closures.back().slots);
      }
      for (const TimePenalty& time : owner.times) {
        if (time.room.empty()) {
          add_price(course.slot_price, time);
        } else if (time.penalty > 0) {
          course.room_time_prices.push_back(
              {rooms_.at(time.room), slots_of(instance_, time.span), time.penalty});
        }
      }
    }
  }

  void add_group(const Group& group) {
    std::set<std::string> sections;
    std::set<int> members;
    for (const GroupCourse& entry : group.courses) {
      if (!entry.section.empty()) sections.insert(entry.section);
      members.insert(courses_.at(entry.id));
    }
    if (sections.empty()) sections.insert("");
    Subject subject{SubjectKind::Group, group.id, {members.begin(), members.end()}, {}, false};
    for (const std::string& section : sections) {
      std::vector<int>& track = subject.tracks.emplace_back();
      Clique mandatory{static_cast<int>(instance_.subjects.size()), {}};
      for (const GroupCourse& entry : group.courses) {
        if (!entry.section.empty() && entry.section != section) continue;
        track.push_back(courses_.at(entry.id));
        if (!entry.elective) mandatory.courses.push_back(track.back());
      }
      std::sort(track.begin(), track.end());
      std::sort(mandatory.courses.begin(), mandatory.courses.end());
      subject.exclusive = subject.exclusive || mandatory.courses.size() == members.size();
      if (members.size() > 1) instance_.cliques.push_back(std::move(mandatory));
    }
    inherit(describe(subject), group, subject.courses);
    instance_.subjects.push_back(std::move(subject));
  }

  void add_teachers() {
    std::vector<std::vector<int>> taught(problem_.teachers.size());
    for (int c = 0; c < instance_.course_count(); ++c) {
      for (const Reference& teacher : problem_.courses[c].teachers) {
        taught[teachers_.at(teacher.id)].push_back(c);
      }
    }
    for (std::size_t t = 0; t < taught.size(); ++t) {
      if (taught[t].size() > 1) {
        instance_.cliques.push_back({static_cast<int>(instance_.subjects.size()), taught[t]});
      }
      const Teacher& teacher = problem_.teachers[t];
      instance_.subjects.push_back({SubjectKind::Teacher, teacher.id, taught[t], {}, true});
      inherit(describe(instance_.subjects.back()), teacher, taught[t]);
    }
  }

  /// Subjects are numbered groups first, then teachers, then courses.
  [[nodiscard]] std::vector<int> subjects_of(const Distribution& distribution,
                                             SubjectKind default_kind) const {
    const int first_teacher = static_cast<int>(groups_.size());
    const int first_course = first_teacher + static_cast<int>(teachers_.size());
    std::vector<int> subjects;
    for (const Reference& group : distribution.groups) subjects.push_back(groups_.at(group.id));
    for (const Reference& teacher : distribution.teachers) {
      subjects.push_back(first_teacher + teachers_.at(teacher.id));
    }
    for (const Reference& course : distribution.courses) {
      subjects.push_back(first_course + courses_.at(course.id));
    }
    if (!subjects.empty()) return subjects;
    for (int s = 0; s < std::ssize(instance_.subjects); ++s) {
      if (instance_.subjects[s].kind == default_kind) subjects.push_back(s);
    }
    return subjects;
  }

  void add_rules() {
    std::vector<int> seating_required;
    for (const Distribution& distribution : problem_.distributions) {
      const auto [kind, limit] = parse_rule_type(problem_, distribution);
      for (const int subject : subjects_of(distribution, definition(kind).default_subject)) {
        if (distribution.required || distribution.penalty > 0) {
          instance_.rules.push_back(
              {kind, limit, distribution.required, distribution.penalty, subject});
        }
        if (instance_.subjects[subject].kind != SubjectKind::Course) continue;
        const int index = instance_.subjects[subject].courses.front();
        Course& course = instance_.courses[index];
        if (kind == RuleKind::DifferentDays && distribution.required) {
          course.on_different_days = true;
        } else if (kind == RuleKind::RoomCapacity) {
          course.must_be_seated = false;
          course.price_per_unseated += distribution.penalty;
          if (distribution.required) seating_required.push_back(index);
        }
      }
    }
    for (const int course : seating_required) instance_.courses[course].must_be_seated = true;
  }

  void add_room_sets() {
    std::vector<int> by_size(instance_.rooms.size());
    std::iota(by_size.begin(), by_size.end(), 0);
    std::stable_sort(by_size.begin(), by_size.end(), [&](int a, int b) {
      return instance_.rooms[a].capacity < instance_.rooms[b].capacity;
    });
    std::map<std::vector<int>, int> known;
    const auto assign = [&](const Course& course, Need& need) {
      // A room pinned on a lecture that takes none leaves it an empty set: nothing can satisfy it.
      const bool roomless = need.room_type == "none";
      if (roomless && need.pinned_room == kNone) return;
      std::vector<int> rooms;
      for (const int room : by_size) {
        if (!roomless && suits(course, need, room)) rooms.push_back(room);
      }
      const auto [entry, is_new] = known.emplace(rooms, known.size());
      if (is_new) instance_.room_sets.push_back(rooms);
      need.room_set = entry->second;
    };
    for (Course& course : instance_.courses) {
      for (Need& need : course.lectures) assign(course, need);
      if (course.shape != Shape::Lectures) assign(course, course.part);
    }
  }

  [[nodiscard]] bool suits(const Course& course, const Need& need, int index) const {
    const Room& room = instance_.rooms[index];
    const std::vector<int>& listed = course.listed_rooms;
    return (need.room_type.empty() || need.room_type == room.type) &&
           (need.pinned_room == kNone || need.pinned_room == index) &&
           (listed.empty() || std::binary_search(listed.begin(), listed.end(), index)) &&
           (!course.must_be_seated || unseated_students(course, room) == 0);
  }

  /// Adds up, generously, what the worst timetable could cost.
  void refuse_overflow() const {
    const auto real = [](auto value) { return static_cast<double>(value); };
    Cost dearest_room = 0;
    for (const Room& room : instance_.rooms) {
      dearest_room = std::max(dearest_room, largest(room.slot_price));
    }
    double worst = 0;
    for (const Course& course : instance_.courses) {
      double slot = real(largest(course.slot_price) + largest(course.room_price) + dearest_room);
      for (const RoomTimePrice& price : course.room_time_prices) slot += real(price.penalty);
      slot += real(course.price_per_unseated) * course.students;
      worst += slot * course.slots;
      for (const PricedBlock& block : course.blocks) worst += real(block.penalty);
    }
    for (const Rule& rule : instance_.rules) {
      double units = instance_.week_slots() + real(rule.limit) * instance_.days;
      for (const int course : instance_.subjects[rule.subject].courses) {
        units += instance_.courses[course].slots;
      }
      worst += units * real(rule.penalty);
    }
    if (worst < real(kMaxTotalCost)) return;
    throw error_at(problem_, problem_.line,
                   "the penalties could add up to more than 2^53; scale them down");
  }

  const Problem& problem_;
  IndexById rooms_;
  IndexById teachers_;
  IndexById courses_;
  IndexById groups_;
  IndexById buildings_;
  Instance instance_;
};

}  // namespace

Instance resolve(const Problem& problem) {
  if (problem.term)
    throw Error(problem.file, 0, "this needs a weekly problem, not an ITC 2019 one");
  check(problem);
  return Resolver(problem).run();
}

}  // namespace aula::model
