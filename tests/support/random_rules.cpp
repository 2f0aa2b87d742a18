#include <algorithm>

#include "tests/support/random_parts.hpp"

namespace aula::test {
namespace {

using model::RuleKind;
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
  DistributionMaker(Problem& problem, const model::RuleDefinition& type, cp::Random& random)
      : problem_(problem), type_(type), random_(random), tags_(tags_of(problem)) {}

  Distribution run(bool required) {
    rule_.required = required;
    if (!required) rule_.penalty = random_penalty(random_);
    spell_type();
    if (type_.is_ordered || (type_.default_subject == SubjectKind::Course && random_.chance(0.5))) {
      name_lectures();
    } else {
      name_subjects();
    }
    rule_.together = !type_.only_default_subject && random_.chance(0.15);
    rule_.per_section = !rule_.together && type_.adds_up_sections && random_.chance(0.15);
    if (!tags_.empty() && random_.chance(0.12)) rule_.with_tag = random_.pick(tags_);
    if (type_.takes_fold) rule_.per = random_.pick<std::string>({"", "day", "week", "worstDay"});
    if (type_.takes_fold && rule_.per.empty() && random_.chance(0.7))
      rule_.days_allowed = random_.below(2);
    for (double share = type_.needs_slots ? 1 : 0.3; type_.takes_slots && random_.chance(share);
         share = 0.3) {
      rule_.slots.push_back(random_span(problem_, random_, 0.8));
    }
    if (type_.kind == RuleKind::InRooms) {
      for (const Room& room : problem_.rooms) {
        if (rule_.rooms.empty() || random_.chance(0.4)) rule_.rooms.emplace_back(room.id);
      }
    }
    if (type_.name == "TravelTime" && problem_.travel.empty()) add_travel();
    if (random_.chance(0.1)) rule_.name = "rule " + std::to_string(problem_.distributions.size());
    return rule_;
  }

 private:
  void spell_type() {
    // What the newer measures count is rare on tiny days, so their limits are mostly 0 and 1.
    const bool is_small = type_.kind >= RuleKind::Measure && random_.chance(0.6);
    std::string numbers;
    if (type_.has_limit) {
      const int limit = is_small ? random_.below(2) + (type_.is_minimum ? 1 : 0)
                                 : random_.pick<int>({0, 1, 1, 2, 2, 2, 3, 3, 7});
      numbers += "," + std::to_string(limit);
    }
    if (type_.has_parameter) numbers += "," + std::to_string(random_.pick<int>({0, 1, 1, 1, 2, 2}));
    rule_.type = std::string(type_.name) + (numbers.empty() ? "" : "(" + numbers.substr(1) + ")");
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
      const bool named = exists && (!type_.only_default_subject || kind == type_.default_subject) &&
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
    problem_.calendar.first_slot = "08:00";
    problem_.calendar.slot_minutes = 30;
    problem_.travel.push_back({"B0", "B1", random_.pick<int>({10, 40})});
    if (random_.chance(0.5)) problem_.travel.push_back({"B1", "B0", random_.pick<int>({0, 70})});
  }

  Problem& problem_;
  const model::RuleDefinition& type_;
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

void add_distribution(Problem& problem, const model::RuleDefinition& type, bool required,
                      cp::Random& random) {
  Distribution rule = DistributionMaker(problem, type, random).run(required);
  problem.distributions.push_back(std::move(rule));
}

}  // namespace aula::test
