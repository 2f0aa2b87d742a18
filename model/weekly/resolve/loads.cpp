// A teacher's weekly load, where some lectures count for less or more than they last.

#include <algorithm>
#include <numeric>

#include "model/faults.hpp"
#include "model/weekly/resolve/sums.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

/// So that a limit in these parts of a minute still fits an int.
constexpr Cost kFinestParts = 20'000;

}  // namespace

std::optional<Rule> SumMaker::of_shared_load(Rule rule, int whole) {
  const Instance& instance = draft_.instance;
  const Distribution& stated = draft_.problem.distributions[rule.distribution];
  if (!is_measure<measures::Load>(rule) || stated.per != "week" || !stated.slots.empty() ||
      instance.subjects[whole].kind != SubjectKind::Teacher)
    return std::nullopt;
  const Courses& courses = instance.subjects[rule.subject].courses;
  const auto share_in = [&, teacher = whole - draft_.teacher_subject(0)](int course) {
    const auto& loads = draft_.traits[course].loads;
    return loads.contains(teacher) ? loads.at(teacher) : std::pair(1, 1);
  };
  const auto is_plain = [&](int course) {
    return share_in(course).first == share_in(course).second;
  };
  if (std::ranges::all_of(courses, is_plain)) return std::nullopt;

  Limit limit = draft_.types[rule.distribution].demand.limit;
  Cost parts = 1;
  for (const int course : courses) {
    parts = std::lcm(parts, share_in(course).second);
    if (parts <= kFinestParts && parts * limit.value <= std::numeric_limits<int>::max()) continue;
    throw error_at(draft_.problem, stated.line,
                   "the loads of " + describe(instance.subjects[whole]) +
                       " are too fine to add up; round them to whole percentages");
  }
  const bool in_minutes = limit.period != 0;
  std::map<int, Week> slots_by_length;
  for (int slot = 0; slot < instance.width; ++slot) {
    const int length = in_minutes ? instance.bells->slot_minutes(slot, Counting::Taught) : 1;
    for (DayMask& day : slots_by_length.try_emplace(length, instance.days).first->second)
      day |= slot_run(slot, 1);
  }
  Sum sum;
  for (const auto& [length, slots] : slots_by_length) {
    for (const int course : courses) {
      const auto [share, of] = share_in(course);
      sum.weights.push_back(
          {course, Weight::Of::EachSlot, parts * share / of * length, draft_.window(slots)});
    }
  }
  limit.value *= static_cast<int>(parts);
  limit.period =
      static_cast<int>(parts) * (in_minutes ? instance.bells->period(Counting::Taught) : 1);
  static_cast<Demand&>(rule) = {Form::Sum, false, static_cast<int>(SumRow::Places), limit};
  return with_sums(rule, {std::move(sum)});
}

}  // namespace aula::model
