#include <algorithm>
#include <map>

#include "model/weekly/account/account.hpp"
#include "model/weekly/codes.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/options.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

class ChargeFinder {
 public:
  ChargeFinder(const Problem& problem, const Timetable& timetable)
      : problem_(problem),
        instance_(resolve(problem)),
        schedule_(to_whole_schedule(instance_, timetable)),
        positions_(instance_.courses.size()) {
    for (int at = 0; at < std::ssize(schedule_); ++at)
      positions_[schedule_[at].course].push_back(at);
    const std::vector<int> originals = under_first_codes(problem, timetable);
    for (int at = 0; at < std::ssize(timetable); ++at) {
      if (originals[at] == at) shown_.push_back(at);
    }
    for (std::size_t at = 0, hosts = shown_.size(); at < hosts; ++at) {
      const int host = shown_[at];
      shown_.insert(shown_.end(), instance_.courses[schedule_[at].course].companions.size(), host);
    }
  }

  std::vector<Charge> run() {
    // Subjects are numbered groups first, then teachers, then courses.
    auto subject = instance_.subjects.begin();
    for (const Group& group : problem_.groups) add_wishes(*subject++, group.times);
    for (const Teacher& teacher : problem_.teachers) add_wishes(*subject++, teacher.times);
    for (const aula::Course& course : problem_.courses) {
      add_wishes(*subject, course.times);
      if (course.held_with.empty()) add_block(*subject);
      ++subject;
    }
    for (int at = 0; at < std::ssize(schedule_); ++at) {
      const Meeting& meeting = schedule_[at];
      add({"time", "calendar", "", price(problem_.calendar.times, meeting), {at}});
      if (meeting.room == kNone) continue;
      const aula::Room& room = problem_.rooms[meeting.room];
      add({"time", "room", room.id, price(room.times, meeting), {at}});
      add({"room",
           "course",
           instance_.courses[meeting.course].id,
           room_list_price(instance_, meeting),
           {at}});
    }
    for (const Rule& rule : instance_.rules) {
      if (!rule.required) add_rule(rule);
    }
    return std::move(charges_);
  }

 private:
  void add(Charge charge) {
    if (charge.cost == 0) return;
    for (int& at : charge.lectures) at = shown_[at];
    charges_.push_back(std::move(charge));
  }

  void add(const std::string& rule, const Subject& subject, Cost cost, std::vector<int> lectures) {
    add({rule, std::string(kind_name(subject.kind)), subject.id, cost, std::move(lectures)});
  }

  [[nodiscard]] std::vector<int> lectures_of(const Subject& subject) const {
    std::vector<int> lectures;
    for (const int course : subject.courses)
      lectures.insert(lectures.end(), positions_[course].begin(), positions_[course].end());
    return lectures;
  }

  [[nodiscard]] Schedule meetings_at(const std::vector<int>& lectures) const {
    Schedule meetings;
    for (const int at : lectures) meetings.push_back(schedule_[at]);
    return meetings;
  }

  [[nodiscard]] Cost price(const std::vector<TimePenalty>& times, const Meeting& meeting) const {
    Cost sum = 0;
    for (const TimePenalty& time : times) {
      const bool applies = time.room.empty() ? instance_.courses[meeting.course].host == kNone
                                             : meeting.room != kNone &&
                                                   instance_.rooms[meeting.room].id == time.room;
      if (applies)
        sum += time.penalty *
               count_slots(slots_of(instance_, time.span)[meeting.day] & meeting.slots());
    }
    return sum;
  }

  void add_wishes(const Subject& subject, const std::vector<TimePenalty>& times) {
    if (times.empty()) return;
    for (const int at : lectures_of(subject))
      add("time", subject, price(times, schedule_[at]), {at});
  }

  void add_block(const Subject& course) {
    Cost cost = 0;
    for (const int piece : course.courses)
      cost += block_price(instance_.courses[piece], meetings_at(positions_[piece])).value_or(0);
    add("block", course, cost, lectures_of(course));
  }

  void add_rule(const Rule& rule) {  // NOLINT(*-no-recursion)
    const Subject& subject = instance_.subjects[rule.subject];
    std::vector<int> lectures = lectures_of(subject);
    if (rule.options != kNone) {
      for (const Rule& inner : best_option(instance_, rule, meetings_at(lectures)).option->rules) {
        if (!inner.required) add_rule(inner);
      }
      return;
    }
    const Cost units = excess(instance_, rule, meetings_at(lectures));
    if (units == 0) return;
    // It arises on the days that break it on their own, if there are any.
    std::map<int, std::vector<int>> by_day;
    for (const int at : lectures) by_day[schedule_[at].day].push_back(at);
    std::vector<int> culprits;
    for (const auto& [day, held] : by_day) {
      if (wants_lectures(instance_, rule) || excess(instance_, rule, meetings_at(held)) == 0)
        continue;
      culprits.insert(culprits.end(), held.begin(), held.end());
    }
    add(describe(instance_, rule), subject, units * rule.penalty,
        culprits.empty() ? lectures : culprits);
  }

  const Problem& problem_;
  Instance instance_;
  Schedule schedule_;
  std::vector<std::vector<int>> positions_;
  std::vector<int> shown_;  ///< For each meeting, the position of its lecture in the timetable.
  std::vector<Charge> charges_;
};

}  // namespace

std::vector<Charge> charges(const Problem& problem, const Timetable& timetable) {
  std::vector<Charge> all = ChargeFinder(problem, timetable).run();
  std::ranges::stable_sort(all, std::greater(), &Charge::cost);
  return all;
}

}  // namespace aula::model
