// Posting the model in order, and translating between schedules and literals.

#include "encoding/weekly/encoding.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "encoding/weekly/courses.hpp"
#include "encoding/weekly/forced_rooms.hpp"
#include "encoding/weekly/rooms.hpp"
#include "encoding/weekly/rules/rules.hpp"
#include "encoding/weekly/symmetry.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::encoding {

using model::kNone;
using model::Meeting;

Encoding::Encoding(cp::Builder& builder, const Blueprint& blueprint, const Focus& focus,
                   Settings settings)
    : builder_(builder),
      blueprint_(blueprint),
      focus_(focus),
      settings_(settings),
      courses_(blueprint.instance.courses.size()) {
  make_choices();
  for (const int course : focus.courses) courses_[course].lectures = make_lectures(*this, course);
  for (const int course : focus.courses) {
    post_course(*this, course);
    attribute_costs({course});
  }
  post_cliques(*this);
  post_rooms(*this);
  attribute_costs({});
  post_phase(false);
}

bool Encoding::post_compactness() {
  return post_phase(true);
}

void Encoding::heed_stop() const {
  constexpr unsigned kCallsBetweenQuestions = 4096;
  const bool asks = settings_.gives_up != nullptr && ++heeded_ % kCallsBetweenQuestions == 0;
  if (builder_.stop_requested() || (asks && (*settings_.gives_up)())) throw cp::Interrupted();
}

void Encoding::make_choices() {
  for (const int choice : focus_.choices) {
    const std::vector<std::vector<int>>& alternatives = instance().choices[choice].alternatives;
    std::vector<int> numbers(alternatives.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    const cp::IntVar picked(builder_, numbers);
    if (rows() != nullptr) rows()->add_choice(picked.choices());
    for (const int number : numbers) {
      for (const int course : alternatives[number])
        courses_[course].is_picked = picked.equals(number);
    }
  }
}

bool Encoding::post_phase(bool compactness) {
  std::vector<const model::Rule*> rules;
  for (const model::Rule* rule : focus_.rules) {
    if (model::is_compactness(instance(), *rule) != compactness) continue;
    if (settings_.room_variables || !rule->reads_rooms) {
      rules.push_back(rule);
    } else if (!rule->required) {
      charge(*rule, cp::kTrue, forced_room_excess(blueprint_, *rule));
    }
  }
  post_rules(*this, rules);
  return !rules.empty();
}

const std::vector<model::DayMask>& Encoding::rooms_taken(model::WeekClasses weeks) {
  const auto [entry, is_new] = rooms_taken_.try_emplace(weeks);
  std::vector<model::DayMask>& taken = entry->second;
  if (!is_new) return taken;
  for (const model::Room& room : instance().rooms)
    taken.insert(taken.end(), room.closed.begin(), room.closed.end());
  for (int course = 0; settings_.room_variables && course < instance().course_count(); ++course) {
    if ((instance().courses[course].weeks & weeks) == 0) continue;
    for (const Meeting& meeting : focus_.fixed[course]) {
      if (meeting.room != kNone && !instance().rooms[meeting.room].is_virtual())
        taken[meeting.room * instance().days + meeting.day] |= meeting.slots();
    }
  }
  return taken;
}

cp::Objective Encoding::take_objective() {
  return std::exchange(objective_, {});
}

cp::Sites Encoding::sites() const {
  cp::Sites sites{.choices = {}, .ties = blueprint_.links.cliques};
  for (const CourseVars& course : courses_) {
    Lits& choices = sites.choices.emplace_back();
    for (const LectureVars& lecture : course.lectures) {
      for (const Lits* own : {&lecture.time.choices(), &lecture.room.choices()})
        choices.insert(choices.end(), own->begin(), own->end());
    }
  }
  std::vector<bool> is_tie(instance().subjects.size());
  for (const model::Rule* rule : focus_.rules) {
    if (!rule->required || is_tie[rule->subject]) continue;
    is_tie[rule->subject] = true;
    sites.ties.push_back(instance().subjects[rule->subject].courses);
  }
  return sites;
}

cp::Interval Encoding::interval_of(const Meeting& meeting) const {
  return {meeting.day * instance().width + meeting.start, meeting.length};
}

Meeting Encoding::meeting_at(const LectureVars& lecture, cp::Interval interval, int room) const {
  const int width = instance().width;
  return {lecture.course,         lecture.index,   interval.start / width,
          interval.start % width, interval.length, room};
}

const LectureVars& Encoding::lecture_of(const Meeting& meeting) const {
  return courses_[meeting.course].lectures[meeting.index == kNone ? meeting.day : meeting.index];
}

model::Schedule Encoding::decode(const cp::Assignment& solution) const {
  model::Schedule schedule;
  for (const int course : focus_.courses) {
    for (const LectureVars& lecture : courses_[course].lectures) {
      const std::optional<cp::Interval> interval = lecture.time.value(solution);
      if (!interval || lecture.is_fixed) continue;
      schedule.push_back(meeting_at(lecture, *interval, lecture.room.value(solution)));
    }
  }
  return schedule;
}

Lits Encoding::describe(const model::Schedule& meetings) const {
  Lits lits;
  for (model::Schedule& held : model::by_course(instance(), meetings)) {
    if (held.empty()) continue;
    const std::vector<LectureVars>& lectures = courses_[held.front().course].lectures;
    renumber_in_time_order(lectures, held);
    std::vector<bool> used(lectures.size());
    for (const Meeting& meeting : held) {
      const LectureVars& lecture = lecture_of(meeting);
      used[&lecture - lectures.data()] = true;
      lits.push_back(lecture.time.takes(interval_of(meeting)));
      if (settings_.room_variables) lits.push_back(lecture.room.equals(meeting.room));
    }
    for (std::size_t at = 0; at < lectures.size(); ++at) {
      if (!used[at] && !lectures[at].is_fixed) lits.push_back(~lectures[at].time.present());
    }
  }
  return lits;
}

}  // namespace aula::encoding
