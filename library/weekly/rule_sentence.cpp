#include "library/weekly/rule_sentence.hpp"

#include <algorithm>

#include "io/sheets/cells/week.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/types.hpp"
#include "model/weekly/rules/words.hpp"

namespace aula::library {
namespace {

using model::Fold;
using model::SubjectKind;

std::string subject_in_words(const model::Instance& instance, const model::Subject& subject) {
  if (subject.kind == SubjectKind::Tag) return "the lectures tagged " + subject.id;
  if (subject.kind == SubjectKind::Course) {
    if (!subject.is_part || !subject.members.empty()) return subject.id;
    const int lecture = instance.courses[subject.courses.front()].source_lecture(0);
    return subject.id + " #" + std::to_string(lecture + 1);
  }
  if (subject.kind != SubjectKind::List) return describe(subject);
  return subject.members.empty() ? subject.id + " as one" : "between " + subject.id;
}

}  // namespace

std::string RuleSentence::subjects() const {
  std::vector<std::string> names;
  for (const int subject : stated_.subjects)
    names.push_back(subject_in_words(instance_, instance_.subjects[subject]));
  std::string text =
      names.empty() ? "nobody" : listing(names) + (names.size() > 1 ? ", each alone" : "");
  if (!model::has_subjects(rule_)) {
    const SubjectKind kind = default_kind(rule_, *model::parse_rule_type(problem_, rule_).type);
    names.clear();
    for (const Reference& exempt : rule_.exempt) names.push_back(exempt.id);
    text = kind == SubjectKind::List ? "the whole timetable"
                                     : "every " + std::string(model::kind_name(kind)) +
                                           (names.empty() ? "" : " but " + listing(names)) +
                                           (rule_.together ? " as one" : "");
  }
  return text + (rule_.with_tag.empty() ? "" : ", in lectures tagged " + rule_.with_tag);
}

std::string RuleSentence::amount(model::Amount number, bool is_length) const {
  if (number.in_minutes) return minutes_in_words(number.value);
  return is_length ? words_.length(number.value) : std::to_string(number.value);
}

std::string RuleSentence::where() const {
  const model::Demand& demand = stated_.demand;
  const model::Clock clock(problem_);
  std::vector<std::string> parts;
  if (demand.room_list != model::kNone) {
    for (const int room : instance_.room_lists[demand.room_list])
      parts.push_back(instance_.rooms[room].id);
  }
  if (demand.window != model::kNone)
    parts.push_back(words_.when(io::spans_of(instance_.windows[demand.window], 0)));
  for (const Hours& hours : rule_.hours)
    parts.push_back("in " + hours.from_time + "-" + hours.to_time + ", " + clock.days(hours.days));
  if (!rule_.costs.empty()) {
    for (const Reference& cost : rule_.costs) parts.push_back(cost.id);
    return " under " + listing(parts);
  }
  return parts.empty() ? "" : " " + listing(parts, "or");
}

std::string RuleSentence::demand() const {
  const model::Demand& demand = stated_.demand;
  const model::Limit& limit = demand.limit;
  const model::Row& row = row_of(demand);
  const std::string noun(row.noun);
  const std::string days = model::counted(limit.days_allowed, "day");
  if (!limit.is_minimum && limit.value == 0 && !noun.empty()) {
    if (limit.fold == Fold::Days && limit.days_allowed > 0)
      return noun + where() + " on at most " + days;
    if (limit.fold == Fold::EachDay || rule_.required) return "no " + noun + where();
  }
  const bool is_length = demand.form == model::Form::Measure &&
                         model::measures_table()[demand.row].counting != model::Counting::Slots;
  std::string first = amount({limit.value, limit.period != 0}, is_length);
  std::string second = row.has(model::kTimeOfDay)
                           ? model::Clock(problem_).time(demand.parameter.value)
                           : amount(demand.parameter, row.has(model::kLength));
  if (!row.unit.empty()) {
    first = model::counted(limit.value, std::string(row.unit));
    if (row.has(model::kNumber))
      second = model::counted(demand.parameter.value, std::string(row.unit));
  }
  std::string text = model::row_in_words(demand, first, second) + where();
  if (demand.form == model::Form::Relation) {
    const auto has_members = [&](int at) { return !instance_.subjects[at].members.empty(); };
    if (std::ranges::none_of(stated_.subjects, has_members))
      return "for each two of its lectures: " + text;
    return text + (instance_.subjects[stated_.subjects.back()].same_weeks
                       ? ", where they share a week"
                       : "");
  }
  if (demand.form != model::Form::Measure && !row.has(model::kTakesFold)) return text;
  if (rule_.per_days)
    return text + " in any " + model::counted(*rule_.per_days, "day") + " in a row";
  if (limit.fold == Fold::Week) return text + " a week";
  text += limit.is_minimum ? " on each day with lectures" : rule_.hours.empty() ? " each day" : "";
  if (limit.fold == Fold::Days && limit.days_allowed > 0) return text + ", but for " + days;
  return text + (limit.fold == Fold::WorstDay && !rule_.required ? ", paid for the worst day" : "");
}

std::string RuleSentence::text() const {
  const std::string price = rule_.required ? "required"
                                           : "penalty " + std::to_string(rule_.penalty) +
                                                 (rule_.worst ? " for the worst off" : "");
  const bool is_unjudged = stated_.subjects.empty() && model::has_subjects(rule_);
  return (is_unjudged ? "" : subjects() + ": ") + demand() + " (" + price + ")";
}

}  // namespace aula::library
