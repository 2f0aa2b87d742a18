#include "library/weekly/sentences.hpp"

#include <algorithm>
#include <map>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/week.hpp"
#include "model/faults.hpp"
#include "model/weekly/loads.hpp"

namespace aula::library {
namespace {

template <typename Entity>
std::string listing_of(const std::vector<Entity>& entities, const std::string& last_word = "and") {
  const std::vector<std::string_view> ids = model::ids_of(entities);
  return listing({ids.begin(), ids.end()}, last_word);
}

std::string weeks_in_words(const std::string& weeks) {
  if (weeks.empty()) return "";
  if (weeks == "either") return " every other week";
  return weeks == "odd" || weeks == "even" ? " in " + weeks + " weeks" : " in weeks " + weeks;
}

}  // namespace

std::string listing(std::vector<std::string> names, const std::string& last_word) {
  constexpr std::size_t kMostListed = 8;
  if (names.size() > kMostListed) {
    names[kMostListed - 1] = std::to_string(names.size() - kMostListed + 1) + " more";
    names.resize(kMostListed);
  }
  if (names.size() < 2) return model::joined(names);
  return model::joined({names.begin(), names.end() - 1}) + " " + last_word + " " + names.back();
}

std::string Sentences::when(const std::vector<Span>& spans) const {
  const auto at = [&](const std::string& time) {
    return clock_.tells_time() ? time : "slot " + time;
  };
  std::vector<std::string> times;
  for (const Span& span : io::spans_of(io::slots_in(problem_, spans), 0)) {
    std::vector<std::string> days;
    for (int day = 0; day < problem_.days; ++day) {
      const std::optional<int> weekday = io::parse_weekday(clock_.day(day));
      const bool is_short = weekday && clock_.day(day) == io::weekday_name(*weekday);
      if (span.days[day] == '1')
        days.push_back(is_short ? io::long_weekday_name(*weekday) : clock_.day(day));
    }
    std::vector<std::string> words;
    const int end = span.start + *span.length;
    const bool is_all_day = *span.length == problem_.slots_per_day;
    if (std::ssize(days) < problem_.days || is_all_day) words.push_back("on " + listing(days));
    if (span.start == 0 && !is_all_day) {
      words.push_back("before " + at(clock_.end_time(end)));
    } else if (!is_all_day) {
      words.push_back(end == problem_.slots_per_day && clock_.tells_time()
                          ? "after " + clock_.time(span.start)
                          : "in " + clock_.hours(span.start, *span.length));
    }
    times.push_back(model::joined(words, " "));
  }
  return times.empty() ? "at no time" : listing(times, "or");
}

std::string Sentences::length(int slots) const {
  if (!problem_.calendar.periods.empty()) return model::counted(slots, "period");
  if (!problem_.calendar.slot_minutes) return model::counted(slots, "slot");
  return minutes_in_words(Cost{slots} * *problem_.calendar.slot_minutes);
}

std::string minutes_in_words(Cost minutes) {
  return minutes % 60 == 0 ? model::counted(minutes / 60, "hour")
                           : model::counted(minutes, "minute");
}

std::string Sentences::lecture(const Course& course, const Lecture& lecture) const {
  std::string text;
  const bool has_own = !lecture.teachers.empty() || !lecture.teacher_choices.empty();
  std::vector<std::string> staff{
      listing_of(has_own ? lecture.teachers : course.teachers),
      listing_of(has_own ? lecture.teacher_choices : course.teacher_choices, "or")};
  std::erase(staff, "");
  if (lecture.batches > 1)
    text +=
        " for batch " + std::to_string(lecture.batch) + " of " + std::to_string(lecture.batches);
  if (!staff.empty()) text += " with " + model::joined(staff, ", and ");
  std::vector<std::string> shares;
  for (const LoadShare& load : model::loads_of(course, lecture)) {
    shares.push_back(std::to_string(load.share) +
                     (load.of == 1 ? " times" : "/" + std::to_string(load.of)) + " for " +
                     load.teacher);
  }
  if (!shares.empty()) text += " (counting " + listing(shares) + ")";
  const std::string& type = lecture.room_type.empty() ? course.room_type : lecture.room_type;
  if (!type.empty()) text += type == "none" ? " without a room" : " in a room of type " + type;
  const int rooms = lecture.room_count.value_or(course.room_count);
  if (rooms > 1) text += ", taking " + model::counted(rooms, "room");
  text += weeks_in_words(lecture.weeks.empty() ? course.weeks : lecture.weeks);
  if (lecture.day) text += " on " + clock_.day(*lecture.day);
  if (lecture.start) text += " at " + clock_.hours(*lecture.start, lecture.length);
  return text + (lecture.room.empty() ? "" : " in " + lecture.room);
}

std::vector<std::string> Sentences::patterns(const Course& course) const {
  std::map<std::string, std::vector<std::string>, std::greater<>> hours_by_days;
  for (const Split& split : course.splits) {
    if (split.days.empty()) continue;
    std::vector<std::string> hours;
    for (const int slots : split.lengths)
      hours.push_back(split.start ? clock_.hours(*split.start, slots) : length(slots));
    if (std::ranges::count(hours, hours.front()) == std::ssize(hours)) hours.resize(1);
    hours_by_days[split.days].push_back(model::joined(hours, " + ") +
                                        (split.start ? "" : " at one hour"));
  }
  std::vector<std::string> ways;
  ways.reserve(hours_by_days.size());
  for (const auto& [days, hours] : hours_by_days)
    ways.push_back("lectures on " + clock_.days(days) + " (" + listing(hours, "or") + ")");
  return ways;
}

std::string Sentences::course(const Course& course, const std::vector<std::string>& groups) const {
  std::vector<std::string> parts;
  for (auto first = course.lectures.begin(); first != course.lectures.end();) {
    const std::string words = lecture(course, *first);
    const auto end = std::find_if(first, course.lectures.end(), [&](const Lecture& other) {
      return other.length != first->length || lecture(course, other) != words;
    });
    parts.push_back(model::counted(end - first, "lecture") + " of " + length(first->length) +
                    words);
    first = end;
  }
  std::vector<std::string> ways = patterns(course);
  for (const Split& split : course.splits) {
    if (!split.days.empty()) continue;
    std::vector<std::string> lengths(split.lengths.size());
    std::ranges::transform(split.lengths, lengths.begin(),
                           [&](int slots) { return length(slots); });
    ways.push_back(model::joined(lengths, " + "));
  }
  if (course.slots) ways.push_back(length(*course.slots) + " a week");
  if (!ways.empty())
    parts.push_back(listing(ways, "or") + lecture(course, {}) + ", on different days");
  if (!course.rooms.empty()) parts.push_back("only in " + listing_of(course.rooms, "or"));
  if (!course.held_with.empty()) parts.push_back("it is one class with " + course.held_with);
  if (!parts.empty()) {
    parts.push_back(groups.empty() ? "no group takes it" : "taken by " + model::joined(groups));
    const auto is_taught = [](const auto& one) {
      return !one.teachers.empty() || !one.teacher_choices.empty();
    };
    if (!is_taught(course) && std::ranges::none_of(course.lectures, is_taught))
      parts.emplace_back("no teacher");
  }
  return course.id + " has " + (parts.empty() ? "no lectures" : model::joined(parts, "; "));
}

std::string basket_in_words(const Group& group, const Basket& basket) {
  std::vector<std::string> courses;
  bool may_overlap = false;
  for (const GroupCourse& entry : group.courses) {
    if (entry.basket != basket.id || std::ranges::count(courses, entry.id) > 0) continue;
    courses.push_back(entry.id);
    may_overlap = may_overlap || entry.elective;
  }
  if (basket.any_one)
    return "group " + group.id + ": at least one of " + listing(courses) + " must fit its week";
  return "group " + group.id + ": a student takes " +
         (basket.take ? "any " + std::to_string(*basket.take) : "one or none") + " of " +
         listing(courses) +
         (may_overlap ? ", and they may overlap anything" : ", and no choice has a clash");
}

}  // namespace aula::library
