#pragma once

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// Gives the LP "at most one in each slot" for the sets of courses that clash in pairs although no
/// one teacher or group has them all. Needs linear rows, and every course in focus.
void add_clique_cuts(Encoding& encoding);

}  // namespace aula::encoding
