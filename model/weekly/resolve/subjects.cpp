// Groups, teachers and courses as subjects, with their cliques and what they hand down to courses.

#include <algorithm>
#include <numeric>

#include "model/weekly/resolve/draft.hpp"

namespace aula::model {
namespace {

class SubjectMaker {
 public:
  explicit SubjectMaker(Draft& draft)
      : draft_(draft), problem_(draft.problem), instance_(draft.instance) {}

  void run() {
    instance_.subjects.reserve(draft_.course_subject(static_cast<int>(problem_.courses.size())));
    std::vector<int> every_course(instance_.courses.size());
    std::iota(every_course.begin(), every_course.end(), 0);
    inherit("the calendar", problem_.calendar, every_course);
    for (const Group& group : problem_.groups) add_group(group);
    std::vector<std::vector<int>> taught(problem_.teachers.size());
    for (const int course : every_course) {
      for (const int teacher : draft_.traits[course].teachers) taught[teacher].push_back(course);
    }
    for (std::size_t at = 0; at < taught.size(); ++at)
      add_attendee(SubjectKind::Teacher, problem_.teachers[at], std::move(taught[at]));
    for (std::size_t at = 0; at < problem_.courses.size(); ++at)
      add_attendee(SubjectKind::Course, problem_.courses[at], draft_.pieces[at]);
  }

 private:
  /// Hands the owner's unavailable spans and time penalties down to its courses.
  template <typename Owner>
  void inherit(const std::string& name, const Owner& owner, const std::vector<int>& courses) {
    if (!owner.unavailable.empty()) {
      instance_.closures.push_back({name, draft_.union_of(owner.unavailable)});
      for (const int index : courses) {
        Course& course = instance_.courses[index];
        course.closures.push_back(static_cast<int>(instance_.closures.size()) - 1);
        unite(course.closed, instance_.closures.back().slots);
      }
    }
    PriceSums::Layer layer;
    for (const TimePenalty& time : owner.times) {
      if (time.penalty == 0) continue;
      const Week slots = slots_of(instance_, time.span);
      if (time.room.empty()) {
        layer.emplace_back(slots, time.penalty);
      } else if (!std::is_same_v<Owner, Calendar>) {  // The room itself holds the calendar's.
        const int room = draft_.rooms.at(time.room);
        for (const int course : courses)
          instance_.courses[course].room_time_prices.push_back({room, slots, time.penalty});
      }
    }
    draft_.slot_prices.add(std::move(layer), courses);
  }

  template <typename Owner>
  void add(Subject subject, const Owner& owner) {
    subject.closed = instance_.breaks;
    if (!owner.unavailable.empty() || !owner.times.empty()) {
      inherit(describe(subject), owner, subject.courses);
      if (subject.kind != SubjectKind::Course && !owner.unavailable.empty())
        unite(subject.closed, instance_.closures.back().slots);
    }
    draft_.add_subject(std::move(subject));
  }

  [[nodiscard]] int next_subject() const { return static_cast<int>(instance_.subjects.size()); }

  /// A teacher, or the students of a course.
  template <typename Owner>
  void add_attendee(SubjectKind kind, const Owner& owner, std::vector<int> courses) {
    Subject subject{kind, owner.id, std::move(courses), {}, true};
    if (subject.courses.size() > 1) {
      subject.exclusive = false;
      for (View& view : draft_.divide(subject.courses, kind == SubjectKind::Course)) {
        subject.exclusive = subject.exclusive || view.courses.size() == subject.courses.size();
        if (view.courses.size() > 1)
          instance_.cliques.push_back({next_subject(), std::move(view.courses), view.week});
      }
    }
    add(std::move(subject), owner);
  }

  void add_group(const Group& group) {
    Subject subject{SubjectKind::Group, group.id, {}, {}, false};
    std::vector<std::string_view> sections;
    std::vector<const std::vector<int>*> pieces;
    for (const GroupCourse& entry : group.courses) {
      if (!entry.section.empty()) sections.emplace_back(entry.section);
      pieces.push_back(&draft_.pieces[draft_.courses.at(entry.id)]);
      subject.courses.insert(subject.courses.end(), pieces.back()->begin(), pieces.back()->end());
    }
    sort_unique(subject.courses);
    sort_unique(sections);
    if (sections.empty()) sections.emplace_back();
    for (const std::string_view section : sections) {
      std::vector<int> track;
      std::vector<int> electives;
      for (std::size_t at = 0; at < pieces.size(); ++at) {
        const GroupCourse& entry = group.courses[at];
        if (!entry.section.empty() && entry.section != section) continue;
        track.insert(track.end(), pieces[at]->begin(), pieces[at]->end());
        if (entry.elective)
          electives.insert(electives.end(), pieces[at]->begin(), pieces[at]->end());
      }
      std::ranges::sort(track);
      std::ranges::sort(electives);
      for (View& view : draft_.divide(track, true)) {
        Clique mandatory{next_subject(), {}, view.week};
        std::ranges::set_difference(view.courses, electives, std::back_inserter(mandatory.courses));
        subject.exclusive = subject.exclusive || mandatory.courses.size() == subject.courses.size();
        if (subject.courses.size() > 1) instance_.cliques.push_back(std::move(mandatory));
        subject.tracks.push_back(std::move(view.courses));
      }
    }
    add(std::move(subject), group);
  }

  Draft& draft_;
  const Problem& problem_;
  Instance& instance_;
};

}  // namespace

void add_subjects(Draft& draft) {
  SubjectMaker(draft).run();
}

}  // namespace aula::model
