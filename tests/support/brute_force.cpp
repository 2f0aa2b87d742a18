#include <algorithm>
#include <functional>

#include "cp/random.hpp"
#include "io/aula/writer.hpp"
#include "io/problem_file.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/types.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

using model::kNone;
using model::Meeting;
using model::Schedule;

constexpr double kMostCombinations = 6000;
constexpr std::size_t kMostNearMisses = 20;

/// Whether the meetings break a rule that no further ones could mend.
bool hopeless(const model::Instance& instance, const Schedule& meetings) {
  return std::ranges::any_of(
      model::evaluate(instance, meetings).violations, [&](const Violation& broken) {
        return broken.rule == "Pin" || broken.rule == "Room" || broken.rule == "Unavailable" ||
               broken.rule == "Overlap" || broken.rule == "RoomCapacity";
      });
}

/// Every place for a listed lecture, or for the part on one day.
std::vector<Meeting> places(const model::Instance& instance, int course, int position) {
  const bool listed = instance.courses[course].shape == model::Shape::Lectures;
  std::vector<Meeting> found;
  for (int slot = 0; slot < instance.week_slots(); ++slot) {
    for (int length = 1; slot % instance.width + length <= instance.width; ++length) {
      if (listed ? length != instance.courses[course].lectures[position].length
                 : slot / instance.width != position || length > instance.courses[course].slots) {
        continue;
      }
      for (int room = kNone; room < instance.room_count(); ++room) {
        const Meeting meeting{
            course, listed ? position : kNone, slot / instance.width, slot % instance.width, length,
            room};
        if (!hopeless(instance, {meeting})) found.push_back(meeting);
      }
    }
  }
  return found;
}

/// Every way to hold one course, or nothing if there are too many to try.
std::optional<std::vector<Schedule>> ways(const model::Instance& instance, int index) {
  const model::Course& course = instance.courses[index];
  const bool listed = course.shape == model::Shape::Lectures;
  std::vector<Schedule> partial{{}};
  for (int position = 0; position < (listed ? std::ssize(course.lectures) : instance.days);
       ++position) {
    std::vector<Schedule> longer = listed ? std::vector<Schedule>() : partial;
    for (const Meeting& meeting : places(instance, index, position)) {
      for (const Schedule& before : partial) {
        int slots = meeting.length;
        for (const Meeting& earlier : before) slots += earlier.length;
        if (slots <= course.slots) longer.emplace_back(before).push_back(meeting);
      }
      if (static_cast<double>(longer.size()) > kMostCombinations) return std::nullopt;
    }
    partial = std::move(longer);
  }
  std::erase_if(partial, [&](const Schedule& way) {
    return !model::shape_fault(course, way).empty() || (way.size() > 1 && hopeless(instance, way));
  });
  return partial;
}

/// Every way to hold all of these courses. A further room is only tried at its lecture's time.
std::optional<std::vector<Schedule>> joint_ways(const model::Instance& instance,
                                                const std::vector<int>& courses) {
  std::vector<Schedule> joint{{}};
  for (const int course : courses) {
    const std::optional<std::vector<Schedule>> own = ways(instance, course);
    if (!own) return std::nullopt;
    const int host = instance.courses[course].host;
    std::vector<Schedule> longer;
    for (const Schedule& before : joint) {
      const auto hosting = std::ranges::find(before, host, &Meeting::course);
      for (const Schedule& way : *own) {
        if (host != kNone && (way[0].day != hosting->day || way[0].start != hosting->start))
          continue;
        longer.push_back(before);
        longer.back().insert(longer.back().end(), way.begin(), way.end());
      }
      if (static_cast<double>(longer.size()) > kMostCombinations) return std::nullopt;
    }
    joint = std::move(longer);
  }
  return joint;
}

/// For each thing to decide, the sets of courses of which one is held.
std::vector<model::Choice> decisions(const model::Instance& instance) {
  std::vector<model::Choice> all = instance.choices;
  for (int index = 0; index < instance.course_count(); ++index) {
    const model::Course& course = instance.courses[index];
    if (course.choice != kNone || course.host != kNone) continue;
    std::vector<int> family = course.companions;
    family.insert(family.begin(), index);
    all.push_back({{family}});
  }
  return all;
}

bool exhaust(TinyCase& tiny, cp::Random& random) {
  std::vector<std::vector<Schedule>> choices;
  double combinations = 1;
  for (const model::Choice& decision : decisions(tiny.instance)) {
    std::vector<Schedule>& all = choices.emplace_back();
    for (const std::vector<int>& courses : decision.alternatives) {
      const std::optional<std::vector<Schedule>> own = joint_ways(tiny.instance, courses);
      if (!own) return false;
      all.insert(all.end(), own->begin(), own->end());
    }
    if ((combinations *= static_cast<double>(all.size())) > kMostCombinations) return false;
  }
  // Instances that fail on their face would otherwise crowd out the interesting ones.
  if (combinations == 0) return random.chance(0.1);
  for (int number = 0; number < combinations; ++number) {
    Schedule schedule;
    std::size_t digits = number;
    for (const std::vector<Schedule>& own : choices) {
      const Schedule& way = own[digits % own.size()];
      schedule.insert(schedule.end(), way.begin(), way.end());
      digits /= own.size();
    }
    if (const Evaluation verdict = model::evaluate(tiny.instance, schedule); verdict.valid) {
      tiny.valid.push_back({std::move(schedule), verdict.cost});
    } else {
      tiny.near_misses.push_back(std::move(schedule));
    }
  }
  random.shuffle(tiny.valid);
  std::ranges::stable_sort(tiny.valid, {}, &Priced::cost);
  random.shuffle(tiny.near_misses);
  tiny.near_misses.resize(std::min(tiny.near_misses.size(), kMostNearMisses));
  return !tiny.valid.empty() || random.chance(0.5);
}

}  // namespace

TinyCase tiny_case(std::uint64_t seed) {
  const std::size_t types = model::rule_types().size();
  const Featured featured{static_cast<int>(seed % types), seed / types % 3 == 0};
  // A required RoomCapacity is no rule of the instance, as seats are always checked.
  const bool is_implied =
      featured.required && model::rule_types()[featured.type].name == "RoomCapacity";
  const auto is_featured = [&](const model::Rule& rule) {
    return is_implied || rule.distribution == 0;
  };
  for (cp::Random random(seed);;) {
    TinyCase tiny;
    tiny.xml = io::to_aula_xml(random_problem(random.next(), 1, featured));
    tiny.problem = io::parse_problem({"tiny.xml", tiny.xml});
    tiny.instance = model::resolve(tiny.problem);
    if (std::ranges::any_of(tiny.instance.rules, is_featured) && exhaust(tiny, random)) return tiny;
  }
}

}  // namespace aula::test
