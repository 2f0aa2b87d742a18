// Between the lectures that users see and the meetings of an instance's courses.

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "aula/error.hpp"
#include "model/faults.hpp"
#include "model/weekly/evaluate.hpp"

namespace aula::model {
namespace {

class ScheduleMaker {
 public:
  ScheduleMaker(const Instance& instance, std::vector<Violation>& faults)
      : instance_(instance), faults_(faults), courses_(instance.courses.size()) {
    for (int r = 0; r < instance.room_count(); ++r) rooms_[instance.rooms[r].id] = r;
    for (int c = 0; c < instance.course_count(); ++c) {
      const Course& course = instance.courses[c];
      if (course.host != kNone) continue;
      const int first = courses_.try_emplace(course.id, c).first->second;
      further_codes_.insert(course.codes.begin(), course.codes.end());
      if (course.source_lectures.empty() && course.choice == kNone) continue;
      for (int index = 0; index < std::ssize(course.lectures); ++index)
        homes_.emplace(std::pair(first, course.source_lecture(index)), std::pair(c, index));
    }
  }

  Schedule run(const Timetable& timetable) {
    for (const Placement& lecture : timetable) add(lecture);
    agree_on_alternatives();
    for (std::size_t at = 0; at < more_rooms_.size(); ++at) add_companions(at);
    return std::move(schedule_);
  }

 private:
  using Indices = std::unordered_map<std::string_view, int>;
  using Homes = std::vector<std::pair<int, int>>;  // Pieces, and the lecture's index in each.

  void refuse(const char* rule, const std::string& message, const Placement& lecture) {
    faults_.push_back({rule, message, {lecture}});
  }

  bool knows(const Indices& known, const char* rule, const char* kind, const std::string& id,
             const Placement& lecture) {
    constexpr std::size_t kMostHints = 20;
    if (known.contains(id)) return true;
    refuse(rule,
           std::string("unknown ") + kind + " '" + id + "'" +
               (faults_.size() < kMostHints ? suggestion(id, keys_of(known)) : ""),
           lecture);
    return false;
  }

  void add(const Placement& lecture) {
    const auto is_room = [&](const std::string& id) {
      return knows(rooms_, "Room", "room", id, lecture);
    };
    if (!knows(courses_, "Lectures", "course", lecture.course, lecture) || !is_room(lecture.room) ||
        !std::ranges::all_of(lecture.more_rooms, is_room))
      return;
    if (lecture.day < 0 || lecture.day >= instance_.days || lecture.start < 0 ||
        lecture.length < 1 || lecture.length > instance_.width - lecture.start)
      return refuse("Lectures", "the lecture lies outside the week", lecture);
    if (further_codes_.contains(lecture.course)) return;
    Meeting meeting{courses_.at(lecture.course), kNone, lecture.day, lecture.start, lecture.length,
                    rooms_.at(lecture.room)};
    Homes homes;
    if (!find_home(lecture, meeting, homes)) return;
    const std::vector<int>& companions = instance_.courses[meeting.course].companions;
    if (lecture.more_rooms.size() > companions.size())
      return refuse("Room", "the lecture has more rooms than it takes", lecture);
    const int choice = instance_.courses[meeting.course].choice;
    if (choice != kNone) choosers_[choice].emplace_back(schedule_.size(), std::move(homes));
    schedule_.push_back(meeting);
    more_rooms_.push_back(&lecture.more_rooms);
  }

  /// Where several lectures choose as one, each alone fits many alternatives. Takes the one that
  /// fits them all, if there is one.
  void agree_on_alternatives() {
    for (const auto& [choice, choosers] : choosers_) {
      std::map<int, std::size_t> votes;
      for (const auto& [at, homes] : choosers) {
        for (const auto& home : homes) ++votes[instance_.courses[home.first].alternative];
      }
      const int agreed =
          std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
      for (const auto& [at, homes] : choosers) {
        for (const auto& home : homes) {
          if (instance_.courses[home.first].alternative == agreed)
            schedule_[at].course = home.first;
        }
      }
    }
  }

  void add_companions(std::size_t host) {
    Meeting meeting = schedule_[host];
    const std::vector<int>& companions = instance_.courses[meeting.course].companions;
    const std::vector<std::string>& rooms = *more_rooms_[host];
    for (std::size_t at = 0; at < companions.size(); ++at) {
      meeting.course = companions[at];
      meeting.room = at < rooms.size() ? rooms_.at(rooms[at]) : kNone;
      schedule_.push_back(meeting);
    }
  }

  /// Sets the meeting's course and index to those that have this lecture, teacher and weeks.
  bool find_home(const Placement& lecture, Meeting& meeting, Homes& homes) {
    const Course& first = instance_.courses[meeting.course];
    if (first.shape == Shape::Lectures)
      meeting.index = std::max(lecture.index.value_or(kNone), kNone);
    for (auto [at, end] = homes_.equal_range({meeting.course, meeting.index}); at != end; ++at)
      homes.push_back(at->second);
    if (homes.empty() && (!first.source_lectures.empty() || first.choice != kNone)) {
      refuse("Lectures", "course " + first.id + " has no lecture with this index", lecture);
      return false;
    }
    if (homes.empty()) homes.emplace_back(meeting.course, meeting.index);
    if (!narrow(homes, &Course::chosen_teacher, "teacher", lecture.teacher, lecture) ||
        !narrow(homes, &Course::term_weeks, "weeks", lecture.weeks, lecture))
      return false;
    std::tie(meeting.course, meeting.index) = homes.front();
    return true;
  }

  bool narrow(Homes& homes, std::string Course::*field, const char* what, const std::string& given,
              const Placement& lecture) {
    const auto value = [&](std::pair<int, int> home) -> const std::string& {
      return instance_.courses[home.first].*field;
    };
    if (std::ranges::find(homes, given, value) != homes.end()) {
      std::erase_if(homes, [&](std::pair<int, int> home) { return value(home) != given; });
      return true;
    }
    std::vector<std::string> allowed(homes.size());
    std::ranges::transform(homes, allowed.begin(), value);
    sort_unique(allowed);
    std::string text;
    for (const std::string& one : allowed)
      text += (text.empty() ? "" : " or ") + (one.empty() ? "absent" : "'" + one + "'");
    refuse("Lectures", std::string("the lecture's ") + what + " must be " + text, lecture);
    return false;
  }

  const Instance& instance_;
  std::vector<Violation>& faults_;
  Indices courses_;
  Indices rooms_{{"", kNone}};
  std::set<std::string_view> further_codes_;
  /// From the first piece of a course and a lecture's index, to each piece and index that has it.
  std::multimap<std::pair<int, int>, std::pair<int, int>> homes_;
  Schedule schedule_;
  std::vector<const std::vector<std::string>*> more_rooms_;  // For each meeting but the companions.
  std::map<int, std::vector<std::pair<std::size_t, Homes>>> choosers_;  // By choice.
};

}  // namespace

Timetable to_timetable(const Instance& instance, Schedule schedule) {
  const auto lecture_of = [&](const Meeting& meeting) {
    const Course& course = instance.courses[meeting.course];
    return std::tuple(course.source == kNone ? meeting.course : course.source,
                      course.source_lecture(meeting.index));
  };
  // A companion has a later position than its host, so it comes after it.
  std::ranges::sort(schedule, [&](const Meeting& a, const Meeting& b) {
    return std::pair(lecture_of(a), a) < std::pair(lecture_of(b), b);
  });
  Timetable timetable;
  timetable.reserve(schedule.size());
  int last_course = kNone;
  std::vector<std::pair<std::size_t, const Course*>> with_codes;
  for (const Meeting& meeting : schedule) {
    const Course& course = instance.courses[meeting.course];
    std::string room = meeting.room == kNone ? "" : instance.rooms[meeting.room].id;
    if (course.host != kNone && course.host == last_course) {
      if (!room.empty()) timetable.back().more_rooms.push_back(std::move(room));
      continue;
    }
    last_course = meeting.course;
    const Course& host = course.host == kNone ? course : instance.courses[course.host];
    const int index = course.source_lecture(meeting.index);
    if (!course.codes.empty()) with_codes.emplace_back(timetable.size(), &course);
    timetable.push_back({.course = course.id,
                         .index = index == kNone ? std::nullopt : std::optional(index),
                         .day = meeting.day,
                         .start = meeting.start,
                         .length = meeting.length,
                         .room = std::move(room),
                         .weeks = host.term_weeks,
                         .teacher = host.chosen_teacher});
  }
  Timetable copies;
  for (const auto& [at, course] : with_codes) {
    for (const std::string& code : course->codes) copies.emplace_back(timetable[at]).course = code;
  }
  std::ranges::stable_sort(copies, {}, &Placement::course);
  timetable.insert(timetable.end(), copies.begin(), copies.end());
  return timetable;
}

Schedule to_schedule(const Instance& instance, const Timetable& timetable,
                     std::vector<Violation>& faults) {
  return ScheduleMaker(instance, faults).run(timetable);
}

Schedule to_whole_schedule(const Instance& instance, const Timetable& timetable) {
  std::vector<Violation> faults;
  Schedule schedule = to_schedule(instance, timetable, faults);
  if (faults.empty()) return schedule;
  throw Error("the timetable is not one for this instance: " + faults.front().message);
}

}  // namespace aula::model
