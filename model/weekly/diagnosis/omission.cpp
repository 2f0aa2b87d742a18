#include "model/weekly/diagnosis/omission.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/weekly/check/check.hpp"
#include "model/weekly/term.hpp"

namespace aula::model {
namespace {

/// What a rule means can depend on how many things it names. So where it names an omitted lecture,
/// a course without lectures stands in.
class Omitter {
 public:
  Omitter(Problem& problem, const LectureSet& omitted)
      : problem_(problem), omitted_(omitted), count_(static_cast<int>(problem.courses.size())) {
    for (int at = 0; at < count_; ++at) positions_[problem.courses[at].id] = at;
  }

  void run() {
    if (const int weeks = term_weeks(problem_); weeks > 1) problem_.calendar.weeks = weeks;
    for (Distribution& rule : problem_.distributions) {
      renumber(rule.lectures);
      for (PlaceWeight& place : rule.places) renumber(place);
    }
    for (auto lecture = omitted_.rbegin(); lecture != omitted_.rend(); ++lecture)
      omit(problem_.courses[lecture->first], lecture->second);
    if (!lost_tags_.empty()) stand_in(0).tags.assign(lost_tags_.begin(), lost_tags_.end());
    for (Distribution& rule : problem_.distributions) {
      const std::string* id = ordered_course(rule, *parse_rule_type(problem_, rule).type);
      if (id == nullptr || !problem_.courses[positions_.at(*id)].lectures.empty()) continue;
      // It stays, as a limit on costs may name it, but with nothing to put in order.
      rule.lectures.clear();
      rule.courses = {stand_in(0).id};
      rule.courses.emplace_back(stand_in(1).id);
    }
    for (Distribution& rule : problem_.distributions) {
      if (has_subjects(rule) ||
          default_kind(rule, *parse_rule_type(problem_, rule).type) != SubjectKind::Course)
        continue;
      for (int at = count_; at < std::ssize(problem_.courses); ++at)
        rule.exempt.emplace_back(problem_.courses[at].id);
    }
  }

 private:
  aula::Course& stand_in(int number) {
    while (std::ssize(problem_.courses) <= count_ + number) {
      std::string id = "omitted-" + std::to_string(problem_.courses.size());
      while (!positions_.emplace(id, problem_.courses.size()).second) id += "-";
      problem_.courses.push_back({.id = id});
    }
    return problem_.courses[count_ + number];
  }

  void renumber(std::vector<LectureReference>& lectures) {
    int stand_ins = 0;
    for (LectureReference& lecture : lectures) {
      if (!lecture.index) continue;
      lecture.index = index_after(lecture.course, *lecture.index);
      if (!lecture.index) lecture.course = stand_in(stand_ins++).id;
    }
  }

  void renumber(PlaceWeight& place) const {
    if (!place.index) return;
    place.index = index_after(place.course, *place.index);
    if (!place.index) place.weight = 0;
  }

  /// Nothing for a lecture that is omitted.
  [[nodiscard]] std::optional<int> index_after(const std::string& id, int index) const {
    const int course = positions_.at(id);
    if (omitted_.contains({course, kNone}) || omitted_.contains({course, index}))
      return std::nullopt;
    return index - static_cast<int>(std::distance(omitted_.lower_bound({course, 0}),
                                                  omitted_.lower_bound({course, index})));
  }

  void omit(aula::Course& course, int index) {
    if (index != kNone) {
      lost_tags_.insert(course.lectures[index].tags.begin(), course.lectures[index].tags.end());
      course.lectures.erase(course.lectures.begin() + index);
      if (!course.lectures.empty()) return;
    }
    for (const Lecture& lecture : course.lectures)
      lost_tags_.insert(lecture.tags.begin(), lecture.tags.end());
    course = {.id = course.id,
              .name = course.name,
              .priority = course.priority,
              .line = course.line,
              .tags = course.tags,
              .held_with = course.held_with};
  }

  Problem& problem_;
  const LectureSet& omitted_;
  int count_;
  std::unordered_map<std::string, int> positions_;
  std::set<std::string> lost_tags_;
};

}  // namespace

Problem without_lectures(Problem problem, const LectureSet& omitted) {
  if (!omitted.empty()) Omitter(problem, omitted).run();
  return problem;
}

}  // namespace aula::model
