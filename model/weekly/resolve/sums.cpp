#include "model/weekly/resolve/sums.hpp"

#include <algorithm>

#include "model/faults.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

bool counts_component(const Distribution& distribution, std::string_view component) {
  return distribution.costs.empty() ||
         std::ranges::count(distribution.costs, component, &Reference::id) > 0;
}

}  // namespace

Rule SumMaker::with_sums(Rule rule, std::vector<Sum> sums) {
  Instance& instance = draft_.instance;
  std::vector<int> courses;
  for (Sum& sum : sums) {
    std::ranges::stable_sort(sum.weights, {}, &Weight::course);
    courses.insert(courses.end(), sum.blocks.begin(), sum.blocks.end());
    for (const Weight& weight : sum.weights) {
      courses.push_back(weight.course);
      rule.reads_rooms = rule.reads_rooms || reads_rooms(instance, weight);
    }
    for (const Rule& inner : sum.rules) {
      const std::vector<int>& own = instance.subjects[inner.subject].courses;
      courses.insert(courses.end(), own.begin(), own.end());
      rule.reads_rooms = rule.reads_rooms || inner.reads_rooms || is(inner, SumRow::InRooms) ||
                         is(inner, SumRow::RoomCapacity);
    }
  }
  draft_.limit("terms of sums", terms_ += std::ssize(courses), 4 * kMaxExpansion);
  sort_unique(courses);
  rule.subject = scopes_.narrowed(rule.subject, std::move(courses));
  rule.sums = static_cast<int>(instance.sums.size());
  instance.sums.push_back(std::move(sums));
  return rule;
}

Rule SumMaker::of_places(Rule rule, const Distribution& distribution) {
  static const std::vector<PlaceWeight> kAnywhere(1);
  Sum sum;
  const std::vector<int>& own = draft_.instance.subjects[rule.subject].courses;
  for (const PlaceWeight& place : distribution.places.empty() ? kAnywhere : distribution.places) {
    if (place.weight == 0) continue;
    Weight weight{.of = place.elsewhere ? Weight::Of::Elsewhere : Weight::Of::Start,
                  .amount = place.weight,
                  .window = draft_.window(slots_of(draft_.instance, place.span)),
                  .room = place.room.empty() ? kNone : draft_.rooms.at(place.room)};
    for (const int course :
         place.course.empty() ? own : scopes_.courses_of({place.course, place.index})) {
      weight.course = course;
      if (std::ranges::binary_search(own, course)) sum.weights.push_back(weight);
    }
    draft_.limit("terms of sums", terms_ + std::ssize(sum.weights), 4 * kMaxExpansion);
  }
  return with_sums(rule, {std::move(sum)});
}

Rule SumMaker::largest_of(std::vector<std::vector<Rule>> lists, int subject) {
  const Rule& first = lists.front().front();
  const Rule largest{{Form::Sum, false, static_cast<int>(SumRow::Largest)},
                     false,
                     first.penalty,
                     subject,
                     first.distribution};
  std::vector<Sum> sums;
  for (std::vector<Rule>& rules : lists) {
    for (Rule& rule : rules) rule.penalty = 1;
    sums.push_back({.rules = std::move(rules)});
  }
  return with_sums(largest, std::move(sums));
}

void SumMaker::add_course_prices(Sum& sum, const Distribution& distribution, int course) const {
  const Course& own = draft_.instance.courses[course];
  if (!own.room_price.empty() && counts_component(distribution, "room"))
    sum.weights.push_back({course, Weight::Of::RoomPrice});
  if (!own.blocks.empty() && counts_component(distribution, "block")) sum.blocks.push_back(course);
}

void SumMaker::add_time_prices(Sum& sum, const std::vector<TimePenalty>& times,
                               const Courses& courses) {
  for (const TimePenalty& time : times) {
    if (time.penalty == 0) continue;
    const int window = draft_.window(slots_of(draft_.instance, time.span));
    const int room = time.room.empty() ? kNone : draft_.rooms.at(time.room);
    for (const int course : courses)
      sum.weights.push_back({course, Weight::Of::EachSlot, time.penalty, window, room});
  }
}

void SumMaker::add_prices(Sum& sum, const Distribution& distribution, int owner) {
  const Problem& problem = draft_.problem;
  const Instance& instance = draft_.instance;
  const Subject& subject = instance.subjects[owner];
  const std::vector<TimePenalty>& times =
      subject.kind == SubjectKind::Group ? problem.groups[owner].times
      : subject.kind == SubjectKind::Teacher
          ? problem.teachers[owner - draft_.teacher_subject(0)].times
          : problem.courses[owner - draft_.course_subject(0)].times;
  if (counts_component(distribution, "time")) add_time_prices(sum, times, subject.courses);
  if (subject.kind != SubjectKind::Course) return;
  for (const int course : subject.courses) {
    add_course_prices(sum, distribution, course);
    for (const int companion : instance.courses[course].companions)
      add_course_prices(sum, distribution, companion);
  }
}

const std::vector<int>& SumMaker::soft_rules_of(int owner) {
  const Instance& instance = draft_.instance;
  const bool is_listed = !all_soft_rules_.empty();
  for (int at = 0; !is_listed && at < std::ssize(instance.rules); ++at) {
    const Rule& rule = instance.rules[at];
    if (rule.required ||
        (rule.options == kNone && is(draft_.types[rule.distribution].demand, SumRow::Cost)))
      continue;
    const Subject& subject = instance.subjects[rule.subject];
    soft_rules_[{subject.kind, subject.id}].push_back(at);
    all_soft_rules_.push_back(at);
  }
  if (owner == kNone) return all_soft_rules_;
  return soft_rules_[{instance.subjects[owner].kind, instance.subjects[owner].id}];
}

bool SumMaker::is_counted(const Distribution& distribution, const Rule& soft) const {
  const Problem& problem = draft_.problem;
  const auto counts = [&](const Rule& rule) {
    return counts_component(distribution,
                            rule.distribution == kNone
                                ? row_of(rule).name
                                : component_name(problem.distributions[rule.distribution]));
  };
  if (soft.options == kNone) return counts(soft);
  std::set<bool> answers;
  for (const Sum& option : draft_.instance.sums[soft.options]) {
    for (const Rule& inner : option.rules) {
      if (!inner.required) answers.insert(counts(inner));
    }
  }
  if (answers.size() < 2) return answers.contains(true);
  throw error_at(problem, distribution.line,
                 describe(draft_.instance.subjects[soft.subject]) +
                     " takes its cheapest section, so MaxCost must count all its costs or none");
}

Rule SumMaker::of_costs(Rule rule, const Distribution& distribution,
                        const std::vector<int>& owners) {
  const Instance& instance = draft_.instance;
  Sum sum;
  const bool rooms_have_prices = dearest_room_slot(instance) > 0;
  for (int index = 0; owners.empty() && index < instance.course_count(); ++index) {
    const Course& course = instance.courses[index];
    add_course_prices(sum, distribution, index);
    if ((rooms_have_prices || !course.slot_price.empty() || !course.room_time_prices.empty()) &&
        counts_component(distribution, "time"))
      sum.weights.push_back({index, Weight::Of::TimePrice});
  }
  for (const int owner : owners.empty() ? std::vector{kNone} : owners) {
    if (owner != kNone) add_prices(sum, distribution, owner);
    for (const int at : soft_rules_of(owner)) {
      const Rule& soft = instance.rules[at];
      if (is_counted(distribution, soft)) sum.rules.push_back(soft);
    }
  }
  return with_sums(rule, {std::move(sum)});
}

}  // namespace aula::model
