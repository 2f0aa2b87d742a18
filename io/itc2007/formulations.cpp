// Restating the curriculum-based formulations in aula-1, at the same cost for every valid
// timetable.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "aula/error.hpp"
#include "io/itc2007/curriculum.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

constexpr Cost kHard = -1;

/// Bonutti, De Cesco, Di Gaspero and Schaerf's weights. A missing seat costs 1 in all five.
struct Weights {
  std::string_view name;
  Cost min_days;
  Cost isolated;
  Cost gaps;
  Cost extra_room;
  Cost day_load;
  Cost unsuitable_room;
  Cost unpaired;
  Cost travel;
};

constexpr std::array<Weights, 5> kFormulations{{
    {"UD1", 5, 1, 0, 0, 0, 0, 0, 0},
    {"UD2", 5, 2, 0, 1, 0, 0, 0, 0},
    {"UD3", 0, 0, 4, 0, 2, 3, 0, 0},
    {"UD4", 1, 0, 1, 0, 1, kHard, 1, 0},
    {"UD5", 5, 1, 2, 0, 2, 0, 0, 2},
}};

std::string with_limit(const char* rule, int limit) {
  return std::string(rule) + "(" + std::to_string(limit) + ")";
}

class Restater {
 public:
  explicit Restater(const CurriculumData& data) : data_(data), problem_(data.frame) {
    problem_.timetable_format = TimetableFormat::Itc2007;
    add_courses();
    add_barred_slots();
    tidy_curricula();
    std::set<std::string> rooms;
    for (const Room& room : problem_.rooms) rooms.insert(room.id);
    for (const auto& [course, room] : data.unsuitable_rooms) {
      if (!rooms.contains(room)) fail(course.line, "unknown room " + io::quoted(room));
      unsuitable_[index_of(course)].insert(room);
    }
  }

  Problem as_udine(const Weights& weights) {
    std::map<int, std::vector<Reference>> by_min_days;
    std::vector<Reference> doubled;
    for (std::size_t at = 0; at < data_.courses.size(); ++at) {
      const CurriculumData::CourseRow& row = data_.courses[at];
      problem_.courses[at].lectures.resize(row.lectures, {.line = row.line});
      by_min_days[row.min_days].emplace_back(row.id);
      if (row.wants_double_lectures) doubled.emplace_back(row.id);
    }
    if (weights.unsuitable_room != 0) add_room_lists(weights.unsuitable_room);
    add_soft("RoomCapacity", 1);
    for (const auto& [days, courses] : by_min_days) {
      add_soft(with_limit("MinDays", days), weights.min_days, courses);
    }
    add_soft("NoIsolated", weights.isolated);
    add_soft("NoGaps", weights.gaps);
    add_soft("SameRoom", weights.extra_room);
    add_soft(with_limit("MinDayLoad", std::max(0, data_.min_daily_lectures)), weights.day_load);
    add_soft(with_limit("MaxDayLoad", data_.max_daily_lectures), weights.day_load);
    if (!doubled.empty()) add_soft("DoubleLectures", weights.unpaired, doubled);
    add_soft("NoTravel", weights.travel);
    return std::move(problem_);
  }

  /// Section 5 of Khorramizadeh's branch-and-price paper.
  Problem as_avella(std::optional<int> afternoon_slot) {
    for (std::size_t at = 0; at < data_.courses.size(); ++at) {
      const CurriculumData::CourseRow& row = data_.courses[at];
      problem_.courses[at].slots = row.lectures;
      problem_.courses[at].max_daily = std::max(1, row.lectures / std::max(1, row.min_days));
    }
    problem_.calendar.times.push_back({.penalty = 1});
    std::vector<std::string> rules{"NoGaps", with_limit("MaxDayLoad", problem_.days),
                                   with_limit("MaxDays", problem_.days)};
    if (afternoon_slot) {
      if (*afternoon_slot < 1 || *afternoon_slot >= problem_.slots_per_day) {
        fail(0,
             "the afternoon slot must be from 1 to " + std::to_string(problem_.slots_per_day - 1));
      }
      rules.push_back(with_limit("HalfDay", *afternoon_slot));
    }
    for (const std::string& rule : rules) {
      problem_.distributions.push_back({.type = rule, .required = true});
    }
    return std::move(problem_);
  }

 private:
  [[noreturn]] void fail(int line, const std::string& cause) const {
    throw Error(problem_.file, line, cause);
  }

  [[nodiscard]] std::size_t index_of(const Reference& course) const {
    const auto found = courses_.find(course.id);
    if (found == courses_.end()) fail(course.line, "unknown course " + io::quoted(course.id));
    return found->second;
  }

  void add_courses() {
    std::set<std::string> teachers;
    Cost lectures = 0;
    for (const CurriculumData::CourseRow& row : data_.courses) {
      if ((lectures += row.lectures) > model::kMaxLectures) {
        fail(row.line, "there are more than " + std::to_string(model::kMaxLectures) + " lectures");
      }
      courses_.emplace(row.id, problem_.courses.size());
      problem_.courses.push_back({.id = row.id,
                                  .students = row.students,
                                  .teachers = {{row.teacher, row.line}},
                                  .line = row.line});
      if (teachers.insert(row.teacher).second) problem_.teachers.push_back({.id = row.teacher});
    }
    // Before any reference to a course, so that a repeated id is what gets reported.
    Problem declarations = problem_;
    declarations.groups.clear();
    model::check(declarations);
  }

  /// One span for each course and slot of the day, covering all the days on which it is barred.
  void add_barred_slots() {
    std::map<std::pair<std::size_t, int>, std::string> days;
    for (const auto& [course, day, slot] : data_.barred_slots) {
      days.try_emplace({index_of(course), slot}, problem_.days, '0').first->second[day] = '1';
    }
    for (const auto& [where, pattern] : days) {
      problem_.courses[where.first].unavailable.push_back({pattern, where.second, 1});
    }
  }

  /// Real files repeat curriculum ids, and each repeat is a curriculum of its own.
  void tidy_curricula() {
    std::set<std::string> ids;
    for (Group& group : problem_.groups) {
      const std::string id = group.id;
      for (int copy = 2; !ids.insert(group.id).second; ++copy)
        group.id = id + "#" + std::to_string(copy);
      std::set<std::string> members;
      std::vector<GroupCourse> distinct;
      for (const GroupCourse& entry : group.courses) {
        if (members.insert(entry.id).second) distinct.push_back(entry);
      }
      group.courses = std::move(distinct);
    }
  }

  void add_room_lists(Cost weight) {
    for (const auto& [index, unsuitable] : unsuitable_) {
      Course& course = problem_.courses[index];
      for (const Room& room : problem_.rooms) {
        const bool barred = unsuitable.contains(room.id);
        if (!barred || weight != kHard) course.rooms.push_back({room.id, barred ? weight : 0});
      }
      // An empty list would allow every room; a type that no room has allows none.
      if (course.rooms.empty()) course.room_type = "no-suitable-room";
    }
  }

  void add_soft(std::string type, Cost penalty, std::vector<Reference> courses = {}) {
    if (penalty == 0) return;
    problem_.distributions.push_back(
        {.type = std::move(type), .penalty = penalty, .courses = std::move(courses)});
  }

  const CurriculumData& data_;
  Problem problem_;
  std::map<std::string, std::size_t> courses_;
  std::map<std::size_t, std::set<std::string>> unsuitable_;
};

}  // namespace

Problem restate(const CurriculumData& data, const std::string& formulation,
                std::optional<int> afternoon_slot) {
  if (formulation == "avella") return Restater(data).as_avella(afternoon_slot);
  const auto* const weights = std::ranges::find(kFormulations, formulation, &Weights::name);
  if (weights == kFormulations.end()) {
    throw Error("unknown formulation " + io::quoted(formulation) +
                "; expected UD1 to UD5, or avella");
  }
  if (weights->day_load > 0 && !data.is_extended) {
    throw Error(data.frame.file, 0, formulation + " needs the fields that only .ectt files have");
  }
  return Restater(data).as_udine(*weights);
}

}  // namespace aula::io
