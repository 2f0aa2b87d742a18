#pragma once

// Why a timetable costs what it does, and where else one of its lectures could go. A lecture is
// named by its position in the timetable.

#include <string>
#include <vector>

#include "aula/timetable.hpp"

namespace aula {

struct Charge {
  std::string rule{};  ///< "time", "room", "block", or a distribution such as "MaxDays(3)".
  std::string kind{};  ///< Who pays: "teacher", "group", "course", "room", "calendar", "class", ...
  std::string id{};
  Cost cost = 0;
  std::vector<int> lectures{};  ///< Where it arises.
};

/// Dearest first. They add up to the timetable's cost.
std::vector<Charge> charges(const Problem& problem, const Timetable& timetable);

/// Such as "teacher T1", or "everyone" for the calendar.
std::string describe_payer(const Charge& charge);

/// One time that a lecture might take while all others stay.
struct Opening {
  struct Offer {
    std::string room{};  ///< Empty if the lecture takes none.
    Cost change = 0;
    std::vector<std::string> more_rooms{};  ///< One way to have the others that it takes.
  };

  Placement time{};
  std::vector<Offer> offers{};           ///< Cheapest first.
  std::vector<std::string> obstacles{};  ///< Why there are no offers.
  std::vector<std::string> rivals{};     ///< The courses that hold its teachers or students then.
};

/// In order of time.
std::vector<Opening> openings(const Problem& problem, const Timetable& timetable, int lecture);

/// All lectures of "COURSE", the one that is "COURSE:N" counted from 0, or those that are held at
/// "COURSE@Tue" or "COURSE@Tue@10:00". Throws Error if there is none.
std::vector<int> find_lectures(const Problem& problem, const Timetable& timetable,
                               const std::string& name);

/// Such as "Tue 10:00-12:00 (day 1, slots 2-3), odd weeks, batch 1 of 2, room A1".
std::string describe_place(const Problem& problem, const Placement& lecture);
/// The same after the course, or the class.
std::string describe(const Problem& problem, const Placement& lecture);

}  // namespace aula
