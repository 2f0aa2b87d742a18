#include <fmt/core.h>
#include <libical/ical.h>

#include <algorithm>
#include <memory>
#include <set>

#include "aula/error.hpp"
#include "io/text.hpp"
#include "publish/formats.hpp"

namespace aula::publish {
namespace {

using Component = std::unique_ptr<icalcomponent, void (*)(icalcomponent*)>;
using std::chrono::sys_days;

/// Letters of any script and digits stay; nothing can name another folder or a hidden file.
std::string file_stem(const Week& week) {
  constexpr std::size_t kLongest = 100;
  std::string stem = week.kind + "-";
  for (const char letter : week.id) {
    const auto byte = static_cast<unsigned char>(letter);
    if (stem.size() >= kLongest && (byte & 0xC0U) != 0x80U) break;
    stem += byte >= 0x80 || std::isalnum(byte) != 0 || letter == '-' ? letter : '_';
  }
  return stem;
}

/// FNV-1a, which unlike std::hash is the same in every release.
std::uint64_t fingerprint(const std::string& text) {
  std::uint64_t hash = 0xCBF29CE484222325ULL;
  for (const char letter : text)
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3ULL;
  return hash;
}

icaltimetype local_time(sys_days date, Cost minute) {
  const auto since_epoch = date.time_since_epoch() + std::chrono::minutes(minute);
  return icaltime_from_timet_with_zone(
      std::chrono::duration_cast<std::chrono::seconds>(since_epoch).count(), 0, nullptr);
}

class CalendarWriter {
 public:
  CalendarWriter(const Agenda& agenda, const TeachingDates& term) : agenda_(agenda), term_(term) {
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

  [[nodiscard]] std::string text_of(const Week& week) const {
    const Component calendar(icalcomponent_new_vcalendar(), icalcomponent_free);
    icalcomponent_add_property(calendar.get(), icalproperty_new_version("2.0"));
    icalcomponent_add_property(calendar.get(), icalproperty_new_prodid("-//Aula//Timetable//EN"));
    const std::string name =
        agenda_.warning().empty() ? week.name : week.name + " (" + agenda_.warning() + ")";
    icalproperty* const label = icalproperty_new_x(name.c_str());
    icalproperty_set_x_name(label, "X-WR-CALNAME");
    icalcomponent_add_property(calendar.get(), label);
    if (!is_utc()) {
      icalcomponent* const rules = icalcomponent_new_clone(icaltimezone_get_component(zone_));
      // libical's own id has a prefix that other programs do not know.
      icalproperty_set_tzid(icalcomponent_get_first_property(rules, ICAL_TZID_PROPERTY),
                            term_.time_zone.c_str());
      icalcomponent_add_component(calendar.get(), rules);
    }
    std::vector<int> entries = week.entries;
    std::ranges::sort(entries);
    std::map<std::string, int> seen;
    for (const int at : entries) {
      const Entry& entry = agenda_.entries[at];
      // The same after a repair, so that importing again moves events instead of doubling them.
      const std::string identity = fmt::format(
          "{}\n{}\n{}\n{}\n{}\n{}", agenda_.title, term_.first.time_since_epoch().count(),
          week.kind, week.id, entry.lecture.course, seen[entry.lecture.course]++);
      add_event(calendar.get(), entry, fmt::format("{:016x}@aula", fingerprint(identity)));
    }
    const std::unique_ptr<char, void (*)(void*)> text(
        icalcomponent_as_ical_string_r(calendar.get()), icalmemory_free_buffer);
    return text.get();
  }

 private:
  [[nodiscard]] bool is_utc() const { return zone_ == icaltimezone_get_utc_timezone(); }

  void add_time(icalcomponent* event, icalproperty* (*make)(icaltimetype),
                icaltimetype time) const {
    time.zone = is_utc() ? zone_ : nullptr;
    icalproperty* const property = make(time);
    if (!is_utc())
      icalproperty_add_parameter(property, icalparameter_new_tzid(term_.time_zone.c_str()));
    icalcomponent_add_property(event, property);
  }

  void add_event(icalcomponent* calendar, const Entry& entry, const std::string& uid) const {
    const Placement& lecture = entry.lecture;
    const sys_days first = term_.first + (std::chrono::weekday(term_.weekdays[lecture.day] + 1) -
                                          std::chrono::weekday(term_.first));
    if (first > term_.last) return;
    const Cost start = agenda_.clock.minute(lecture.start);
    icalcomponent* const event = icalcomponent_new_vevent();
    icalcomponent_add_component(calendar, event);
    icalcomponent_set_uid(event, uid.c_str());
    icalcomponent_set_dtstamp(event,
                              icaltime_current_time_with_zone(icaltimezone_get_utc_timezone()));
    icalcomponent_set_summary(event, entry.title.c_str());
    if (!entry.room.empty()) icalcomponent_set_location(event, entry.room.c_str());
    const std::string people = model::joined(Agenda::details({"room", "", ""}, entry), "\n");
    if (!people.empty()) icalcomponent_set_description(event, people.c_str());
    add_time(event, icalproperty_new_dtstart, local_time(first, start));
    add_time(event, icalproperty_new_dtend,
             local_time(first, agenda_.clock.minute(lecture.start + lecture.length)));
    const std::string weekly =
        fmt::format("FREQ=WEEKLY;COUNT={}", (term_.last - first).count() / 7 + 1);
    icalcomponent_add_property(
        event, icalproperty_new_rrule(icalrecurrencetype_from_string(weekly.c_str())));
    for (const sys_days holiday : term_.holidays) {
      if (holiday < first || holiday > term_.last || (holiday - first).count() % 7 != 0) continue;
      add_time(event, icalproperty_new_exdate, local_time(holiday, start));
    }
  }

  const Agenda& agenda_;
  const TeachingDates& term_;
  icaltimezone* zone_ = nullptr;
};

}  // namespace

std::map<std::string, std::string> to_icalendars(const Agenda& agenda, const TeachingDates& term) {
  const CalendarWriter writer(agenda, term);
  std::map<std::string, std::string> files;
  std::set<std::string> taken;  // In lower case, for file systems that ignore it.
  for (const Week& week : agenda.weeks) {
    std::string stem = file_stem(week);
    for (int copy = 2; !taken.insert(io::lower_case(stem)).second; ++copy)
      stem = fmt::format("{}-{}", file_stem(week), copy);
    files[stem + ".ics"] = writer.text_of(week);
  }
  return files;
}

}  // namespace aula::publish
