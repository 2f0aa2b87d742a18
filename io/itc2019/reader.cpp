#include "io/itc2019/reader.hpp"

#include <limits>
#include <set>
#include <unordered_map>

#include "io/itc2019/fields.hpp"
#include "model/faults.hpp"
#include "model/itc2019/rules.hpp"
#include "model/limits.hpp"

namespace aula::io {
namespace {

namespace itc2019 = model::itc2019;

/// The ids of one kind of thing, numbered as they are declared.
class Register {
 public:
  Register(std::string kind, int most) : kind_(std::move(kind)), most_(most) {}

  std::string declare(const Element& element) {
    std::string id = element.text("id");
    if (id.find_first_of("\t\r\n") != std::string::npos)
      element.fail("an id holds a control character");
    if (std::ssize(numbers_) == most_)
      element.fail("more than " + std::to_string(most_) + " of <" + kind_ + ">");
    if (!numbers_.emplace(id, numbers_.size()).second)
      element.fail("duplicate " + kind_ + " id " + io::quoted(id));
    return id;
  }

  [[nodiscard]] int find(const Element& element, const char* attribute = "id") const {
    const std::string id = element.text(attribute);
    const auto found = numbers_.find(id);
    if (found != numbers_.end()) return found->second;
    element.fail("unknown " + kind_ + " " + io::quoted(id) +
                 model::suggestion(id, model::keys_of(numbers_)));
  }

 private:
  std::string kind_;
  int most_;
  std::unordered_map<std::string, int> numbers_;
};

class Itc2019Reader {
 public:
  explicit Itc2019Reader(const Element& root) : root_(root) {}

  itc2019::Instance run() {
    root_.allow({"name", "nrDays", "slotsPerDay", "nrWeeks"},
                {"optimization", "rooms", "courses", "distributions", "students", "solution"});
    instance_.days = integer_within(root_, "nrDays", 1, itc2019::kMaxDays);
    instance_.slots = integer_within(root_, "slotsPerDay", 1, itc2019::kMaxSlots);
    instance_.weeks = integer_within(root_, "nrWeeks", 1, itc2019::kMaxWeeks);
    faults_.attempt([&] { read_weights(); });
    // Each section is whole before another refers to it, so that one fault does not cause more.
    for_each("rooms", "room", [&](const Element& room) {
      instance_.rooms.push_back({rooms_.declare(room), 0, {}});
    });
    faults_.raise();
    instance_.travels.resize((instance_.rooms.size() + 1) * (instance_.rooms.size() + 1));
    for_each("rooms", "room", [&](const Element& room) { read_room(room); });
    for_each("courses", "course", [&](const Element& course) { read_course(course); });
    faults_.raise();
    for_each("distributions", "distribution", [&](const Element& rule) { read_rule(rule); });
    for_each("students", "student", [&](const Element& student) { read_student(student); });
    faults_.raise();
    refuse_overflow();
    return std::move(instance_);
  }

 private:
  static constexpr int kLargestInt = std::numeric_limits<int>::max();

  template <typename Read>
  void for_each(const char* section, const char* entry, Read read) {
    for (const Element& element : root_.section(section, entry))
      faults_.attempt([&] { read(element); });
  }

  void read_weights() {
    const std::optional<Element> weights = root_.child("optimization");
    if (!weights) root_.fail("an ITC 2019 <problem> needs an <optimization> with its four weights");
    weights->allow({"time", "room", "distribution", "student"});
    const auto weight = [&](const char* name) {
      return integer_within(*weights, name, 0, model::kMaxCount);
    };
    instance_.weights = {weight("time"), weight("room"), weight("distribution"), weight("student")};
  }

  void read_room(const Element& element) {
    element.allow({"id", "capacity"}, {"travel", "unavailable"});
    const int here = rooms_.find(element);
    if (element.has("capacity"))
      instance_.rooms[here].capacity = integer_within(element, "capacity", 0, kLargestInt);
    for (const Element& closed : element.children("unavailable")) {
      closed.allow({"days", "start", "length", "weeks"});
      instance_.rooms[here].closed.push_back(read_itc2019_time(closed, instance_));
    }
    for (const Element& travel : element.children("travel")) {
      travel.allow({"room", "value"});
      const int there = rooms_.find(travel, "room");
      // No two classes of a day are further apart than the cap.
      const auto slots = static_cast<std::int16_t>(
          std::min(integer_within(travel, "value", 0, kLargestInt), itc2019::kMaxSlots));
      instance_.travels[instance_.travel_index(here, there)] =
          instance_.travels[instance_.travel_index(there, here)] = slots;
    }
  }

  void read_course(const Element& element) {
    element.allow({"id"}, {"config"});
    instance_.courses.push_back({courses_.declare(element), {}, element.line()});
    for (const Element& config : element.children("config")) read_config(config);
  }

  void read_config(const Element& element) {
    element.allow({"id"}, {"subpart"});
    configs_.declare(element);
    const int first = instance_.class_count();
    itc2019::Config subparts;
    std::vector<Element> classes;
    for (const Element& subpart : element.children("subpart")) {
      subpart.allow({"id"}, {"class"});
      subparts_.declare(subpart);
      subparts.emplace_back();
      if (std::ssize(subparts) > itc2019::kMaxSubparts)
        subpart.fail("more than " + std::to_string(itc2019::kMaxSubparts) + " subparts");
      for (const Element& own : subpart.children("class")) {
        subparts.back().push_back(instance_.class_count());
        classes.push_back(own);
        read_class(own);
      }
    }
    for (int at = 0; at < std::ssize(classes); ++at) {
      if (!classes[at].has("parent")) continue;
      const int parent = instance_.classes[first + at].parent =
          classes_.find(classes[at], "parent");
      if (parent < first) classes[at].fail("a class's parent must be in the same config");
    }
    instance_.courses.back().configs.push_back(parents_first(element, std::move(subparts)));
  }

  itc2019::Config parents_first(const Element& element, itc2019::Config waiting) {
    itc2019::Config ordered;
    const auto is_ready = [&](const itc2019::Subpart& subpart) {
      return std::ranges::all_of(subpart, [&](int index) {
        const int parent = instance_.classes[index].parent;
        return parent == model::kNone || instance_.classes[parent].subpart != model::kNone;
      });
    };
    while (!waiting.empty()) {
      const auto next = std::ranges::find_if(waiting, is_ready);
      if (next == waiting.end())
        element.fail("the parents of this config's subparts go round in a circle");
      for (const int index : *next)
        instance_.classes[index].subpart = static_cast<int>(ordered.size());
      ordered.push_back(std::move(*next));
      waiting.erase(next);
    }
    return ordered;
  }

  /// Of options that a solution cannot tell apart, the first counts.
  void read_class(const Element& element) {
    std::string id = classes_.declare(element);
    itc2019::Class& own = instance_.classes.emplace_back();
    own.id = std::move(id);
    own.course = static_cast<int>(instance_.courses.size()) - 1;
    own.config = static_cast<int>(instance_.courses.back().configs.size());
    own.subpart = model::kNone;
    own.line = element.line();
    element.allow({"id", "limit", "parent", "room"}, {"room", "time"});
    own.limit = integer_within(element, "limit", 0, kLargestInt);
    if (element.has("room") && !element.flag("room")) own.rooms.push_back({model::kNone, 0});
    std::set<int> rooms;
    for (const Element& option : element.children("room")) {
      option.allow({"id", "penalty"});
      const int room = rooms_.find(option);
      if (rooms.insert(room).second) own.rooms.push_back({room, term_penalty(option)});
    }
    std::set<itc2019::Time> starts;
    for (const Element& option : element.children("time")) {
      option.allow({"days", "start", "length", "weeks", "penalty"});
      const itc2019::Time time = read_itc2019_time(option, instance_);
      if (starts.insert({time.weeks, time.days, time.start, 0}).second)
        own.times.push_back({time, term_penalty(option)});
    }
    places_ += std::ssize(own.times) * std::ssize(own.rooms);
  }

  void read_rule(const Element& element) {
    itc2019::Distribution rule = read_itc2019_rule(element);
    std::set<int> seen;
    for (const Element& member : element.children("class")) {
      member.allow({"id"});
      rule.classes.push_back(classes_.find(member));
      if (!seen.insert(rule.classes.back()).second)
        member.fail("class " + io::quoted(member.text("id")) + " is listed twice");
    }
    pairs_ += std::ssize(seen) * (std::ssize(seen) - 1) / 2;
    instance_.distributions.push_back(std::move(rule));
  }

  void read_student(const Element& element) {
    element.allow({"id"}, {"course"});
    std::string id = students_.declare(element);
    std::set<int> courses;
    for (const Element& course : element.children("course")) {
      course.allow({"id"});
      courses.insert(courses_.find(course));
    }
    if (std::ssize(courses) > itc2019::kMaxRequests)
      element.fail("more than " + std::to_string(itc2019::kMaxRequests) +
                   " courses for one student");
    instance_.students.push_back({std::move(id), {courses.begin(), courses.end()}});
  }

  /// Adds up, generously, what the worst timetable could cost.
  void refuse_overflow() const {
    constexpr Cost kMostPlaces = 200'000'000;
    if (pairs_ > itc2019::kMaxPairs)
      root_.fail("the distributions relate more than 20,000,000 pairs of classes");
    if (places_ > kMostPlaces)
      root_.fail("the classes have more than 200,000,000 pairs of a time and a room");
    const auto real = [](auto value) { return static_cast<double>(value); };
    const itc2019::Weights& weights = instance_.weights;
    double worst = 0;
    for (const itc2019::Class& own : instance_.classes) {
      for (const itc2019::Class::TimeOption& option : own.times)
        worst += real(option.penalty * weights.time);
      for (const itc2019::Class::RoomOption& option : own.rooms)
        worst += real(option.penalty * weights.room);
    }
    for (const itc2019::Distribution& rule : instance_.distributions) {
      const double each = itc2019::judges_whole_set(rule.kind)
                              ? real(instance_.days) * instance_.slots * instance_.weeks
                              : real(rule.classes.size());
      worst += real(rule.penalty * std::max<Cost>(1, weights.distribution)) * each *
               real(rule.classes.size());
    }
    for (const itc2019::Student& student : instance_.students) {
      double classes = 0;
      for (const int course : student.courses) {
        for (const itc2019::Config& config : instance_.courses[course].configs)
          classes += real(config.size());
      }
      worst += classes * classes * real(weights.student);
    }
    if (worst >= real(model::kMaxTotalCost))
      root_.fail("the penalties could add up to more than 2^53; scale them down");
  }

  Element root_;
  itc2019::Instance instance_;
  model::Faults faults_;
  Register rooms_{"room", model::kMaxRooms};
  Register courses_{"course", model::kMaxCourses};
  Register configs_{"config", model::kMaxCount};
  Register subparts_{"subpart", model::kMaxCount};
  Register classes_{"class", itc2019::kMaxClasses};
  Register students_{"student", model::kMaxCount};
  Cost pairs_ = 0;
  Cost places_ = 0;
};

}  // namespace

Problem read_itc2019_problem(const Document& document) {
  constexpr int kMinutesInDay = 24 * 60;
  const Element root = document.root();
  const auto instance = std::make_shared<const itc2019::Instance>(Itc2019Reader(root).run());
  Problem problem{.name = root.label("name"),
                  .days = instance->days,
                  .slots_per_day = instance->slots,
                  .file = document.name(),
                  .line = root.line(),
                  .term = instance};
  if (problem.days <= 7) {
    problem.calendar.day_names = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    problem.calendar.day_names.resize(problem.days);
  }
  if (kMinutesInDay % problem.slots_per_day == 0) {
    problem.calendar.first_slot = "00:00";
    problem.calendar.slot_minutes = kMinutesInDay / problem.slots_per_day;
  }
  return problem;
}

}  // namespace aula::io
