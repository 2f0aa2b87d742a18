#include "library/weekly/check.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "io/sheets/cells/week.hpp"
#include "library/weekly/rule_sentence.hpp"
#include "library/weekly/sentences.hpp"
#include "model/faults.hpp"
#include "model/weekly/booking.hpp"
#include "model/weekly/diagnosis/overloads.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/words.hpp"

namespace aula::library {
namespace {

class Review {
 public:
  explicit Review(const Problem& problem)
      : problem_(problem), instance_(model::resolve(problem)), words_(problem) {}

  CheckReport run() {
    report_.warnings = problem_.warnings;
    std::vector<int> all(instance_.subjects.size());
    std::iota(all.begin(), all.end(), 0);
    review_times(problem_.calendar, "no lecture is held", "any lecture", lectures_of(all));
    for (int at = 0; at < std::ssize(problem_.rooms); ++at) {
      const Room& room = problem_.rooms[at];
      if (room.unavailable.empty() && room.times.empty()) continue;
      review_times(room, "room " + room.id + " cannot be used", "room " + room.id,
                   lectures_suiting(at));
    }
    // Subjects are numbered groups first, then teachers, then courses.
    int subject = 0;
    std::map<std::string_view, std::vector<std::string>> takers;
    for (const Group& group : problem_.groups) {
      for (const GroupCourse& entry : group.courses) {
        takers[entry.id].push_back(
            (group.id.find(',') == std::string::npos ? group.id : "'" + group.id + "'") +
            (entry.section.empty() ? "" : " (section " + entry.section + ")") +
            (entry.elective || !entry.basket.empty() ? " as an elective" : ""));
      }
      review_times(group, "group " + group.id + " has no lectures", "group " + group.id,
                   lectures_of({subject++}));
      for (const Basket& basket : group.baskets) review_basket(group, basket);
    }
    for (const Teacher& teacher : problem_.teachers)
      review_times(teacher, teacher.id + " cannot teach", teacher.id, lectures_of({subject++}));
    for (const Course& course : problem_.courses) {
      const Cost lectures = lectures_of({subject++});
      report_.courses.push_back(
          statement(course.line, words_.course(course, takers[course.id]), lectures));
      review_times(course, course.id + " is not held", course.id, lectures);
    }
    for (const Booking& one : problem_.bookings)
      report_.wishes.push_back(
          statement(one.span.line, model::in_words(one, model::Clock(problem_)), 0));
    for (std::size_t at = 0; at < problem_.distributions.size(); ++at)
      review_rule(problem_.distributions[at], (*instance_.statements)[at]);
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

  /// Counts each lecture once, however many of the subjects have it, and in however many ways.
  [[nodiscard]] Cost lectures_of(const std::vector<int>& subjects) const {
    std::map<std::pair<int, int>, Cost> lectures;
    for (const int subject : subjects) {
      for (const int index : instance_.subjects[subject].courses) {
        const model::Course& course = instance_.courses[index];
        lectures[{course.source, course.source_lecture(0)}] =
            model::most_lectures(instance_, course);
      }
    }
    Cost count = 0;
    for (const auto& [piece, own] : lectures) count += own;
    return count;
  }

  void review_basket(const Group& group, const Basket& basket) {
    if (course_subjects_.empty()) {
      auto subject = static_cast<int>(problem_.groups.size() + problem_.teachers.size());
      for (const Course& course : problem_.courses) course_subjects_[course.id] = subject++;
    }
    std::vector<int> courses;
    for (const GroupCourse& entry : group.courses) {
      if (entry.basket == basket.id) courses.push_back(course_subjects_.at(entry.id));
    }
    say(report_.rules, basket.line, basket_in_words(group, basket), lectures_of(courses), "");
  }

  void review_rule(const Distribution& rule, const model::Statement& stated) {
    const std::string text = RuleSentence(problem_, instance_, rule, stated).text();
    if (!rule.required && rule.penalty == 0 && stated.subjects.empty())
      return report_.idle.push_back(statement(rule.line, text + ", but it costs nothing", 0));
    say(report_.rules, rule.line, text, lectures_of(stated.parts),
        model::why_idle(instance_, stated));
  }

  const Problem& problem_;
  model::Instance instance_;
  Sentences words_;
  std::map<std::string_view, int> course_subjects_;
  CheckReport report_;
};

}  // namespace

CheckReport check_weekly(const Problem& problem) {
  return Review(problem).run();
}

}  // namespace aula::library
