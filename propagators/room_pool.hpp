#pragma once

#include "cp/builder.hpp"

namespace aula::propagators {

/// At most `open_rooms` of the literals "a lecture confined to this pool covers the slot" are
/// true. It sleeps until the pool is full, and builds its reasons only on demand.
void post_room_pool(cp::Builder& builder, cp::Lits covers_slot, int open_rooms);

}  // namespace aula::propagators
