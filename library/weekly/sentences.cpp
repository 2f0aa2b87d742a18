#include "library/weekly/sentences.hpp"

#include <algorithm>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/week.hpp"
#include "io/sheets/read/rule_words.hpp"
#include "model/faults.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/rules/rules.hpp"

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
  const Cost minutes = Cost{slots} * problem_.calendar.slot_minutes.value_or(0);
  if (!problem_.calendar.slot_minutes) return model::counted(slots, "slot");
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
  const std::string& type = lecture.room_type.empty() ? course.room_type : lecture.room_type;
  if (!type.empty()) text += type == "none" ? " without a room" : " in a room of type " + type;
  const int rooms = lecture.room_count.value_or(course.room_count);
  if (rooms > 1) text += ", taking " + model::counted(rooms, "room");
  text += weeks_in_words(lecture.weeks.empty() ? course.weeks : lecture.weeks);
  if (lecture.day) text += " on " + clock_.day(*lecture.day);
  if (lecture.start) text += " at " + clock_.hours(*lecture.start, lecture.length);
  return text + (lecture.room.empty() ? "" : " in " + lecture.room);
}

std::string Sentences::course(const Course& course) const {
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
  std::vector<std::string> ways;
  for (const Split& split : course.splits) {
    std::vector<std::string> lengths(split.lengths.size());
    std::ranges::transform(split.lengths, lengths.begin(),
                           [&](int slots) { return length(slots); });
    ways.push_back(model::joined(lengths, " + "));
  }
  if (course.slots) ways.push_back(length(*course.slots) + " a week");
  if (!ways.empty())
    parts.push_back(listing(ways, "or") + lecture(course, {}) + ", on different days");
  if (!course.rooms.empty()) parts.push_back("only in " + listing_of(course.rooms, "or"));
  return course.id + " has " + (parts.empty() ? "no lectures" : model::joined(parts, "; "));
}

std::string Sentences::subjects(const Distribution& rule) const {
  const model::RuleDefinition& meaning = *model::parse_rule_type(problem_, rule).meaning;
  std::vector<std::string> names;
  for (const Reference& group : rule.groups) names.push_back("group " + group.id);
  for (const Reference& teacher : rule.teachers) names.push_back("teacher " + teacher.id);
  for (const Reference& one : rule.courses) names.push_back(one.id);
  for (const LectureReference& one : rule.lectures)
    names.push_back(one.course + (one.index ? " #" + std::to_string(*one.index + 1) : ""));
  for (const Reference& tag : rule.tags) names.push_back("the lectures tagged " + tag.id);
  std::string text = listing(names);
  if (names.empty()) text = "every " + std::string(model::kind_name(meaning.default_subject));
  if (!rule.exempt.empty()) text += " but " + listing_of(rule.exempt);
  const bool is_between =
      meaning.kind == model::RuleKind::Relation || meaning.kind == model::RuleKind::Grouped;
  if (names.size() > 1 && (rule.together || !is_between))
    text += rule.together ? " as one" : ", each alone";
  return text + (rule.with_tag.empty() ? "" : ", in lectures tagged " + rule.with_tag);
}

std::string Sentences::demand(const Distribution& rule) const {
  if (rule.type == "MaxLoad(0)" && !rule.slots.empty() && !rule.days_allowed)
    return "no lectures " + when(rule.slots);
  const io::RuleWords* const words = io::words_of(rule.type);
  std::string text = rule.type;
  const std::vector<std::string> parts = io::pieces(rule.type, {"(", ",", ")"});
  const auto number = [&](std::size_t at) {
    return at < parts.size() ? io::parse_whole_number(parts[at]).value_or(0) : 0;
  };
  if (words != nullptr) {
    using Unit = io::RuleWords::Unit;
    const std::string limit = words->unit == Unit::Length      ? length(number(1))
                              : words->unit == Unit::TimeOfDay ? clock_.time(number(1))
                                                               : std::to_string(number(1));
    text = io::replaced(io::replaced(std::string(words->sentence), "#", limit), "@",
                        length(number(2)));
  }
  if (!rule.rooms.empty()) text += " " + listing_of(rule.rooms, "or");
  if (!rule.slots.empty()) text += " " + when(rule.slots);
  if (rule.days_allowed) return text + " on all but " + model::counted(*rule.days_allowed, "day");
  if (rule.per == "week") return text + " a week";
  return text + (model::parse_rule_type(problem_, rule).meaning->takes_fold ? " each day" : "");
}

std::string Sentences::rule(const Distribution& rule) const {
  return subjects(rule) + ": " + demand(rule) +
         (rule.required ? " (required)" : " (penalty " + std::to_string(rule.penalty) + ")");
}

}  // namespace aula::library
