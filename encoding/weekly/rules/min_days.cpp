#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {
namespace {

// The implied counts grow with the square of a course's lectures, and one that has more than this
// meets on most days anyway.
constexpr int kMostLecturesCounted = 16;

/// Implied: each lecture either opens a day or shares one. Clauses would have to find out by trial
/// that two lectures on one day leave too few for the others.
void post_shared_days(Encoding& encoding, int subject, int course) {
  const auto count = static_cast<int>(encoding.lectures(course).size());
  const Lits& days = encoding.working_days(subject);
  Lits sharing;
  for (int day = 0; day < std::ssize(days); ++day) {
    const Lits marks = encoding.lecture_marks(course, day);
    for (int load = 2; load <= count; ++load)
      sharing.push_back(encoding.at_least(marks, load, count));
  }
  const int most_days = std::min(count, encoding.instance().days);
  for (int used = 2; used <= most_days; ++used) {
    const Lit spread = encoding.at_least(days, used, most_days);
    const Lit crowded = encoding.at_least(sharing, count - used + 1, count - 1);
    encoding.builder().require({~spread, ~crowded});
    encoding.builder().require({spread, crowded});
  }
}

/// Implied: of identical lectures, which come in order, each new day is a step from one to the
/// next.
void post_later_days(Encoding& encoding, int subject, int course) {
  const model::Instance& instance = encoding.instance();
  const std::vector<LectureVars>& lectures = encoding.lectures(course);
  Lits steps;
  for (const LectureVars& lecture : lectures) {
    if (lecture.predecessor == model::kNone) continue;
    const Lit is_later = steps.emplace_back(encoding.builder().new_bool());
    for (int day = 0; day < instance.days; ++day) {
      const int morning = day * instance.width;
      encoding.builder().require({~is_later, ~lecture.time.starts_by(morning + instance.width - 1),
                                  lectures[lecture.predecessor].time.starts_by(morning - 1)});
    }
  }
  const auto count = static_cast<int>(steps.size());
  const int chains = static_cast<int>(lectures.size()) - count;
  const int most_days = std::min(count + chains, instance.days);
  for (int used = chains + 1; used <= most_days; ++used) {
    encoding.builder().implies(encoding.at_least(encoding.working_days(subject), used, most_days),
                               encoding.at_least(steps, used - chains, count));
  }
}

}  // namespace

void post_min_days(Encoding& encoding, const model::Rule& rule) {
  int count = 0;
  for (const int course : encoding.instance().subjects[rule.subject].courses) {
    count += static_cast<int>(encoding.lectures(course).size());
  }
  const std::vector<int>& courses = encoding.instance().subjects[rule.subject].courses;
  if (courses.size() == 1 && encoding.is_whole() && !encoding.settings().optional_lectures &&
      !encoding.instance().courses[courses.front()].on_different_days &&
      encoding.is_picked(courses.front()) == cp::kTrue && count > 1 &&
      count <= kMostLecturesCounted) {
    post_shared_days(encoding, rule.subject, courses.front());
    post_later_days(encoding, rule.subject, courses.front());
  }
  encoding.charge_below(rule, encoding.working_days(rule.subject), rule.limit.value, count);
}

}  // namespace aula::encoding
