#include "publish/calendar/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <limits>
#include <sstream>

#include "io/text.hpp"

namespace aula::publish {
namespace {

constexpr const char* kSeriesProperty = "X-AULA-SERIES";
constexpr const char* kContentProperty = "X-AULA-CONTENT";
constexpr std::int64_t kLastSequence = std::numeric_limits<std::int32_t>::max();
constexpr std::int64_t kSecondsInDay = 86'400;
/// Sequence numbers count seconds from the start of 2025, so that they rise even from one folder to
/// another.
constexpr std::int64_t kSequenceEpoch = 1'735'689'600;

std::int64_t day_number(std::chrono::sys_days date) {
  return date.time_since_epoch().count();
}

std::uint64_t series_of(const Agenda& agenda, std::int64_t first_day) {
  return io::fingerprint(fmt::format("{}\n{}\n", agenda.title, first_day));
}

std::string own_property(icalcomponent* component, std::string_view name) {
  for (icalproperty* property = icalcomponent_get_first_property(component, ICAL_X_PROPERTY);
       property != nullptr;
       property = icalcomponent_get_next_property(component, ICAL_X_PROPERTY)) {
    const char* const found = icalproperty_get_x_name(property);
    const char* const value = icalproperty_get_x(property);
    if (found != nullptr && value != nullptr && name == found) return value;
  }
  return "";
}

std::vector<icalcomponent*> events_of(icalcomponent* calendar) {
  std::vector<icalcomponent*> events;
  for (icalcomponent* event = icalcomponent_get_first_component(calendar, ICAL_VEVENT_COMPONENT);
       event != nullptr; event = icalcomponent_get_next_component(calendar, ICAL_VEVENT_COMPONENT))
    events.push_back(event);
  return events;
}

}  // namespace

std::string ical_text(icalcomponent* component) {
  const std::unique_ptr<char, void (*)(void*)> text(icalcomponent_as_ical_string_r(component),
                                                    icalmemory_free_buffer);
  return text.get();
}

void add_own_property(icalcomponent* component, const char* name, const std::string& value) {
  icalproperty* const property = icalproperty_new_x(value.c_str());
  icalproperty_set_x_name(property, name);
  icalcomponent_add_property(component, property);
}

History::History(const Agenda& agenda, const Week& week, const TeachingDates& term,
                 const std::string& earlier_text)
    : agenda_(agenda),
      week_(week),
      term_(term),
      series_(series_of(agenda, day_number(term.first))) {
  const bool is_ours = earlier_text.find("PRODID:-//Aula//") != std::string::npos;
  const Component calendar(is_ours ? icalparser_parse_string(earlier_text.c_str()) : nullptr,
                           icalcomponent_free);
  if (calendar) {
    read_events(calendar.get());
    const std::string record = own_property(calendar.get(), kSeriesProperty);
    record.empty() ? recover_series(calendar.get()) : continue_series(record);
  }
  const std::int64_t now = std::time(nullptr);
  next_.sequence = std::min(std::max(latest_.sequence + 1, now - kSequenceEpoch), kLastSequence);
  next_.modified = std::max(latest_.modified + 1, now);
}

std::string History::uid_of(std::uint64_t series, const std::string& course, int nth) const {
  const std::string identity = fmt::format("{}\n{}\n{}\n{}", week_.kind, week_.id, course, nth);
  return fmt::format("{:016x}@aula", io::fingerprint(identity, series));
}

void History::read_events(icalcomponent* calendar) {
  for (icalcomponent* const event : events_of(calendar)) {
    const char* const uid = icalcomponent_get_uid(event);
    if (uid == nullptr) continue;
    const Revision& revision =
        earlier_[uid] = {own_property(event, kContentProperty), icalcomponent_get_sequence(event),
                         icaltime_as_timet(icalcomponent_get_dtstamp(event))};
    latest_.sequence = std::max(latest_.sequence, revision.sequence);
    latest_.modified = std::max(latest_.modified, revision.modified);
  }
}

/// A term that overlaps the earlier one corrects it; any other has events of its own.
void History::continue_series(const std::string& record) {
  std::uint64_t series = 0;
  std::int64_t first = 0;
  std::int64_t last = 0;
  std::int32_t sequence = 0;
  std::uint32_t modified = 0;
  if (!(std::istringstream(record) >> series >> first >> last >> sequence >> modified)) return;
  if (first <= day_number(term_.last) && day_number(term_.first) <= last) series_ = series;
  latest_.sequence = std::max<std::int64_t>(latest_.sequence, sequence);
  latest_.modified = std::max<std::int64_t>(latest_.modified, modified);
}

/// Aula 0.1 recorded no series, but its term began in the week up to any event's first date, and
/// ended in the week from its last.
void History::recover_series(icalcomponent* calendar) {
  const std::vector<icalcomponent*> events = events_of(calendar);
  if (events.empty()) return;
  const icalproperty* const rule = icalcomponent_get_first_property(events[0], ICAL_RRULE_PROPERTY);
  if (rule == nullptr) return;
  const std::int64_t date = icaltime_as_timet(icalcomponent_get_dtstart(events[0])) / kSecondsInDay;
  const std::int64_t last = date + std::int64_t{7} * (icalproperty_get_rrule(rule).count - 1);
  for (std::int64_t first = date - 6; first <= date; ++first) {
    const std::uint64_t series = series_of(agenda_, first);
    const bool is_known = std::ranges::any_of(week_.entries, [&](int at) {
      return earlier_.contains(uid_of(series, agenda_.entries[at].lecture.course, 0));
    });
    if (is_known && first <= day_number(term_.last) && day_number(term_.first) <= last)
      series_ = series;
  }
}

void History::stamp(icalcomponent* event, const std::string& course, int nth) {
  const std::string uid = uid_of(series_, course, nth);
  const std::string content = fmt::format("{:016x}", io::fingerprint(ical_text(event)));
  const auto old = earlier_.find(uid);
  const bool is_unchanged = old != earlier_.end() && old->second.content == content;
  if (!is_unchanged) latest_ = next_;
  const Revision& revision = is_unchanged ? old->second : next_;
  const icaltimetype modified =
      icaltime_from_timet_with_zone(revision.modified, 0, icaltimezone_get_utc_timezone());
  icalcomponent_set_uid(event, uid.c_str());
  icalcomponent_set_sequence(event, static_cast<int>(revision.sequence));
  icalcomponent_set_dtstamp(event, modified);
  icalcomponent_add_property(event, icalproperty_new_lastmodified(modified));
  add_own_property(event, kContentProperty, content);
}

void History::record_in(icalcomponent* calendar) const {
  add_own_property(calendar, kSeriesProperty,
                   fmt::format("{} {} {} {} {}", series_, day_number(term_.first),
                               day_number(term_.last), latest_.sequence, latest_.modified));
}

}  // namespace aula::publish
