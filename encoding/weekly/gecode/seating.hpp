#pragma once

// Seating: giving each meeting of a schedule with known times a room, by first fit and, where that
// fails, with Gecode. Pools do not guarantee that this works, since a lecture keeps one room
// throughout.

#include <atomic>
#include <cstdint>

#include "aula/options.hpp"
#include "encoding/weekly/blueprint.hpp"

namespace aula::encoding {

struct Seating {
  enum class Result { Seated, Impossible, GaveUp };

  Result result = Result::Seated;
  /// If impossible: meetings that cannot all be seated, whatever else is held.
  model::Schedule clash;
  std::int64_t work = 0;
};

/// Fills in the missing rooms. Meetings that have one keep it unless they are in the way. If rooms
/// matter it tries cheap ones first but does not minimise, and knows nothing of the rules that read
/// rooms; otherwise (25) and (26) may be posted.
Seating seat(const Blueprint& blueprint, model::Schedule& schedule, Symmetry symmetry,
             const std::atomic<bool>& stop);

}  // namespace aula::encoding
