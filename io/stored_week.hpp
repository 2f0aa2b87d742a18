#pragma once

// A stored lecture keeps its day and clock time, however the week has been edited since.

#include "aula/timetable.hpp"
#include "io/xml.hpp"
#include "model/clock.hpp"

namespace aula::io {

/// On the root of a solution.
void record_week(pugi::xml_node root, const Problem& problem);

/// Gives the lecture the slots that last from one minute of the day to another. If no slot begins
/// then, its start becomes -1. Returns what does not fit, or nothing.
std::string place_by_clock(const Problem& problem, const model::Clock& clock, Cost from, Cost to,
                           Placement& lecture);

/// The week that a solution was made for.
class StoredWeek {
 public:
  StoredWeek(const Problem& problem, const Element& root);

  /// Restates the lecture in the problem's own days and slots, with -1 for one that it lacks.
  /// Returns what does not fit, or nothing.
  std::string restate(Placement& lecture) const;
  /// Whether days go by their positions, because all of them have new names.
  [[nodiscard]] bool is_renamed() const { return is_renamed_; }

 private:
  const Problem& problem_;
  Problem stored_;
  model::Clock now_;
  model::Clock then_;
  bool is_renamed_ = false;
};

}  // namespace aula::io
