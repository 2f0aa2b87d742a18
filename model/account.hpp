#pragma once

// Why a timetable costs what it does, and where else one of its lectures could go. Both take either
// kind of problem, and throw Error if a lecture is not one of the problem's.

#include <string>
#include <vector>

#include "aula/timetable.hpp"

namespace aula::model {

struct Charge {
  std::string rule;  ///< "time", "room", "block", or a distribution such as "MaxDays(3)".
  std::string kind;  ///< Who pays: "teacher", "group", "course", "room", "calendar", "class", ...
  std::string id;
  Cost cost = 0;
  std::vector<int> lectures;  ///< Where it arises, as positions in the timetable.
};

/// They add up to the timetable's cost. Dearest first.
std::vector<Charge> charges(const Problem& problem, const Timetable& timetable);

/// One time that a lecture might take while all others stay.
struct Opening {
  struct Offer {
    std::string room;  ///< Empty if the lecture takes none.
    Cost change = 0;
  };

  Placement time;
  std::vector<Offer> offers;           ///< Cheapest first.
  std::vector<std::string> obstacles;  ///< Why there are no offers.
};

/// In order of time. `lecture` is a position in the timetable.
std::vector<Opening> openings(const Problem& problem, const Timetable& timetable, int lecture);

}  // namespace aula::model
