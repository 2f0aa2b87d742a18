#include <algorithm>
#include <functional>

#include "cp/random.hpp"
#include "io/aula/writer.hpp"
#include "io/problem_file.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

using model::kNone;
using model::Meeting;
using model::Schedule;

constexpr double kMostCombinations = 6000;
constexpr std::size_t kMostNearMisses = 20;

/// Whether the course's meetings break a rule that no other course's could mend.
bool hopeless(const model::Instance& instance, const Schedule& meetings, bool complete) {
  const std::string own = "course " + instance.courses[meetings.front().course].id + " ";
  return std::ranges::any_of(
      model::evaluate(instance, meetings).violations, [&](const Violation& broken) {
        if (broken.rule == "Lectures") return complete && broken.message.starts_with(own);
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
        if (!hopeless(instance, {meeting}, false)) found.push_back(meeting);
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
    return way.empty() ? course.slots > 0 : hopeless(instance, way, true);
  });
  return partial;
}

bool exhaust(TinyCase& tiny, cp::Random& random) {
  std::vector<std::vector<Schedule>> choices;
  double combinations = 1;
  for (int course = 0; course < tiny.instance.course_count(); ++course) {
    std::optional<std::vector<Schedule>> own = ways(tiny.instance, course);
    if (!own || (combinations *= static_cast<double>(own->size())) > kMostCombinations)
      return false;
    choices.push_back(std::move(*own));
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
  for (cp::Random random(seed);;) {
    TinyCase tiny;
    tiny.xml = io::to_aula_xml(random_problem(random.next()));
    tiny.problem = io::parse_problem({"tiny.xml", tiny.xml});
    tiny.instance = model::resolve(tiny.problem);
    if (exhaust(tiny, random)) return tiny;
  }
}

}  // namespace aula::test
