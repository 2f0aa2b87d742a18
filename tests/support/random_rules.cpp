#include <algorithm>

#include "model/clock.hpp"
#include "tests/support/random_parts.hpp"

namespace aula::test {
namespace {

using model::SubjectKind;

std::vector<std::string> tags_of(const Problem& problem) {
  std::vector<std::string> tags;
  for (const Course& course : problem.courses) {
    tags.insert(tags.end(), course.tags.begin(), course.tags.end());
    for (const Lecture& lecture : course.lectures)
      tags.insert(tags.end(), lecture.tags.begin(), lecture.tags.end());
  }
  return tags;
}

class DistributionMaker {
 public:
  DistributionMaker(Problem& problem, const model::RuleType& type, cp::Random& random)
      : problem_(problem), type_(type), random_(random), tags_(tags_of(problem)) {}

  Distribution run(bool required) {
    rule_.required = required;
    if (!required) rule_.penalty = random_penalty(random_);
    spell_type();
    if (type_.has(model::kOrdered) ||
        (type_.default_subject == SubjectKind::Course && random_.chance(0.5))) {
      name_lectures();
    } else {
      name_subjects();
    }
    rule_.together = !type_.has(model::kOnlyDefault) && random_.chance(0.15);
    rule_.per_section = !rule_.together && type_.adds_up_sections && random_.chance(0.15);
    if (!tags_.empty() && random_.chance(0.12)) rule_.with_tag = random_.pick(tags_);
    if (type_.has(model::kTakesFold))
      rule_.per = random_.pick<std::string>({"", "day", "week", "worstDay"});
    if (type_.has(model::kTakesFold) && rule_.per.empty() && random_.chance(0.7))
      rule_.days_allowed = random_.below(2);
    for (double share = type_.has(model::kNeedsSlots) ? 1 : 0.3;
         type_.has(model::kTakesSlots) && random_.chance(share); share = 0.3) {
      rule_.slots.push_back(random_span(problem_, random_, 0.8));
    }
    if (type_.name == "InRooms") {
      for (const Room& room : problem_.rooms) {
        if (rule_.rooms.empty() || random_.chance(0.4)) rule_.rooms.emplace_back(room.id);
      }
    }
    if (type_.name == "TravelTime" && problem_.travel.empty()) add_travel();
    if (type_.name.ends_with("Sum")) add_places();
    if (type_.name == "MaxCost" && random_.chance(0.3))
      rule_.costs = {random_.pick<std::string>({"time", "room", "block"})};
    rule_.worst = random_.chance(0.12);
    rule_.same_weeks = type_.is_relation() && random_.chance(0.3);
    if (type_.is_relation() && problem_.teachers.size() > 1 && random_.chance(0.1)) {
      rule_ = {.type = rule_.type, .required = required, .penalty = rule_.penalty, .between = true};
      for (const Teacher& teacher : problem_.teachers) rule_.teachers.emplace_back(teacher.id);
    }
    if (random_.chance(0.1)) rule_.name = "rule " + std::to_string(problem_.distributions.size());
    return rule_;
  }

 private:
  void spell_type() {
    using Number = model::RuleType::Number;
    // What most measures count is rare on tiny days, so their limits are mostly 0 and 1.
    const bool is_small = !type_.adds_up_sections && random_.chance(0.6);
    const auto parameter = [&] { return random_.pick<int>({0, 1, 1, 1, 2, 2}); };
    const int limit = is_small ? random_.below(2) + (type_.demand.limit.is_minimum ? 1 : 0)
                               : random_.pick<int>({0, 1, 1, 2, 2, 2, 3, 3, 7});
    rule_.type = type_.name;
    if (type_.first == Number::None) return;
    const bool is_parameter = type_.first == Number::Parameter && !type_.is_relation();
    rule_.type += "(" + amount(is_parameter ? parameter() : limit, type_.first_is_length());
    if (type_.has_second()) rule_.type += "," + amount(parameter(), type_.has(model::kLength));
    rule_.type += ")";
  }

  std::string amount(int slots, bool is_length) {
    if (!is_length || random_.chance(0.6)) return std::to_string(slots);
    add_clock();
    const int night = type_.name.starts_with("MinRest") ? 21 * 60 : 0;
    return std::to_string(night + 40 * slots + random_.pick<int>({0, 5, 20})) + "min";
  }

  void add_clock() {
    Calendar& calendar = problem_.calendar;
    if (calendar.slot_minutes || !calendar.periods.empty()) return;
    if (random_.chance(0.3)) {
      calendar.first_slot = "08:00";
      calendar.slot_minutes = 30;
      return;
    }
    const bool is_even = random_.chance(0.3);
    for (int now = 8 * 60; std::ssize(calendar.periods) < problem_.slots_per_day;) {
      const int end = now + (is_even ? 35 : random_.pick<int>({30, 35, 50}));
      calendar.periods.push_back({model::time_of_day(now), model::time_of_day(end)});
      now = end + (is_even ? 5 : random_.pick<int>({0, 5, 10, 45}));
    }
  }

  void add_places() {
    while (random_.chance(rule_.places.empty() ? 0.9 : 0.5)) {
      PlaceWeight place{random_span(problem_, random_, 0.7), random_.pick<Cost>({1, 1, 2, 40})};
      place.elsewhere = random_.chance(0.3);
      if (random_.chance(0.3)) place.room = random_.pick(problem_.rooms).id;
      const Course& course = random_.pick(problem_.courses);
      if (random_.chance(0.5)) place.course = course.id;
      if (!place.course.empty() && !course.lectures.empty() && random_.chance(0.5))
        place.index = random_.below(course.lectures.size());
      rule_.places.push_back(place);
    }
  }

  void name_lectures() {
    const bool singly = random_.chance(0.5);
    std::vector<LectureReference> all;
    for (const Course& course : problem_.courses) {
      if (!singly || course.lectures.empty() || random_.chance(0.2)) {
        all.push_back({course.id});
        continue;
      }
      for (int index = 0; index < std::ssize(course.lectures); ++index)
        all.push_back({course.id, index});
    }
    random_.shuffle(all);
    all.resize(std::min<std::size_t>(all.size(), random_.pick<int>({1, 2, 2, 2, 3})));
    if (singly) rule_.lectures = all;
    for (std::size_t at = 0; !singly && at < all.size(); ++at)
      rule_.courses.emplace_back(all[at].course);
  }

  void name_subjects() {
    bool has_any = false;
    const auto wants = [&](SubjectKind kind, bool exists) {
      const bool named = exists &&
                         (!type_.has(model::kOnlyDefault) || kind == type_.default_subject) &&
                         random_.chance(0.25);
      has_any = has_any || named;
      return named;
    };
    if (wants(SubjectKind::Group, !problem_.groups.empty()))
      rule_.groups.emplace_back(random_.pick(problem_.groups).id);
    if (wants(SubjectKind::Teacher, true))
      rule_.teachers.emplace_back(random_.pick(problem_.teachers).id);
    if (wants(SubjectKind::Course, true))
      rule_.courses.emplace_back(random_.pick(problem_.courses).id);
    if (wants(SubjectKind::Tag, !tags_.empty())) rule_.tags.emplace_back(random_.pick(tags_));
    if (has_any || !random_.chance(0.15)) return;
    if (type_.default_subject == SubjectKind::Course)
      rule_.exempt.emplace_back(random_.pick(problem_.courses).id);
    if (type_.default_subject == SubjectKind::Group && !problem_.groups.empty())
      rule_.exempt.emplace_back(random_.pick(problem_.groups).id);
  }

  void add_travel() {
    add_clock();
    problem_.travel.push_back({"B0", "B1", random_.pick<int>({10, 40})});
    if (random_.chance(0.5)) problem_.travel.push_back({"B1", "B0", random_.pick<int>({0, 70})});
  }

  Problem& problem_;
  const model::RuleType& type_;
  cp::Random& random_;
  std::vector<std::string> tags_;
  Distribution rule_;
};

}  // namespace

Cost random_penalty(cp::Random& random) {
  return random.pick<Cost>({0, 1, 1, 2, 3, 5, 20, 100});
}

Span random_span(const Problem& problem, cp::Random& random, double share_of_days) {
  Span span{.start = random.below(problem.slots_per_day)};
  for (int day = 0; day < problem.days; ++day)
    span.days += random.chance(share_of_days) ? '1' : '0';
  if (random.chance(0.7)) span.length = random.between(1, problem.slots_per_day - span.start);
  return span;
}

void add_distribution(Problem& problem, const model::RuleType& type, bool required,
                      cp::Random& random) {
  Distribution rule = DistributionMaker(problem, type, random).run(required);
  problem.distributions.push_back(std::move(rule));
}

}  // namespace aula::test
