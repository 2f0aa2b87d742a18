#pragma once

#include <vector>

#include "cp/builder.hpp"

namespace aula::propagators {

/// A lecture's literals by slot and by room; kFalse where it cannot be.
struct RoomUser {
  cp::Lits covers;
  cp::Lits in_room;
};

/// No two lectures share both a slot and a room. It needs no literal for each (slot, room) pair,
/// so the model stays linear in slots plus rooms. A lecture must be in at most one room.
void post_room_no_overlap(cp::Builder& builder, std::vector<RoomUser> lectures);

}  // namespace aula::propagators
