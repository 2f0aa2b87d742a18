#include "library/weekly/check.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "io/sheets/cells/week.hpp"
#include "library/weekly/sentences.hpp"
#include "model/faults.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/diagnosis/overloads.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::library {
namespace {

/// Who has which lectures. These are numbered through all the courses.
class Attendances {
 public:
  using Lectures = std::set<int>;

  explicit Attendances(const Problem& problem) {
    for (const Course& course : problem.courses) {
      std::size_t most = course.lectures.size();
      for (const Split& split : course.splits) most = std::max(most, split.lengths.size());
      if (course.slots) most = std::min(problem.days, *course.slots / course.min_daily.value_or(1));
      for (std::size_t at = 0; at < most; ++at)
        add(course, course.lectures.empty() ? Lecture() : course.lectures[at]);
    }
    for (const Group& group : problem.groups) {
      for (const GroupCourse& entry : group.courses)
        groups[group.id].insert(courses[entry.id].begin(), courses[entry.id].end());
    }
  }

  int count = 0;
  std::map<std::string, Lectures> courses;
  std::map<std::string, Lectures> teachers;
  std::map<std::string, Lectures> groups;
  std::map<std::string, Lectures> tags;

 private:
  void add(const Course& course, const Lecture& lecture) {
    const bool has_own = !lecture.teachers.empty() || !lecture.teacher_choices.empty();
    courses[course.id].insert(count);
    for (const Reference& one : has_own ? lecture.teachers : course.teachers)
      teachers[one.id].insert(count);
    for (const Reference& one : has_own ? lecture.teacher_choices : course.teacher_choices)
      teachers[one.id].insert(count);
    for (const std::string& tag : course.tags) tags[tag].insert(count);
    for (const std::string& tag : lecture.tags) tags[tag].insert(count);
    ++count;
  }
};

class Review {
 public:
  explicit Review(const Problem& problem)
      : problem_(problem), instance_(model::resolve(problem)), words_(problem), who_(problem) {}

  CheckReport run() {
    report_.warnings = problem_.warnings;
    review_times(problem_.calendar, "no lecture is held", "any lecture", who_.count);
    for (int at = 0; at < std::ssize(problem_.rooms); ++at) {
      const Room& room = problem_.rooms[at];
      if (room.unavailable.empty() && room.times.empty()) continue;
      review_times(room, "room " + room.id + " cannot be used", "room " + room.id,
                   lectures_suiting(at));
    }
    for (const Teacher& teacher : problem_.teachers)
      review_times(teacher, teacher.id + " cannot teach", teacher.id,
                   std::ssize(who_.teachers[teacher.id]));
    for (const Group& group : problem_.groups) {
      review_times(group, "group " + group.id + " has no lectures", "group " + group.id,
                   std::ssize(who_.groups[group.id]));
    }
    for (const Course& course : problem_.courses) {
      const Cost lectures = std::ssize(who_.courses[course.id]);
      report_.courses.push_back(statement(course.line, words_.course(course), lectures));
      review_times(course, course.id + " is not held", course.id, lectures);
    }
    for (const Distribution& rule : problem_.distributions) review_rule(rule);
    for (const model::Overload& overload : model::overloads(problem_, instance_))
      report_.overloads.push_back(
          statement(overload.line, overload.text + "; " + overload.remedy, 0));
    for (auto* list : {&report_.wishes, &report_.rules, &report_.idle})
      std::ranges::stable_sort(*list, {},
                               [](const auto& one) { return std::tie(one.file, one.line); });
    return std::move(report_);
  }

 private:
  [[nodiscard]] CheckReport::Statement statement(int line, std::string text, Cost lectures) const {
    const model::Location place = model::locate(problem_, line);
    return {std::move(text), place.file, place.line, static_cast<int>(lectures)};
  }

  void say(std::vector<CheckReport::Statement>& list, int line, const std::string& text,
           Cost lectures, const std::string& why_idle) {
    const std::string why = lectures == 0 ? "it has no lectures" : why_idle;
    if (why.empty()) return list.push_back(statement(line, text, lectures));
    report_.idle.push_back(statement(line, text + ", but " + why, 0));
  }

  [[nodiscard]] Cost lectures_suiting(int room) const {
    const auto suits = [&](const model::Need& need) {
      return need.room_set != model::kNone &&
             std::ranges::count(instance_.room_sets[need.room_set], room) > 0;
    };
    Cost count = 0;
    for (const model::Course& course : instance_.courses)
      count += course.lectures.empty() ? static_cast<int>(suits(course.part))
                                       : std::ranges::count_if(course.lectures, suits);
    return count;
  }

  [[nodiscard]] bool is_closed(const std::vector<Span>& spans) const {
    const model::Week slots = io::slots_in(problem_, spans);
    for (int day = 0; day < problem_.days; ++day) {
      if ((slots[day] & ~instance_.breaks[day]) != 0) return false;
    }
    return true;
  }

  /// The spans that one line gave make one sentence.
  template <typename Owner>
  void review_times(const Owner& owner, const std::string& ban, const std::string& payer,
                    Cost lectures) {
    std::map<std::tuple<int, std::optional<Cost>, std::string>, std::vector<Span>> wishes;
    for (const Span& span : owner.unavailable)
      wishes[{span.line, std::nullopt, ""}].push_back(span);
    for (const TimePenalty& time : owner.times)
      wishes[{time.span.line, time.penalty, time.room}].push_back(time.span);
    for (const auto& [key, spans] : wishes) {
      const auto& [line, penalty, room] = key;
      const std::string text =
          penalty ? payer + " pays " + std::to_string(*penalty) + " for each slot " : ban + " ";
      const bool is_closure = std::is_same_v<Owner, Calendar> && !penalty;
      say(report_.wishes, line,
          text + words_.when(spans) + (room.empty() ? "" : " in room " + room), lectures,
          penalty == 0                      ? "that is nothing"
          : !is_closure && is_closed(spans) ? "the week is closed then"
                                            : "");
    }
  }

  /// The lectures of each subject that the rule names, or binds by default.
  std::vector<Attendances::Lectures> subjects_of(const Distribution& rule,
                                                 model::SubjectKind usual) {
    std::vector<Attendances::Lectures> all;
    for (const Reference& one : rule.groups) all.push_back(who_.groups[one.id]);
    for (const Reference& one : rule.teachers) all.push_back(who_.teachers[one.id]);
    for (const Reference& one : rule.courses) all.push_back(who_.courses[one.id]);
    for (const Reference& one : rule.tags) all.push_back(who_.tags[one.id]);
    for (const LectureReference& one : rule.lectures) {
      const Attendances::Lectures& own = who_.courses[one.course];
      all.push_back(one.index ? Attendances::Lectures{*own.begin() + *one.index} : own);
    }
    if (all.empty()) {
      for (const auto& [id, own] : usual == model::SubjectKind::Group     ? who_.groups
                                   : usual == model::SubjectKind::Teacher ? who_.teachers
                                                                          : who_.courses) {
        if (std::ranges::count(rule.exempt, id, &Reference::id) == 0) all.push_back(own);
      }
    }
    for (Attendances::Lectures& own : all) {
      if (!rule.with_tag.empty())
        std::erase_if(own, [&](int at) { return !who_.tags[rule.with_tag].contains(at); });
    }
    return all;
  }

  /// Why no timetable could break the rule; empty if one might.
  [[nodiscard]] std::string why_idle(const Distribution& rule, const model::RuleType& type,
                                     std::size_t most_lectures) const {
    const model::RuleDefinition& meaning = *type.meaning;
    const std::string_view name = meaning.name;
    if (!rule.required && rule.penalty == 0) return "it costs nothing";
    const bool compares = meaning.kind == model::RuleKind::Relation || name == "Grouped" ||
                          name == "DifferentDays" || name.starts_with("Same") || name == "NoGaps" ||
                          name == "MaxGaps";
    if (compares && most_lectures < 2) return "it takes two lectures to break it";
    const bool is_daily = name == "MaxDayLoad" || name == "MaxDayLength" ||
                          ((name == "MaxLoad" || name == "MaxSpan") && rule.per != "week");
    if (is_daily && type.limit >= problem_.slots_per_day) return "no day is longer";
    if (name == "MaxDays" && type.limit >= problem_.days) return "the week has no more days";
    const auto is_elective = [](const Group& group) {
      return std::ranges::any_of(group.courses, &GroupCourse::elective);
    };
    if (name == "NoElectiveOverlap" && std::ranges::none_of(problem_.groups, is_elective))
      return "no course is an elective";
    if (name == "TravelTime" && problem_.travel.empty()) return "no travel times are given";
    std::set<std::string> buildings{""};
    for (const Room& room : problem_.rooms) buildings.insert(room.building);
    const bool reads_buildings =
        name.find("Travel") != std::string_view::npos || name == "MaxBuildingChanges";
    return reads_buildings && buildings.size() < 3 ? "there are no two buildings" : "";
  }

  void review_rule(const Distribution& rule) {
    const model::RuleType type = model::parse_rule_type(problem_, rule);
    Attendances::Lectures bound;
    std::size_t most = 0;
    for (const Attendances::Lectures& own : subjects_of(rule, type.meaning->default_subject)) {
      bound.insert(own.begin(), own.end());
      most = std::max(most, own.size());
    }
    const bool is_joint =
        rule.together ||
        ((type.kind == model::RuleKind::Relation || type.kind == model::RuleKind::Grouped) &&
         rule.courses.size() + rule.lectures.size() + rule.tags.size() > 0);
    say(report_.rules, rule.line, words_.rule(rule), std::ssize(bound),
        why_idle(rule, type, is_joint ? bound.size() : most));
  }

  const Problem& problem_;
  model::Instance instance_;
  Sentences words_;
  Attendances who_;
  CheckReport report_;
};

}  // namespace

CheckReport check_weekly(const Problem& problem) {
  return Review(problem).run();
}

}  // namespace aula::library
