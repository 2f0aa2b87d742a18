#pragma once

// Presolve removes the options that no valid timetable can use. If two classes must start together
// and only one of them may start at 8:00, it loses that time. Each removal may cause others.

#include "encoding/itc2019/blueprint.hpp"

namespace aula::encoding::itc2019 {

/// Removes times and rooms, and closes pairs of the two, until every one that is left has a
/// partner under each required link and avoids closed rooms and fixed classes. The domains hold all
/// options and links at first. Returns false if a class is left without a place.
bool remove_impossible_options(Blueprint& blueprint);

/// Removes the links that no pair of options can break, and repeated required ones.
void remove_redundant_links(Blueprint& blueprint);

}  // namespace aula::encoding::itc2019
