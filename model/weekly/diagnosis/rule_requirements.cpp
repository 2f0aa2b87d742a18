// Required distributions as requirements: one for each subject, or one for all that it judges as
// a whole.

#include <algorithm>
#include <utility>

#include "model/weekly/check/check.hpp"
#include "model/weekly/diagnosis/requirement_filter.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

/// Whether leaving a lecture out can break the rule.
bool needs_company(const Problem& problem, const Distribution& rule, const RuleType& type) {
  if (type.has(kNeedsCompany) || !type.has(kReadsBuildings)) return type.has(kNeedsCompany);
  // Where lectures overlap, one may keep a building in use, and so spare a trip.
  const auto has_electives = [](const Group& group) {
    return std::ranges::any_of(group.courses, &GroupCourse::elective);
  };
  return type.demand.form == Form::Measure &&
         (rule.together || rule.each_student || !rule.tags.empty() ||
          std::ranges::any_of(problem.groups, has_electives));
}

/// Such as "course a and lecture 2 of course b".
std::string subjects_in_words(const Distribution& rule) {
  constexpr std::size_t kMostNames = 6;
  std::vector<std::string> names;
  for (const Reference& group : rule.groups) names.push_back("group " + group.id);
  for (const Reference& teacher : rule.teachers) names.push_back("teacher " + teacher.id);
  for (const Reference& course : rule.courses) names.push_back("course " + course.id);
  for (const LectureReference& lecture : rule.lectures) {
    names.push_back((lecture.index ? "lecture " + std::to_string(*lecture.index) + " of " : "") +
                    "course " + lecture.course);
  }
  for (const Reference& tag : rule.tags) names.push_back("the lectures tagged " + tag.id);
  if (names.size() > kMostNames + 1) {
    const std::size_t more = names.size() - kMostNames;
    names.resize(kMostNames);
    names.push_back(std::to_string(more) + " more");
  }
  if (names.size() < 2) return names.empty() ? "nobody" : names.front();
  const std::string last = names.back();
  names.pop_back();
  return joined(names) + " and " + last;
}

}  // namespace

void RequirementFilter::filter_rules() {
  std::vector<Distribution> left;
  for (Distribution& rule : problem_.distributions) {
    const RuleType& type = *parse_rule_type(problem_, rule).type;
    if (rule.required && type.asks_for_break()) left.emplace_back(rule).required = false;
    // Each course's seats stand for RoomCapacity.
    if (!rule.required || is(type.demand, SumRow::RoomCapacity) || keeps_any_of(rule, type))
      left.push_back(std::move(rule));
  }
  problem_.distributions = std::move(left);
}

Distribution RequirementFilter::with_everyone(Distribution rule, const RuleType& type) const {
  if (has_subjects(rule)) return rule;
  std::set<std::string> exempt;
  for (const Reference& subject : std::exchange(rule.exempt, {})) exempt.insert(subject.id);
  const auto spell_out = [&](const auto& entities, std::vector<Reference>& subjects) {
    for (const auto& entity : entities) {
      if (!exempt.contains(entity.id)) subjects.emplace_back(entity.id);
    }
  };
  if (type.default_subject == SubjectKind::Group) spell_out(problem_.groups, rule.groups);
  if (type.default_subject == SubjectKind::Teacher) spell_out(problem_.teachers, rule.teachers);
  if (type.default_subject == SubjectKind::Course) spell_out(problem_.courses, rule.courses);
  return rule;
}

bool RequirementFilter::keeps_any_student(Distribution& rule, const RuleType& type) {
  std::set<std::string> exempt;
  for (const Reference& student : rule.exempt) exempt.insert(student.id);
  for (const aula::Student& student : problem_.students) {
    if (!exempt.contains(student.id) &&
        !keeps_rule(rule, type, {.courses = student.courses}, &student))
      rule.exempt.emplace_back(student.id);
  }
  return rule.exempt.size() < problem_.students.size();
}

bool RequirementFilter::keeps_any_of(Distribution& rule, const RuleType& type) {
  if (rule.each_student) return keeps_any_student(rule, type);
  const bool joins_named = type.is_relation()
                               ? rule.between || rule.courses.size() + rule.lectures.size() > 1
                               : type.joins_named() && has_subjects(rule);
  if (rule.together || joins_named || (type.has(kOfAll) && !has_subjects(rule)))
    return keeps_rule(rule, type, with_everyone(rule, type));
  // Spelt out, these two would judge their courses as one.
  const bool must_exempt = !has_subjects(rule) && type.joins_named();
  Distribution named = with_everyone(rule, type);
  const auto filter = [&]<typename Subjects>(Subjects Distribution::*list) {
    std::erase_if(named.*list, [&](const auto& subject) {
      Distribution alone;
      (alone.*list).push_back(subject);
      if (keeps_rule(rule, type, alone)) return false;
      if (must_exempt) rule.exempt.push_back(alone.courses.front());
      return true;
    });
  };
  filter(&Distribution::groups);
  filter(&Distribution::teachers);
  filter(&Distribution::courses);
  filter(&Distribution::lectures);
  filter(&Distribution::tags);
  const bool has_any = has_subjects(named);
  if (!must_exempt) rule = std::move(named);
  return has_any;
}

/// `on` has the subjects that this requirement is about, or the student's courses.
bool RequirementFilter::keeps_rule(const Distribution& rule, const RuleType& type,
                                   const Distribution& on, const aula::Student* student) {
  Requirement need{Kind::Rule, "", "", rule.line};
  for (const Reference& course : on.courses) need.courses.push_back(courses_.at(course.id));
  for (const LectureReference& lecture : on.lectures)
    need.courses.push_back(courses_.at(lecture.course));
  std::vector<std::string> owners;
  for (const Reference& group : on.groups) owners.push_back("group " + group.id);
  for (const Reference& teacher : on.teachers) owners.push_back("teacher " + teacher.id);
  if (owners.size() == 1) need.owner = owners.front();
  const bool is_fragile = needs_company(problem_, rule, type);
  const bool is_of_all = is_fragile && type.has(kOfAll) && !has_subjects(on);
  if (is_of_all) {
    for (const Group& group : problem_.groups) owners.push_back("group " + group.id);
    for (const Teacher& teacher : problem_.teachers) owners.push_back("teacher " + teacher.id);
  }
  for (const std::string& owner : owners) {
    if (is_fragile) need.rests_on.emplace_back(Kind::Membership, owner);
    if (type.has(kReadsClosed)) need.rests_on.emplace_back(Kind::Closure, owner);
  }
  // Which slots are open decides what a period and its usual pause are.
  const bool is_timed = parse_rule_type(problem_, rule).demand.limit.period != 0;
  const bool skips_breaks = !problem_.calendar.unavailable.empty() &&
                            (type.has(kReadsClosed | kReadsCalendar) || is_timed);
  if (skips_breaks) need.rests_on.emplace_back(Kind::Closure, "the calendar");
  need.holds_others = is_fragile || !need.rests_on.empty();

  const bool stays = keeps(need, [&] {
    std::string name =
        has_subjects(on) || !type.has(kOfAll) ? subjects_in_words(on) : "the timetable";
    if (student != nullptr) name = "student " + student->id + ", who takes " + name + ",";
    const std::string label = rule.name.empty() ? rule.type : rule.name;
    std::string given = is_fragile && !owners.empty() ? "all its courses" : "";
    if (!given.empty() && type.has(kReadsClosed)) given += " and unavailable times";
    if (given.empty() && skips_breaks) given = "the calendar's unavailable times";
    return Words(name + (given.empty() ? "" : ", with " + given + ",") + " must keep " + label +
                     (rule.name.empty() ? "" : ", which is " + rule.type),
                 "give " + label + " a penalty for " + (student != nullptr ? "students" : name) +
                     " instead of requiring it");
  });
  if (!stays) return false;
  bases_.insert(need.rests_on.begin(), need.rests_on.end());
  has_room_rules_ =
      has_room_rules_ || type.demand.reads_rooms || !rule.rooms.empty() || type.has(kOfAll);
  if (!is_fragile) return true;
  needs_all_ = needs_all_ || is_of_all;
  at_hand_.insert(need.courses.begin(), need.courses.end());
  for (const Reference& tag : on.tags) tags_at_hand_.insert(tag.id);
  return true;
}

}  // namespace aula::model
