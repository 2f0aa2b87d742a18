#include "aula/publish.hpp"

#include <algorithm>
#include <array>

#include "io/list/lecture_list.hpp"
#include "io/sheets/cells/dates.hpp"
#include "io/sheets/cells/times.hpp"
#include "library/exports.hpp"
#include "library/kind.hpp"
#include "library/user_words.hpp"
#include "publish/calendar/calendars.hpp"
#include "publish/formats.hpp"
#include "publish/usage.hpp"

namespace aula {
namespace library {
namespace {

using std::chrono::sys_days;

constexpr int kLongestTerm = 2 * 366;

sys_days date_of(const std::string& text, const std::string& option) {
  const std::vector<std::string> parts = io::split_at(text, '-');
  if (parts.size() == 3 && parts[0].size() == 4 && parts[1].size() <= 2 && parts[2].size() <= 2) {
    const auto number = [&](int at) {
      return static_cast<int>(io::parse_integer(parts[at]).value_or(0));
    };
    const std::chrono::year_month_day date = std::chrono::year(number(0)) / number(1) / number(2);
    if (date.ok() && number(0) >= 1970) return date;
  }
  throw Error("--" + option + " has " + io::quoted(text) +
              ", but a date is written like 2027-02-15");
}

std::vector<int> weekdays_of(const Problem& problem, const ExportOptions& options) {
  const std::vector<std::string>& names =
      options.weekdays.empty() ? problem.calendar.day_names : options.weekdays;
  std::vector<int> weekdays;
  for (const std::string& name : names) {
    const std::optional<int> weekday = io::parse_weekday(name);
    if (weekday && std::ranges::count(weekdays, *weekday) == 0) weekdays.push_back(*weekday);
  }
  if (std::ssize(weekdays) == problem.days && weekdays.size() == names.size()) return weekdays;
  throw Error("say which weekday each of the " + std::to_string(problem.days) +
              " days is, in English, as in --weekdays Mon,Tue,Wed,Thu,Fri");
}

publish::TeachingDates own_dates_of(const Problem& problem, const ExportOptions& options) {
  if (options.time_zone.empty() || !options.term_start.empty() || !options.term_end.empty() ||
      !options.holidays.empty())
    throw Error("the days are dates, so calendars need --time-zone, and no term or holidays");
  std::vector<sys_days> days;
  for (const std::string& name : problem.calendar.day_names)
    days.emplace_back(std::chrono::days(*io::parse_date(name)));
  return {std::ranges::min(days), std::ranges::max(days), options.time_zone, {}, {}, days};
}

publish::TeachingDates dates_of(const Problem& problem, const ExportOptions& options) {
  if (io::are_dates(problem.calendar.day_names) && options.weekdays.empty())
    return own_dates_of(problem, options);
  if (options.term_start.empty() || options.term_end.empty() || options.time_zone.empty())
    throw Error("calendars need --term-start, --term-end and --time-zone");
  publish::TeachingDates dates{date_of(options.term_start, "term-start"),
                               date_of(options.term_end, "term-end"),
                               options.time_zone,
                               weekdays_of(problem, options),
                               {}};
  if (dates.last < dates.first || (dates.last - dates.first).count() > kLongestTerm)
    throw Error("--term-end must be within two years after --term-start");
  for (const std::string& holiday : options.holidays) {
    const std::size_t dots = holiday.find("..");
    const sys_days first = date_of(holiday.substr(0, dots), "holiday");
    const sys_days last =
        dots == std::string::npos ? first : date_of(holiday.substr(dots + 2), "holiday");
    if (last < first || last < dates.first || first > dates.last)
      throw Error("--holiday " + io::quoted(holiday) + " covers no day of the term");
    for (sys_days day = std::max(first, dates.first); day <= std::min(last, dates.last);
         day += std::chrono::days(1))
      dates.holidays.push_back(day);
  }
  return dates;
}

void check_calendar_options(ExportFormat format, const ExportOptions& options) {
  for (const auto& [name, is_given] : {std::pair("term-start", !options.term_start.empty()),
                                       std::pair("term-end", !options.term_end.empty()),
                                       std::pair("time-zone", !options.time_zone.empty()),
                                       std::pair("holiday", !options.holidays.empty()),
                                       std::pair("weekdays", !options.weekdays.empty())}) {
    if (is_given && format != ExportFormat::Ics)
      throw Error(std::string("--") + name + " applies only to --format ics");
  }
}

publish::Agenda agenda_of(const Problem& problem, const Timetable& timetable,
                          const ExportOptions& options) {
  const Kind& kind = kind_of(problem);
  return kind.agenda(problem, lectures_at(timetable, kind.known_lectures(problem, timetable)),
                     validate(problem, {timetable, {}, options.partial}), options);
}

/// The weeks that were asked for, or else all of the first kind.
std::string grids_of(const publish::Agenda& agenda, const ExportOptions& options) {
  std::string text;
  for (const publish::Week& week : agenda.weeks) {
    if (agenda.is_cut || week.kind == agenda.weeks.front().kind)
      text += publish::to_grid(agenda, week, options.columns) + "\n";
  }
  if (agenda.verdict.cost > 0) text += "* has a part in a penalty; 'aula explain' says which.\n";
  return agenda.warning().empty() ? text : text + agenda.warning() + "\n";
}

std::string earlier_calendar(const std::filesystem::path& file) {
  constexpr std::uintmax_t kLargest = 64U << 20U;
  std::error_code unknown;  // Then the size is the largest number.
  if (std::filesystem::file_size(file, unknown) > kLargest) return "";
  return platform::read_file(file);
}

}  // namespace

io::FileKind file_kind_of(ExportFormat format) {
  using enum io::FileKind;
  constexpr std::array kKinds{Page, List, Workbook, Calendar, Grid};  // In ExportFormat's order.
  return kKinds.at(static_cast<std::size_t>(format));
}

io::OwnColumns own_columns_for(const Problem& problem, const io::Output& output) {
  if (output.kind != io::FileKind::List && output.kind != io::FileKind::Workbook) return {};
  io::OwnColumns replaced = io::read_own_columns(problem, output.path, output.encoding);
  if (io::is_same_file(output.path, output.revised)) return replaced;
  io::OwnColumns revised = io::read_own_columns(problem, output.revised, output.encoding);
  if (revised.headings.empty())
    return replaced.headings.empty() && replaced.title.empty() ? revised : replaced;
  // Repeating a command replaces the copy of the notes that it made before.
  for (const io::OwnColumns::Note& note : replaced.notes) {
    for (const std::string& cell : note.cells) {
      const auto has_cell = [&](const io::OwnColumns::Note& other) {
        return other.lecture.course == note.lecture.course &&
               std::ranges::count(other.cells, cell) > 0;
      };
      if (cell.empty() || std::ranges::any_of(revised.notes, has_cell)) continue;
      throw Error(output.path.string(), 0,
                  "its note " + io::quoted(cell) + " would be lost; choose another name");
    }
  }
  return revised;
}

std::string render_with(const Problem& problem, const Timetable& timetable, ExportFormat format,
                        const ExportOptions& options, io::OwnColumns own) {
  if (format == ExportFormat::Ics) throw Error("calendars are many files; export them to a folder");
  check_calendar_options(format, options);
  publish::Agenda agenda = agenda_of(problem, timetable, options);
  agenda.own = std::move(own);
  if (format == ExportFormat::Html) return publish::to_html(agenda);
  if (format == ExportFormat::Csv) return publish::to_csv(agenda);
  if (format == ExportFormat::Xlsx) return publish::to_xlsx(agenda);
  if (agenda.is_itc2019) throw Error("a grid does not apply to an ITC 2019 instance");
  return grids_of(agenda, options);
}

}  // namespace library

std::optional<ExportFormat> export_format(const std::filesystem::path& path) {
  const std::string ending = io::lower_case(path.extension().string());
  if (ending == ".html" || ending == ".htm") return ExportFormat::Html;
  if (ending == ".csv") return ExportFormat::Csv;
  if (ending == ".xlsx") return ExportFormat::Xlsx;
  if (ending == ".ics") return ExportFormat::Ics;
  return std::nullopt;
}

std::vector<Room> free_rooms(const Problem& problem, const Timetable& timetable,
                             const FreeTime& when) {
  if (problem.term) throw Error("free rooms are not listed for an ITC 2019 instance");
  const publish::Agenda agenda = library::agenda_of(problem, timetable, {});
  const std::string days = library::days_named(problem, when.day);
  const model::DayMask slots = library::slots_named(problem, when.time, when.until);
  std::vector<Room> rooms;
  for (publish::Vacancy& vacancy :
       publish::vacancies(problem, agenda, library::weeks_named(problem, when.weeks))) {
    bool is_free = true;
    for (int day = 0; day < problem.days; ++day)
      is_free = is_free && (days[day] == '0' || (slots & ~vacancy.slots[day]) == 0);
    if (is_free) rooms.push_back(std::move(vacancy.room));
  }
  return rooms;
}

std::string render(const Problem& problem, const Timetable& timetable, ExportFormat format,
                   const ExportOptions& options) {
  return library::render_with(problem, timetable, format, options, {});
}

std::vector<std::filesystem::path> export_timetable(const Problem& problem,
                                                    const Timetable& timetable,
                                                    const std::filesystem::path& path,
                                                    ExportFormat format,
                                                    const ExportOptions& options) {
  const io::Output output{path, library::file_kind_of(format), &problem};
  if (format != ExportFormat::Ics) {
    io::check_output(output);
    io::write_output(output,
                     library::render_with(problem, timetable, format, options,
                                          library::own_columns_for(problem, output)),
                     io::extent_of(!timetable.empty(), options.partial));
    return {path};
  }
  const publish::Agenda agenda = library::agenda_of(problem, timetable, options);
  if (!agenda.clock.tells_time())
    throw Error("the instance has no clock times; give --first-slot and --slot-minutes");
  const std::map<std::string, std::string> files = publish::to_icalendars(
      agenda, library::dates_of(problem, options),
      [&](const std::string& name) { return library::earlier_calendar(path / name); });
  io::write_folder(output, files);
  std::vector<std::filesystem::path> written;
  written.reserve(files.size());
  for (const auto& [name, text] : files) written.push_back(path / name);
  return written;
}

}  // namespace aula
