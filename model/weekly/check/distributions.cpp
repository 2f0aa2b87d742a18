#include <algorithm>
#include <charconv>
#include <set>

#include "model/weekly/check/checker.hpp"
#include "model/weekly/rules/measures/table.hpp"

namespace aula::model {
namespace {

/// The numbers in "(3,4)"; none unless it is just that.
std::vector<int> numbers_in(std::string_view text) {
  if (!text.ends_with(')')) return {};
  std::vector<int> numbers;
  const char* end = &text.back();
  for (const char* at = text.data(); at != end;) {
    int number = -1;
    const char* first = at + (!numbers.empty() && at[1] == ' ' ? 2 : 1);
    at = std::from_chars(first, end, number).ptr;
    if (number < 0 || number > kMaxCount || (at != end && *at != ',')) return {};
    numbers.push_back(number);
  }
  return numbers;
}

class DistributionChecker {
 public:
  DistributionChecker(Checker& checker, const Distribution& rule)
      : checker_(checker),
        rule_(rule),
        type_(parse_rule_type(checker.problem, rule)),
        meaning_(*type_.meaning) {}

  /// Returns the number of subjects that it judges.
  Cost run() {
    checker_.in_range(rule_.line, "penalty", rule_.penalty, 0, kMaxPenalty);
    if (rule_.required && rule_.penalty > 0)
      checker_.fail(rule_.line, "a distribution is required or has a penalty, not both");
    check_subjects();
    check_lectures();
    check_order();
    check_fold();
    check_slots();
    checker_.known_once("room", rule_.rooms, checker_.rooms);
    const bool lists_rooms = type_.kind == RuleKind::InRooms;
    if (rule_.rooms.empty() == lists_rooms) refuse(lists_rooms ? "needs rooms" : "takes no rooms");
    if (is_measure<measures::LateArrivals>() && checker_.problem.travel.empty())
      refuse("needs travel times between buildings");
    if (!has_subjects(rule_)) return std::ssize(ids(meaning_.default_subject));
    return std::ssize(rule_.groups) + std::ssize(rule_.teachers) + std::ssize(rule_.courses) +
           std::ssize(rule_.lectures) + std::ssize(rule_.tags);
  }

 private:
  void refuse(const std::string& cause, int line = 0) {
    checker_.fail(line > 0 ? line : rule_.line, std::string(meaning_.name) + " " + cause);
  }

  template <typename Marker>
  [[nodiscard]] bool is_measure() const {
    return type_.kind == RuleKind::Measure && meaning_.row == row_of<Marker>();
  }

  [[nodiscard]] const Checker::Ids& ids(SubjectKind kind) const {
    if (kind == SubjectKind::Group) return checker_.groups;
    if (kind == SubjectKind::Teacher) return checker_.teachers;
    return kind == SubjectKind::Course ? checker_.courses : checker_.tags;
  }

  bool may_name(SubjectKind kind, int line) {
    if (!meaning_.only_default_subject || kind == meaning_.default_subject) return true;
    refuse("applies only to " + std::string(kind_name(meaning_.default_subject)) + "s", line);
    return false;
  }

  void check_subjects() {
    const auto check_list = [&](SubjectKind kind, const std::vector<Reference>& subjects) {
      if (!subjects.empty() && may_name(kind, subjects.front().line))
        checker_.known_once(kind_name(kind), subjects, ids(kind));
    };
    check_list(SubjectKind::Group, rule_.groups);
    check_list(SubjectKind::Teacher, rule_.teachers);
    check_list(SubjectKind::Course, rule_.courses);
    check_list(SubjectKind::Tag, rule_.tags);
    check_list(meaning_.default_subject, rule_.exempt);
    if (!rule_.exempt.empty() && has_subjects(rule_))
      refuse("names its subjects, so it cannot exempt any");
    if (!rule_.with_tag.empty()) checker_.known(rule_.line, "tag", rule_.with_tag, checker_.tags);
    if (rule_.together && meaning_.only_default_subject)
      refuse("cannot judge its subjects together");
    if (rule_.together && rule_.per_section) refuse("cannot judge both together and per section");
  }

  void check_lectures() {
    if (rule_.lectures.empty() || !may_name(SubjectKind::Course, rule_.lectures.front().line))
      return;
    std::set<std::pair<std::string_view, int>> seen;
    for (const Reference& course : rule_.courses) seen.emplace(course.id, kNone);
    for (const LectureReference& lecture : rule_.lectures) {
      if (!checker_.known(lecture.line, "course", lecture.course, checker_.courses)) continue;
      const auto count =
          std::ssize(checker_.problem.courses[checker_.courses.at(lecture.course)].lectures);
      if (lecture.index && count == 0) {
        checker_.fail(lecture.line,
                      "course '" + lecture.course + "' lists no lectures to name one of");
      } else if (lecture.index) {
        checker_.in_range(lecture.line, "index", *lecture.index, 0, count - 1);
      }
      if (!seen.emplace(lecture.course, lecture.index.value_or(kNone)).second)
        checker_.fail(lecture.line, "a lecture of course '" + lecture.course + "' is listed twice");
    }
  }

  void check_order() {
    if (!meaning_.is_ordered) return;
    const std::size_t named = rule_.courses.size() + rule_.lectures.size();
    if (named == 0 || !rule_.groups.empty() || !rule_.teachers.empty() || !rule_.tags.empty()) {
      refuse("needs courses or lectures in their order, and nothing else");
    } else if (!rule_.courses.empty() && !rule_.lectures.empty()) {
      refuse("cannot mix courses and lectures; a lecture without an index stands for its course");
    } else if (const std::string* id = ordered_course(rule_, meaning_)) {
      const auto course = checker_.courses.find(*id);
      if (course != checker_.courses.end() &&
          checker_.problem.courses[course->second].lectures.empty())
        refuse("on the one course '" + *id + "' needs it to list its lectures");
    }
  }

  void check_fold() {
    if (rule_.per.empty() && !rule_.days_allowed) return;
    if (!meaning_.takes_fold) return refuse("takes neither per nor daysAllowed");
    if (!rule_.per.empty() && rule_.per != "day" && rule_.per != "week" && rule_.per != "worstDay")
      checker_.fail(rule_.line,
                    "per is '" + rule_.per + "', but must be 'day', 'week' or 'worstDay'");
    if (!rule_.days_allowed) return;
    checker_.in_range(rule_.line, "daysAllowed", *rule_.days_allowed, 0, kMaxCount);
    if (!rule_.per.empty() && rule_.per != "day") refuse("with daysAllowed is judged per day");
  }

  void check_slots() {
    if (rule_.slots.empty()) return meaning_.needs_slots ? refuse("needs slots") : void();
    if (!meaning_.takes_slots) return refuse("takes no slots");
    bool is_sound = true;
    for (const Span& span : rule_.slots) is_sound = checker_.check_span(span) && is_sound;
    if (!is_sound || !is_measure<measures::BlockedRuns>()) return;
    const int length = type_.parameter;
    if (length == 0) return refuse("needs a length of at least 1");
    const Week window =
        slots_of(checker_.problem.days, checker_.problem.slots_per_day, rule_.slots);
    if (std::ranges::any_of(window,
                            [&](DayMask day) { return day != 0 && run_starts(day, length) == 0; }))
      refuse("asks for " + std::to_string(length) +
             " slots in a row, and on some day its slots have fewer");
  }

  Checker& checker_;
  const Distribution& rule_;
  RuleType type_;
  const RuleDefinition& meaning_;
};

}  // namespace

void check_distributions(Checker& checker) {
  Cost rules = 0;
  for (const Distribution& distribution : checker.problem.distributions) {
    checker.owner = distribution.type;
    checker.faults.attempt([&] { rules += DistributionChecker(checker, distribution).run(); });
  }
  checker.owner.clear();
  checker.in_range(checker.problem.line, "the number of rules on single subjects", rules, 0,
                   kMaxExpansion);
}

bool has_subjects(const Distribution& rule) {
  return !rule.groups.empty() || !rule.teachers.empty() || !rule.courses.empty() ||
         !rule.lectures.empty() || !rule.tags.empty();
}

const std::string* ordered_course(const Distribution& rule, const RuleDefinition& meaning) {
  if (!meaning.is_ordered || rule.courses.size() + rule.lectures.size() != 1) return nullptr;
  if (!rule.courses.empty()) return &rule.courses.front().id;
  return rule.lectures.front().index ? nullptr : &rule.lectures.front().course;
}

RuleType parse_rule_type(const Problem& problem, const Distribution& distribution) {
  const std::string_view type = distribution.type;
  const auto error = [&](const std::string& cause) {
    return error_at(problem, distribution.line, cause);
  };
  const std::string_view name = type.substr(0, type.find('('));
  const auto meaning = std::ranges::find(rule_definitions(), name, &RuleDefinition::name);
  if (meaning == rule_definitions().end())
    throw error("unknown distribution type '" + distribution.type + "'" +
                suggestion(name, rule_names()));
  const int count = static_cast<int>(meaning->has_limit) + static_cast<int>(meaning->has_parameter);
  if (count == 0 && name != type) throw error(std::string(name) + " takes no number");
  const std::vector<int> numbers = numbers_in(type.substr(name.size()));
  if (std::ssize(numbers) != count) {
    throw error("'" + distribution.type + "' needs " +
                (count == 1 ? "a whole number" : "two whole numbers") + " from 0 to " +
                std::to_string(kMaxCount) + ", as in " + std::string(name) +
                (count == 1 ? "(3)" : "(1,3)"));
  }
  return {meaning->kind, meaning->has_limit ? numbers.front() : 0,
          meaning->has_parameter ? numbers.back() : 0, &*meaning};
}

}  // namespace aula::model
