// The rules of a group that needs any one course from some baskets. See rules/options.hpp.

#include <algorithm>
#include <set>

#include "model/weekly/resolve/sums.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {

std::vector<Rule> SumMaker::of_times(int group, int option) {
  const Group& stated = draft_.problem.groups[group];
  Courses chosen;
  std::ranges::set_difference(draft_.instance.subjects[option].courses,
                              draft_.instance.subjects[group].courses, std::back_inserter(chosen));
  std::vector<Rule> rules;
  const auto forbid = [&](const std::vector<Span>& spans, Courses courses) {
    if (spans.empty() || courses.empty()) return;
    const Demand absence{.row = measure_row<measures::Load>(),
                         .window = draft_.window(draft_.union_of(spans))};
    rules.push_back({absence, true, 0, scopes_.narrowed(option, std::move(courses))});
  };
  forbid(stated.unavailable, chosen);
  std::map<WeekSet, std::vector<Span>> booked;
  for (const Booking& booking : draft_.problem.bookings) {
    if (booking.group == stated.id) booked[*parse_weeks(booking.weeks)].push_back(booking.span);
  }
  for (const auto& entry : booked) {
    Courses then = chosen;
    std::erase_if(then,
                  [&](int course) { return (weeks_held(draft_, course) & entry.first) == 0; });
    forbid(entry.second, std::move(then));
  }
  Sum prices;
  add_time_prices(prices, stated.times, chosen);
  const Demand time{Form::Sum, false, static_cast<int>(SumRow::Time)};
  if (!prices.weights.empty())
    rules.push_back(with_sums({time, false, 1, option}, {std::move(prices)}));
  return rules;
}

Rule SumMaker::with_options(int group, SetRow row, std::vector<Sum> options) {
  Instance& instance = draft_.instance;
  const bool required = row == SetRow::OpenSection;
  Rule rule{{Form::Set, false, static_cast<int>(row)}, required, required ? 0 : 1};
  Courses courses;
  for (const Sum& option : options) {
    for (const Rule& inner : option.rules) {
      const Courses& own = instance.subjects[inner.subject].courses;
      courses.insert(courses.end(), own.begin(), own.end());
      rule.reads_rooms = rule.reads_rooms || inner.reads_rooms;
    }
  }
  draft_.limit("terms of sums", terms_ += std::ssize(courses), 4 * kMaxExpansion);
  sort_unique(courses);
  rule.subject = scopes_.narrowed(group, std::move(courses));
  rule.options = static_cast<int>(instance.sums.size());
  instance.sums.push_back(std::move(options));
  return rule;
}

std::vector<Rule> SumMaker::of_options(int group, const std::vector<GroupOption>& options) {
  std::vector<Sum> all;
  std::set<int> minimums;
  bool has_costs = false;
  const auto is_minimum = [&](const Rule& rule) { return wants_lectures(draft_.instance, rule); };
  for (const GroupOption& option : options) {
    std::vector<Rule>& own = all.emplace_back(Sum{.rules = of_times(group, option.subject)}).rules;
    own.insert(own.end(), option.rules.begin(), option.rules.end());
    for (const Rule& rule : own) {
      has_costs = has_costs || !rule.required;
      if (rule.required && is_minimum(rule)) minimums.insert(rule.distribution);
    }
  }
  std::vector<Rule> rules;
  if (has_costs) rules.push_back(with_options(group, SetRow::BestSection, all));
  for (Sum& option : all)
    std::erase_if(option.rules, [](const Rule& rule) { return !rule.required; });
  // A partial timetable is excused from weekly minimums, so they come in rules of their own.
  for (const int distribution : minimums)
    rules.emplace_back(with_options(group, SetRow::OpenSection, all)).distribution = distribution;
  for (Sum& option : all) std::erase_if(option.rules, is_minimum);
  if (std::ranges::none_of(all, [](const Sum& option) { return option.rules.empty(); }))
    rules.push_back(with_options(group, SetRow::OpenSection, std::move(all)));
  return rules;
}

}  // namespace aula::model
