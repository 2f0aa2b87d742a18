#include "io/sheets/read/rule_row.hpp"

#include <algorithm>
#include <array>

#include "io/sheets/cells/dates.hpp"
#include "io/sheets/cells/times.hpp"
#include "model/weekly/rules/measures.hpp"

namespace aula::io {
namespace {

struct NamedRule {
  const RuleWords* words = nullptr;
  bool counts_hours = false;
};

/// Without words if there is none.
NamedRule find_named_rule(const std::string& typed) {
  const std::string key =
      replaced(replaced(replaced(simplified(typed), ",", ""), "maximum", "max"), "minimum", "min");
  for (const RuleWords& words : rule_words()) {
    if (simplified(words.type->name) == key) return {&words};
    for (const std::string& phrase : split_at(words.phrases, '|')) {
      if (simplified(phrase) == key) return {&words, phrase.find("hour") != std::string::npos};
    }
  }
  return {};
}

NamedRule rule_named(const Row& row, const std::string& typed) {
  if (const NamedRule named = find_named_rule(typed); named.words != nullptr) return named;
  std::vector<std::string> usual;
  std::vector<std::string_view> types;
  for (const RuleWords& words : rule_words()) {
    usual.push_back(split_at(words.phrases, '|').front());
    types.emplace_back(words.type->name);
  }
  const bool has_spaces = typed.find(' ') != std::string::npos;
  std::string hint = has_spaces ? "" : model::suggestion(typed, types);
  if (hint.empty()) hint = model::suggestion(typed, {usual.begin(), usual.end()});
  row.fail("Rule", "unknown rule " + io::quoted(typed) +
                       (hint.empty() ? "; the rules are " + model::joined(usual) +
                                           ". Names such as NoGaps and MaxDayLoad serve too"
                                     : hint));
}

std::string amount_text(model::Amount amount) {
  return std::to_string(amount.value) + (amount.in_minutes ? "min" : "");
}

/// The time from one moment to another is the clock's, however long a lesson is.
SheetWeek::Hour hour_of(const model::Demand& demand) {
  const bool spans_pauses = demand.form == model::Form::Relation ||
                            has(demand, model::kReadsBuildings) ||
                            model::is_measure<model::measures::Span>(demand);
  return spans_pauses ? SheetWeek::Hour::Clock : SheetWeek::Hour::Teaching;
}

std::string numbers_of(const SheetWeek& week, const Row& row, const NamedRule& named) {
  const std::string& text = row.text("Limit");
  const model::RuleType& type = *named.words->type;
  // A break or a night need not begin or end with a period, so it keeps its minutes.
  if (type.asks_for_break() && text.empty()) return "60min";
  if (const std::optional<int> minutes = parse_minutes(text);
      minutes && (type.asks_for_break() || type.name.starts_with("MinRest")))
    return amount_text({*minutes, true});
  if (type.name == "MaxLateStart" && text.empty()) return "0";
  if (type.has_second()) {
    const std::vector<std::string> both = list_items(text);
    if (both.size() != 2 || !parse_whole_number(both[0]))
      row.refuse("Limit", "how many runs, and the longest that is not long, as in '1; 3h'");
    return both[0] + "," + amount_text(week.limit(row, "Limit", both[1]));
  }
  if (type.first == model::RuleType::Number::None) {
    if (!text.empty()) row.refuse("Limit", "blank, as this rule takes no number");
    return "";
  }
  if (type.has(model::kTimeOfDay)) return std::to_string(week.slot(row, "Limit", false));
  if (type.first_is_length()) {
    const std::string& typed = row.required("Limit");
    return amount_text(week.limit(row, "Limit", named.counts_hours ? week.as_hours(typed) : typed,
                                  hour_of(type.demand)));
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
  read.words = named.words;
  read.type = named.words->type;
  if (std::ranges::any_of(std::array{"Days", "From", "To", "Times", "Per", "Days allowed"},
                          [&](const char* column) { return row.has(column); }))
    read.type = &for_some_times(*read.type);
  if (numbers.empty() && read.type != named.words->type) numbers = "(0)";
  read.rule.type = read.type->name + numbers;
  read.rule.per = named.words->per;
  const std::vector<std::string> values = pieces(numbers, {"(", ",", ")"});
  std::string first = values.empty() ? "" : values.front();
  const int unit = cut_suffix(first, "min") ? 1 : reading.week->period();
  read.limit = Cost{parse_whole_number(first).value_or(0)} * unit;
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
  rule.between = is_one_of(row.text("Together"), {"between"});
  rule.worst = is_one_of(row.text("Together"), {"worst"});
  rule.together = !rule.between && !rule.worst && row.flag("Together");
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
  const std::string_view name = read.type->name;
  if (windows.empty() && read.type->has(model::kNeedsSlots))
    row.fail("From", "this rule needs its time under From and To, such as 12:00 and 14:00");
  if (!windows.empty() && !read.type->has(model::kTakesSlots))
    row.fail("Rule", "this rule holds all week, so Days, From, To and Times must be blank");
  if (read.type->asks_for_break() && read.rule.type.ends_with("min)")) {
    for (const Row& window : windows) {
      if (auto hours = reading.week->hours_of(window, reading.problem.warnings)) {
        hours->line = read.rule.line;
        read.rule.hours.push_back(*hours);
      }
    }
    return !read.rule.hours.empty();
  }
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

/// "day", "week", "worst day", or a run such as "5 days" or "any 5 days in a row".
void read_per(const Row& row, Distribution& rule) {
  const std::string per = simplified(row.text("Per"));
  rule.per = per == "worstday" ? "worstDay" : per;
  if (is_one_of(per, {"day", "week", "worstday"})) return;
  std::string count = per;
  for (const char* word :
       {"inarow", "consecutive", "rolling", "running", "every", "any", "in", "days", "day"})
    count = replaced(count, word, "");
  rule.per.clear();
  rule.per_days = parse_whole_number(count);
  if (rule.per_days < 1 || per.find("day") == std::string::npos)
    row.refuse("Per", "day, week, worst day, or a run of days such as '5 days'");
}

/// A rule that counts days goes by the week's list of them, which must then be the calendar's.
void check_days_follow(const Reading& reading, const RuleRow& read) {
  const std::vector<std::string>& names = reading.problem.calendar.day_names;
  const std::string& type = read.rule.type;
  const bool counts_nights =
      type.starts_with("MinRest") || (type.find("DaysApart") != std::string::npos &&
                                      type != "MinDaysApart(1)" && !type.ends_with("(0)"));
  if (!(read.rule.per_days > 1 || (counts_nights && are_dates(names))) || !skips_days(names))
    return;
  read.row->fail("Rule", std::string("this rule counts days, but the week skips some. ") +
                             (are_dates(names) ? "Its dates must lie within 64 days"
                                               : "Write its days as dates, such as 2027-06-01, or "
                                                 "list them all and close some in the wishes"));
}

}  // namespace

const model::RuleType* type_named_in(const Row& row) {
  const std::string& typed = row.text("Rule");
  const NamedRule named = find_named_rule(std::string(trimmed(typed.substr(0, typed.find('(')))));
  return named.words == nullptr ? nullptr : named.words->type;
}

std::optional<RuleRow> read_rule_row(Reading& reading, const Row& row) {
  RuleRow read{&row, {.line = reading.line(row), .name = row.text("Name")}};
  read_type(reading, row, read);
  const std::optional<Cost> penalty = penalty_in(row);
  read.rule.required = !penalty;
  read.rule.penalty = penalty.value_or(0);
  read.is_literal = row.flag("Literal");
  read_subjects(reading, row, read.rule);
  if (row.has("Per")) read_per(row, read.rule);
  check_days_follow(reading, read);
  read.rule.days_allowed = row.integer("Days allowed");
  if (!read_slots(reading, row, read)) return std::nullopt;
  return read;
}

}  // namespace aula::io
