#include "publish/calendar/calendars.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "aula/error.hpp"
#include "io/text.hpp"
#include "publish/calendar/history.hpp"

namespace aula::publish {
namespace {

using std::chrono::sys_days;

/// A calendar must have a component (RFC 5545, 3.6), so one without events has this.
constexpr const char* kUtcZone =
    "BEGIN:VTIMEZONE\nTZID:UTC\nBEGIN:STANDARD\nDTSTART:19700101T000000\nTZOFFSETFROM:+0000\n"
    "TZOFFSETTO:+0000\nEND:STANDARD\nEND:VTIMEZONE\n";

icaltimetype local_time(sys_days date, Cost minute) {
  const auto since_epoch = date.time_since_epoch() + std::chrono::minutes(minute);
  return icaltime_from_timet_with_zone(
      std::chrono::duration_cast<std::chrono::seconds>(since_epoch).count(), 0, nullptr);
}

/// The date of each day of the timetable in week 1, which is the first with a teaching day in the
/// term. If the term begins in mid-week, some of them lie before it.
std::vector<sys_days> first_week(const TeachingDates& term) {
  if (!term.days.empty()) return term.days;
  const auto weekday = [](int number) { return std::chrono::weekday(number + 1); };
  const std::chrono::weekday opening = weekday(term.weekdays.front());
  const sys_days start = term.first - (std::chrono::weekday(term.first) - opening);
  std::vector<sys_days> dates(term.weekdays.size());
  std::ranges::transform(term.weekdays, dates.begin(),
                         [&](int day) { return start + (weekday(day) - opening); });
  if (std::ranges::max(dates) < term.first) {
    for (sys_days& date : dates) date += std::chrono::weeks(1);
  }
  return dates;
}

class CalendarWriter {
 public:
  CalendarWriter(const Agenda& agenda, const TeachingDates& term)
      : agenda_(agenda), term_(term), first_week_(first_week(term)) {
    const auto is_plain = [](unsigned char c) {
      return std::isalnum(c) != 0 || c == '/' || c == '_' || c == '-' || c == '+';
    };
    if (std::ranges::all_of(term.time_zone, is_plain))
      zone_ = icaltimezone_get_builtin_timezone(term.time_zone.c_str());
    if (zone_ == nullptr || (!is_utc() && icaltimezone_get_component(zone_) == nullptr)) {
      throw Error("unknown time zone " + io::quoted(term.time_zone) +
                  "; write it like Europe/Rome or UTC");
    }
  }

  [[nodiscard]] std::string text_of(const Week& week, const std::string& earlier) const {
    const Component calendar(icalcomponent_new_vcalendar(), icalcomponent_free);
    icalcomponent_add_property(calendar.get(), icalproperty_new_version("2.0"));
    icalcomponent_add_property(calendar.get(), icalproperty_new_prodid("-//Aula//Timetable//EN"));
    add_own_property(
        calendar.get(), "X-WR-CALNAME",
        agenda_.warning().empty() ? week.name : week.name + " (" + agenda_.warning() + ")");
    if (!is_utc()) {
      icalcomponent* const rules = icalcomponent_new_clone(icaltimezone_get_component(zone_));
      // libical's own id has a prefix that other programs do not know.
      icalproperty_set_tzid(icalcomponent_get_first_property(rules, ICAL_TZID_PROPERTY),
                            term_.time_zone.c_str());
      icalcomponent_add_component(calendar.get(), rules);
    }
    History history(agenda_, week, term_, earlier);
    add_events(calendar.get(), week, history);
    history.record_in(calendar.get());
    if (icalcomponent_count_components(calendar.get(), ICAL_ANY_COMPONENT) == 0)
      icalcomponent_add_component(calendar.get(), icalcomponent_new_from_string(kUtcZone));
    return ical_text(calendar.get());
  }

 private:
  [[nodiscard]] bool is_utc() const { return zone_ == icaltimezone_get_utc_timezone(); }

  /// One for each day of the week on which an entry is held.
  void add_events(icalcomponent* calendar, const Week& week, History& history) const {
    std::vector<int> entries = week.entries;
    std::ranges::sort(entries);
    std::map<std::string, int> seen;
    for (const int at : entries) {
      const Entry& entry = agenda_.entries[at];
      for (int day = 0; day < agenda_.days; ++day) {
        if (!entry.meets_on(day)) continue;
        const int nth = seen[entry.lecture.course]++;
        const std::vector<sys_days> dates = dates_of(entry, day);
        if (dates.empty()) continue;
        icalcomponent* const event = icalcomponent_new_vevent();
        icalcomponent_add_component(calendar, event);
        add_words(event, week, at);
        add_dates(event, entry, dates);
        history.stamp(event, entry.lecture.course, nth);
      }
    }
  }

  /// Holidays included.
  [[nodiscard]] std::vector<sys_days> dates_of(const Entry& entry, int day) const {
    if (!term_.days.empty()) return {term_.days[day]};
    std::vector<sys_days> dates;
    int week = 0;
    for (sys_days date = first_week_[day]; date <= term_.last; date += std::chrono::weeks(1)) {
      if (entry.rhythm.has(week++) && date >= term_.first) dates.push_back(date);
    }
    return dates;
  }

  void add_words(icalcomponent* event, const Week& week, int at) const {
    const Entry& entry = agenda_.entries[at];
    // The title says whom it is for, since a student's calendar has every section's lectures.
    std::vector<std::string> notes = agenda_.notes(week, at);
    std::erase(notes, entry.rhythm.words());
    const std::string whose = notes.empty() ? "" : " (" + model::joined(notes) + ")";
    icalcomponent_set_summary(event, (entry.title + whose).c_str());
    if (!entry.rooms.empty())
      icalcomponent_set_location(event, model::joined(names_of(entry.rooms)).c_str());
    std::vector<std::string> lines{model::joined(names_of(entry.teachers)),
                                   model::joined(names_of(entry.groups)), entry.rhythm.words()};
    std::erase(lines, "");
    if (!lines.empty()) icalcomponent_set_description(event, model::joined(lines, "\n").c_str());
  }

  /// As one rule with exceptions, which more programs understand than a list of dates.
  void add_dates(icalcomponent* event, const Entry& entry,
                 const std::vector<sys_days>& dates) const {
    const Cost start = agenda_.clock.minute(entry.lecture.start);
    add_time(event, icalproperty_new_dtstart, local_time(dates.front(), start));
    add_time(event, icalproperty_new_dtend,
             local_time(dates.front(), agenda_.clock.end_minute(entry.end())));
    std::int64_t step = dates.size() == 1 ? 7 : 0;
    for (const sys_days date : dates) step = std::gcd(step, (date - dates.front()).count());
    std::string rule =
        fmt::format("FREQ=WEEKLY;COUNT={}", (dates.back() - dates.front()).count() / step + 1);
    if (step > 7) rule += fmt::format(";INTERVAL={}", step / 7);
    icalcomponent_add_property(
        event, icalproperty_new_rrule(icalrecurrencetype_from_string(rule.c_str())));
    for (sys_days date = dates.front(); date <= dates.back(); date += std::chrono::days(step)) {
      if (!std::ranges::binary_search(dates, date) || std::ranges::count(term_.holidays, date) > 0)
        add_time(event, icalproperty_new_exdate, local_time(date, start));
    }
  }

  void add_time(icalcomponent* event, icalproperty* (*make)(icaltimetype),
                icaltimetype time) const {
    time.zone = is_utc() ? zone_ : nullptr;
    icalproperty* const property = make(time);
    if (!is_utc())
      icalproperty_add_parameter(property, icalparameter_new_tzid(term_.time_zone.c_str()));
    icalcomponent_add_property(event, property);
  }

  const Agenda& agenda_;
  const TeachingDates& term_;
  std::vector<sys_days> first_week_;
  icaltimezone* zone_ = nullptr;
};

}  // namespace

std::map<std::string, std::string> to_icalendars(const Agenda& agenda, const TeachingDates& term,
                                                 const EarlierText& earlier) {
  const CalendarWriter writer(agenda, term);
  std::map<std::string, std::string> files;
  for (const Week& week : agenda.weeks) {
    const std::string name = week.file_stem + ".ics";
    files[name] = writer.text_of(week, earlier(name));
  }
  return files;
}

}  // namespace aula::publish
