#pragma once

// What the rules that limit a number of rooms cost whatever the times are. A course with a lecture
// and a laboratory class needs two rooms, and a model that only counts rooms would not see that.

#include "encoding/weekly/blueprint.hpp"

namespace aula::encoding {

/// No timetable has fewer rooms beyond the rule's limit. 0 for a rule without such a limit.
int forced_room_excess(const Blueprint& blueprint, const model::Rule& rule);

}  // namespace aula::encoding
