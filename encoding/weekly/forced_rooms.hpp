#pragma once

// What the rules that limit a number of rooms cost whatever the times are. A course with a lecture
// and a laboratory class needs two rooms, and a model that only counts rooms would not see that.

#include <optional>

#include "encoding/weekly/blueprint.hpp"

namespace aula::encoding {

/// The most rooms that the rule lets its lectures use; nothing for a rule of another kind.
std::optional<int> room_limit(const model::Rule& rule);

/// No timetable has fewer rooms beyond the rule's limit. 0 for a rule without such a limit.
int forced_room_excess(const Blueprint& blueprint, const model::Rule& rule);

}  // namespace aula::encoding
