#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "io/output_file.hpp"
#include "io/sheets/times.hpp"
#include "publish/formats.hpp"

namespace aula::cli {
namespace {

using std::chrono::sys_days;

constexpr std::array kCalendarOptions{"term-start", "term-end", "time-zone", "holiday", "weekdays"};
constexpr int kLongestTerm = 2 * 366;

sys_days date_of(const std::string& text, const char* option) {
  const std::vector<std::string> parts = io::split_at(text, '-');
  if (parts.size() == 3 && parts[0].size() == 4 && parts[1].size() <= 2 && parts[2].size() <= 2) {
    const auto number = [&](int at) {
      return static_cast<int>(io::parse_integer(parts[at]).value_or(0));
    };
    const std::chrono::year_month_day date = std::chrono::year(number(0)) / number(1) / number(2);
    if (date.ok() && number(0) >= 1970) return date;
  }
  throw Error(
      fmt::format("--{} has {}, but a date is written like 2027-02-15", option, io::quoted(text)));
}

std::vector<int> weekdays_of(const Problem& problem, const Arguments& arguments) {
  const std::vector<std::string> names = arguments.has("weekdays")
                                             ? io::split_at(arguments.text("weekdays"), ',')
                                             : problem.calendar.day_names;
  std::vector<int> weekdays;
  for (const std::string& name : names) {
    const std::optional<int> weekday = io::parse_weekday(name);
    if (weekday && std::ranges::count(weekdays, *weekday) == 0) weekdays.push_back(*weekday);
  }
  if (std::ssize(weekdays) == problem.days && weekdays.size() == names.size()) return weekdays;
  throw Error(fmt::format(
      "say which weekday each of the {} days is, in English, as in --weekdays Mon,Tue,Wed,Thu,Fri",
      problem.days));
}

publish::TeachingDates term_of(const Problem& problem, const Arguments& arguments) {
  if (!arguments.has("term-start") || !arguments.has("term-end") || !arguments.has("time-zone")) {
    throw Error("calendars need --term-start, --term-end and --time-zone");
  }
  publish::TeachingDates term{date_of(arguments.text("term-start"), "term-start"),
                              date_of(arguments.text("term-end"), "term-end"),
                              arguments.text("time-zone"),
                              weekdays_of(problem, arguments),
                              {}};
  if (term.last < term.first || (term.last - term.first).count() > kLongestTerm)
    throw Error("--term-end must be within two years after --term-start");
  for (const std::string& holiday : arguments.list("holiday")) {
    const std::size_t dots = holiday.find("..");
    const sys_days first = date_of(holiday.substr(0, dots), "holiday");
    const sys_days last =
        dots == std::string::npos ? first : date_of(holiday.substr(dots + 2), "holiday");
    if (last < first || last < term.first || first > term.last)
      throw Error("--holiday " + io::quoted(holiday) + " covers no day of the term");
    for (sys_days day = std::max(first, term.first); day <= std::min(last, term.last);
         day += std::chrono::days(1))
      term.holidays.push_back(day);
  }
  return term;
}

void set_clock(Problem& problem, const Arguments& arguments) {
  if (!arguments.has("first-slot") && !arguments.has("slot-minutes")) return;
  require_weekly(problem, "a clock of one's own");
  if (arguments.has("first-slot")) problem.calendar.first_slot = arguments.text("first-slot");
  if (arguments.has("slot-minutes"))
    problem.calendar.slot_minutes = arguments.integer("slot-minutes");
  if (!model::Clock(problem).tells_time())
    throw Error("a clock needs both, as in --first-slot 08:00 --slot-minutes 60");
}

std::string format_of(const Arguments& arguments) {
  const std::string extension =
      io::lower_case(std::filesystem::path(arguments.text("output")).extension().string());
  std::string format =
      arguments.text("format", extension.empty() ? (arguments.has("term-start") ? "ics" : "")
                                                 : extension.substr(1));
  if (format != "html" && format != "csv" && format != "xlsx" && format != "ics") {
    throw Error("give --format html, csv, xlsx or ics, or an --output that ends in one of them");
  }
  for (const char* option : kCalendarOptions) {
    if (format != "ics" && arguments.has(option))
      throw Error(fmt::format("--{} applies only to --format ics", option));
  }
  if (!arguments.has("output") && (format == "xlsx" || format == "ics"))
    throw Error("--format " + format + " needs --output");
  return format;
}

void write_calendars(const Problem& problem, const publish::Agenda& agenda,
                     const Arguments& arguments) {
  if (!agenda.clock.tells_time())
    throw Error("the instance has no clock times; give --first-slot and --slot-minutes");
  const std::map<std::string, std::string> files =
      publish::to_icalendars(agenda, term_of(problem, arguments));
  const std::filesystem::path folder = arguments.text("output");
  io::make_folder(folder);
  for (const auto& [name, text] : files) io::check_writable(folder / name);
  for (const auto& [name, text] : files) io::write_file(folder / name, text);
  fmt::print(stderr, "wrote {} to {}\n", model::counted(std::ssize(files), "calendar"),
             folder.string());
}

int run_export(const Arguments& arguments) {
  const std::string format = format_of(arguments);
  Problem problem = read_instance(arguments);
  if (format == "xlsx" || format == "ics") require_weekly(problem, "--format " + format);
  set_clock(problem, arguments);
  const io::TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  const publish::Agenda agenda(problem, file.timetable, judge(problem, file), file.is_partial);
  if (format == "ics") {
    write_calendars(problem, agenda, arguments);
  } else {
    check_output(arguments);
    const auto make = format == "html"  ? publish::to_html
                      : format == "csv" ? publish::to_csv
                                        : publish::to_xlsx;
    io::write_file(arguments.text("output", "/dev/stdout"), make(agenda));
  }
  return exit_code_for(agenda.verdict);
}

}  // namespace

Command export_command() {
  return {
      "export",
      "Write a timetable as a web page, CSV, a workbook or calendars",
      {"INSTANCE", "SOLUTION"},
      with_instance_options({
          {"output,o", "FILE", "for calendars, a folder (default: standard output)"},
          {"format", "NAME", "html|csv|xlsx|ics (default: by the output's ending)"},
          {"term-start", "DATE", "calendars: the first day of teaching, such as 2027-02-15"},
          {"term-end", "DATE", "calendars: the last day"},
          {"time-zone", "NAME", "calendars: such as Europe/Rome"},
          {"holiday", "DATE[..DATE]", "calendars: days without lectures; may be repeated", true},
          {"weekdays", "LIST", "calendars: such as Mon,Tue,Wed, if the days have no English names"},
          {"first-slot", "HH:MM", "when the day begins, if the instance does not say"},
          {"slot-minutes", "N", "how long a slot is, likewise"},
      }),
      run_export};
}

}  // namespace aula::cli
