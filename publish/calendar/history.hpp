#pragma once

// A calendar program knows an event by its UID, and takes a new version of it only if its SEQUENCE
// or LAST-MODIFIED is higher. Both are carried on from the file that an export replaces.

#include <libical/ical.h>

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "publish/calendar/calendars.hpp"

namespace aula::publish {

using Component = std::unique_ptr<icalcomponent, void (*)(icalcomponent*)>;

std::string ical_text(icalcomponent* component);
void add_own_property(icalcomponent* component, const char* name, const std::string& value);

class History {
 public:
  /// Text that is no calendar of Aula's counts as none.
  History(const Agenda& agenda, const Week& week, const TeachingDates& term,
          const std::string& earlier_text);

  /// Gives a finished event its id and revision. It is the week's `nth` of its course.
  void stamp(icalcomponent* event, const std::string& course, int nth);
  /// Notes in the calendar what the next export needs to know.
  void record_in(icalcomponent* calendar) const;

 private:
  struct Revision {
    std::string content;  ///< A fingerprint.
    std::int64_t sequence = 0;
    std::int64_t modified = 0;  ///< In seconds since 1970.
  };

  [[nodiscard]] std::string uid_of(std::uint64_t series, const std::string& course, int nth) const;
  void read_events(icalcomponent* calendar);
  void continue_series(const std::string& record);
  void recover_series(icalcomponent* calendar);

  const Agenda& agenda_;
  const Week& week_;
  const TeachingDates& term_;
  std::uint64_t series_;  ///< What the ids of one term are derived from.
  std::map<std::string, Revision> earlier_;
  Revision latest_;  ///< No event of the earlier files, even one since removed, is later.
  Revision next_;
};

}  // namespace aula::publish
