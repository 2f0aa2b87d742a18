#pragma once

// Changing a timetable by hand.

#include <string>
#include <vector>

#include "aula/changes.hpp"
#include "aula/solve.hpp"

namespace aula {

/// In a user's words. Lectures are named as for find_lectures().
struct MoveRequest {
  std::string lecture{};
  std::string day{};   ///< "Tue" or "day 1"; for ITC 2019 also "Mon,Wed". Empty keeps the day.
  std::string time{};  ///< "10:00" or "slot 2". Empty keeps the start.
  /// An id or a name. Empty keeps the room if it can, and else takes the cheapest that is free.
  std::string room{};
  std::string swap{};  ///< In place of the three above: the lecture to change places with.
  /// If it clashes, move the fewest other lectures out of its way.
  bool make_room = false;
  std::vector<std::string> pins{};  ///< Those who may not be moved for it, as in PlanOptions.
};

struct MoveResult {
  /// Feasible if it was done. Else Infeasible, or Unknown if time ran out while making room.
  Status status = Status::Infeasible;
  Timetable timetable{};  ///< As it was, unless the move was done.
  Changes changes{};
  Cost cost = 0;
  Cost change = 0;
  std::vector<Violation> clashes{};  ///< What the move breaks if nothing else gives way.
  bool is_fewest = true;             ///< Whether it is proven that no fewer others need to move.
};

/// Throws Error if the words name nothing. `options` serve only to make room.
MoveResult move_lecture(const Problem& problem, const Timetable& timetable,
                        const MoveRequest& request, const Options& options = {});

/// Two lectures that can change places while all others stay.
struct Swap {
  int other = 0;  ///< A position in the timetable.
  Placement to{};
  Placement other_to{};
  Cost change = 0;
};

/// With lectures at other times, cheapest first. `lecture` is a position in the timetable.
std::vector<Swap> swaps(const Problem& problem, const Timetable& timetable, int lecture);

}  // namespace aula
