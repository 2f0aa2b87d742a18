// Required distributions as requirements: one for each subject, or one for all that it judges as
// a whole.

#include <algorithm>
#include <utility>

#include "model/weekly/check/check.hpp"
#include "model/weekly/diagnosis/requirement_filter.hpp"
#include "model/weekly/rules/measures/table.hpp"
#include "model/weekly/rules/relations.hpp"

namespace aula::model {
namespace {

bool reads_own_closures(const RuleDefinition& meaning) {
  return meaning.kind == RuleKind::Measure && measures_table()[meaning.row].reads_closed;
}

bool reads_breaks(const RuleDefinition& meaning) {
  return reads_own_closures(meaning) || meaning.kind == RuleKind::Grouped ||
         (meaning.kind == RuleKind::Relation && relations()[meaning.row].reads_breaks);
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

bool excuses_gaps(const RuleDefinition& meaning) {
  return meaning.kind == RuleKind::Measure && meaning.row == row_of<measures::BlockedRuns>();
}

void RequirementFilter::filter_rules() {
  std::vector<Distribution> left;
  for (Distribution& rule : problem_.distributions) {
    const RuleDefinition& meaning = *parse_rule_type(problem_, rule).meaning;
    if (rule.required && excuses_gaps(meaning)) left.emplace_back(rule).required = false;
    // Each course's seats stand for RoomCapacity.
    if (!rule.required || meaning.kind == RuleKind::RoomCapacity || keeps_any_of(rule, meaning))
      left.push_back(std::move(rule));
  }
  problem_.distributions = std::move(left);
}

Distribution RequirementFilter::with_everyone(Distribution rule,
                                              const RuleDefinition& meaning) const {
  if (has_subjects(rule)) return rule;
  std::set<std::string> exempt;
  for (const Reference& subject : std::exchange(rule.exempt, {})) exempt.insert(subject.id);
  const auto spell_out = [&](const auto& entities, std::vector<Reference>& subjects) {
    for (const auto& entity : entities) {
      if (!exempt.contains(entity.id)) subjects.emplace_back(entity.id);
    }
  };
  if (meaning.default_subject == SubjectKind::Group) spell_out(problem_.groups, rule.groups);
  if (meaning.default_subject == SubjectKind::Teacher) spell_out(problem_.teachers, rule.teachers);
  if (meaning.default_subject == SubjectKind::Course) spell_out(problem_.courses, rule.courses);
  return rule;
}

bool RequirementFilter::keeps_any_of(Distribution& rule, const RuleDefinition& meaning) {
  const bool relates_named =
      meaning.kind == RuleKind::Relation && rule.courses.size() + rule.lectures.size() > 1;
  const bool groups_named = meaning.kind == RuleKind::Grouped && has_subjects(rule);
  if (rule.together || relates_named || groups_named)
    return keeps_rule(rule, meaning, with_everyone(rule, meaning));
  // Spelt out, these two would judge their courses as one.
  const bool must_exempt = !has_subjects(rule) && (meaning.kind == RuleKind::Relation ||
                                                   meaning.kind == RuleKind::Grouped);
  Distribution named = with_everyone(rule, meaning);
  const auto filter = [&]<typename Subjects>(Subjects Distribution::*list) {
    std::erase_if(named.*list, [&](const auto& subject) {
      Distribution alone;
      (alone.*list).push_back(subject);
      if (keeps_rule(rule, meaning, alone)) return false;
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

/// `on` has the subjects that this requirement is about.
bool RequirementFilter::keeps_rule(const Distribution& rule, const RuleDefinition& meaning,
                                   const Distribution& on) {
  Requirement need{Kind::Rule, "", "", rule.line};
  for (const Reference& course : on.courses) need.courses.push_back(courses_.at(course.id));
  for (const LectureReference& lecture : on.lectures)
    need.courses.push_back(courses_.at(lecture.course));
  std::vector<std::string> owners;
  for (const Reference& group : on.groups) owners.push_back("group " + group.id);
  for (const Reference& teacher : on.teachers) owners.push_back("teacher " + teacher.id);
  if (owners.size() == 1) need.owner = owners.front();
  for (const std::string& owner : owners) {
    if (meaning.needs_company) need.rests_on.emplace_back(Kind::Membership, owner);
    if (reads_own_closures(meaning)) need.rests_on.emplace_back(Kind::Closure, owner);
  }
  const bool skips_breaks = reads_breaks(meaning) && !problem_.calendar.unavailable.empty();
  if (skips_breaks) need.rests_on.emplace_back(Kind::Closure, "the calendar");
  need.holds_others = meaning.needs_company || !need.rests_on.empty();

  const bool stays = keeps(need, [&] {
    const std::string name = subjects_in_words(on);
    const std::string label = rule.name.empty() ? rule.type : rule.name;
    std::string given = meaning.needs_company && !owners.empty() ? "all its courses" : "";
    if (!given.empty() && reads_own_closures(meaning)) given += " and unavailable times";
    if (given.empty() && skips_breaks) given = "the calendar's unavailable times";
    return Words(name + (given.empty() ? "" : ", with " + given + ",") + " must keep " + label +
                     (rule.name.empty() ? "" : ", which is " + rule.type),
                 "give " + label + " a penalty for " + name + " instead of requiring it");
  });
  if (!stays) return false;
  bases_.insert(need.rests_on.begin(), need.rests_on.end());
  has_room_rules_ = has_room_rules_ || meaning.reads_rooms || meaning.kind == RuleKind::InRooms;
  if (!meaning.needs_company) return true;
  at_hand_.insert(need.courses.begin(), need.courses.end());
  for (const Reference& tag : on.tags) tags_at_hand_.insert(tag.id);
  return true;
}

}  // namespace aula::model
