#include "io/sheets/read/rule_row.hpp"

#include <algorithm>
#include <array>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/read/rule_words.hpp"

namespace aula::io {
namespace {

struct NamedRule {
  const RuleWords* words = nullptr;
  bool counts_hours = false;
};

NamedRule rule_named(const Row& row, const std::string& typed) {
  const std::string key =
      replaced(replaced(replaced(simplified(typed), ",", ""), "maximum", "max"), "minimum", "min");
  std::vector<std::string> usual;
  std::vector<std::string_view> types;
  for (const RuleWords& words : rule_words()) {
    if (simplified(words.type) == key) return {&words};
    const std::vector<std::string> phrases = split_at(words.phrases, '|');
    for (const std::string& phrase : phrases) {
      if (simplified(phrase) == key) return {&words, phrase.find("hour") != std::string::npos};
    }
    usual.push_back(phrases.front());
    types.push_back(words.type);
  }
  const bool has_spaces = typed.find(' ') != std::string::npos;
  std::string hint = has_spaces ? "" : model::suggestion(typed, types);
  if (hint.empty()) hint = model::suggestion(typed, {usual.begin(), usual.end()});
  row.fail("Rule", "unknown rule " + io::quoted(typed) +
                       (hint.empty() ? "; the rules are " + model::joined(usual) +
                                           ". Names such as NoGaps and MaxDayLoad serve too"
                                     : hint));
}

std::string numbers_of(const SheetWeek& week, const Row& row, const NamedRule& named) {
  const std::string& text = row.text("Limit");
  const std::string_view type = named.words->type;
  if (type == "MinBreak" && (text.empty() || parse_minutes(text)))
    return std::to_string(week.slots_for(parse_minutes(text).value_or(60)));
  if (type == "MaxLateStart" && text.empty()) return "0";
  if (type.ends_with("LongRuns")) {
    const std::vector<std::string> both = list_items(text);
    if (both.size() != 2 || !parse_whole_number(both[0]))
      row.refuse("Limit", "how many runs, and the longest that is not long, as in '1; 3h'");
    return both[0] + "," + std::to_string(week.length(row, "Limit", both[1]));
  }
  switch (named.words->unit) {
    case RuleWords::Unit::None:
      if (!text.empty()) row.refuse("Limit", "blank, as this rule takes no number");
      return "";
    case RuleWords::Unit::TimeOfDay:
      return std::to_string(week.slot(row, "Limit", false));
    case RuleWords::Unit::Length:
      return std::to_string(named.counts_hours ? week.hours(row, "Limit", row.required("Limit"))
                                               : week.length(row, "Limit", row.required("Limit")));
    case RuleWords::Unit::Count:
      break;
  }
  std::string count = lower_case(row.required("Limit"));
  for (const char* unit : {"days", "day", "lectures", "lecture", "rooms", "room"})
    cut_suffix(count, unit);
  return std::to_string(parse_whole_number(count) ? *parse_whole_number(count)
                                                  : *row.integer("Limit"));
}

void read_type(const Reading& reading, const Row& row, RuleRow& read) {
  const std::string& typed = row.required("Rule");
  const std::size_t bracket = std::min(typed.find('('), typed.size());
  const NamedRule named = rule_named(row, std::string(trimmed(typed.substr(0, bracket))));
  std::string numbers = replaced(typed.substr(bracket), " ", "");
  if (!numbers.empty() && row.has("Limit")) row.refuse("Limit", "blank, as Rule has the number");
  if (numbers.empty()) {
    numbers = numbers_of(*reading.week, row, named);
    if (!numbers.empty()) numbers = "(" + numbers + ")";
  }
  std::string_view name = named.words->type;
  // These hold all week, and each has a twin that can look at some of it.
  if (std::ranges::any_of(std::array{"Days", "From", "To", "Times", "Per", "Days allowed"},
                          [&](const char* column) { return row.has(column); })) {
    if (name == "NoGaps") numbers = "(0)";
    name = name == "MaxDayLoad"     ? "MaxLoad"
           : name == "MinDayLoad"   ? "MinLoad"
           : name == "MaxDayLength" ? "MaxSpan"
           : name == "NoGaps"       ? "MaxGaps"
                                    : name;
  }
  read.rule.type = std::string(name) + numbers;
  read.rule.per = named.words->per;
  const std::vector<std::string> values = pieces(numbers, {"(", ",", ")"});
  read.limit = values.empty() ? 0 : parse_whole_number(values.front()).value_or(0);
  const auto all = model::rule_definitions();
  const auto meaning = std::ranges::find(all, name, &model::RuleDefinition::name);
  if (meaning == all.end()) throw std::logic_error("a rule has words but no definition");
  read.meaning = &*meaning;
}

/// "Biology #2" is that course's second lecture.
void read_courses_cell(const Reading& reading, const Row& row, Distribution& rule) {
  const Roll& roll = reading.courses;
  const std::vector<std::string> items = roll.items(row.text("Courses"));
  const auto is_lecture = [&](const std::string& item) {
    return !roll.knows(item) && item.find('#') != std::string::npos;
  };
  if (std::ranges::none_of(items, is_lecture)) {
    rule.courses = reading.references(roll, row, roll.listed(row, "Courses"));
    return;
  }
  for (const std::string& item : items) {
    const std::size_t mark = is_lecture(item) ? item.rfind('#') : item.size();
    for (const int at : roll.find(row, "Courses", std::string(trimmed(item.substr(0, mark))))) {
      const Course& course = reading.problem.courses[at];
      rule.lectures.push_back({course.id, std::nullopt, rule.line});
      if (mark == item.size()) continue;
      const int number = parse_whole_number(item.substr(mark + 1)).value_or(0);
      if (number < 1 || number > std::ssize(course.lectures)) {
        row.fail("Courses", "there is no " + io::quoted(item) + ": the course lists " +
                                model::counted(std::ssize(course.lectures), "lecture") +
                                ", counted from #1");
      }
      rule.lectures.back().index = number - 1;
    }
  }
}

void read_subjects(Reading& reading, const Row& row, Distribution& rule) {
  rule.groups = reading.references(reading.groups, row, reading.groups.listed(row, "Groups"));
  rule.teachers =
      reading.references(reading.teachers, row, reading.teachers.listed(row, "Teachers"));
  read_courses_cell(reading, row, rule);
  for (const std::string& tag : reading.known_tags(row, "Tags"))
    rule.tags.emplace_back(tag, rule.line);
  const std::vector<std::string> with = reading.known_tags(row, "With tag");
  if (with.size() > 1) row.refuse("With tag", "one tag");
  if (!with.empty()) rule.with_tag = with.front();
  rule.together = row.flag("Together");
  rule.rooms = reading.references(reading.rooms, row, reading.rooms.listed(row, "Rooms"));
}

/// Returns false if the row names times, and none is in the week.
bool read_slots(Reading& reading, const Row& row, RuleRow& read) {
  std::vector<Row> windows;
  if (row.has("Days") || row.has("From") || row.has("To")) windows.push_back(row);
  for (const std::string& item : pieces(row.text("Times"), {";", "\n"})) {
    const DaysAndHours time = split_days_and_hours(item);
    windows.push_back(row.copying("Times", "Days", time.days)
                          .copying("Times", "From", time.from)
                          .copying("Times", "To", time.to));
  }
  const std::string_view name = read.meaning->name;
  if (windows.empty() && read.meaning->needs_slots)
    row.fail("From", "this rule needs its time under From and To, such as 12:00 and 14:00");
  if (!windows.empty() && !read.meaning->takes_slots)
    row.fail("Rule", "this rule holds all week, so Days, From, To and Times must be blank");
  const Cover cover = name == "StartsWithin" || name.ends_with("Lectures") ? Cover::Starting
                      : name.starts_with("Min")                            ? Cover::Inside
                                                                           : Cover::Touched;
  const bool is_moment = is_one_of(row.text("Rule"), {"startsat"});
  for (const Row& window : windows) {
    std::optional<Span> span = reading.week->span(
        is_moment && !window.has("To") ? window.with("To", window.text("From")) : window, cover,
        reading.problem.warnings);
    if (!span) continue;
    span->line = read.rule.line;
    read.rule.slots.push_back(*span);
  }
  if (read.rule.slots.empty() && !windows.empty() && cover != Cover::Touched &&
      name != "MaxLectures")
    row.fail("From", "this rule's time must hold a whole slot of the week");
  return windows.empty() || !read.rule.slots.empty();
}

}  // namespace

std::optional<RuleRow> read_rule_row(Reading& reading, const Row& row) {
  RuleRow read{&row, {.line = reading.line(row), .name = row.text("Name")}};
  read_type(reading, row, read);
  const std::optional<Cost> penalty = penalty_in(row);
  read.rule.required = !penalty;
  read.rule.penalty = penalty.value_or(0);
  read.is_literal = row.flag("Literal");
  read_subjects(reading, row, read.rule);
  if (row.has("Per")) {
    const std::string per = simplified(row.text("Per"));
    if (!is_one_of(per, {"day", "week", "worstday"})) row.refuse("Per", "day, week or worst day");
    read.rule.per = per == "worstday" ? "worstDay" : per;
  }
  read.rule.days_allowed = row.integer("Days allowed");
  if (!read_slots(reading, row, read)) return std::nullopt;
  return read;
}

}  // namespace aula::io
