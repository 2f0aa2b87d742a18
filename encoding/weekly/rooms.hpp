#pragma once

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// The pools and, with room variables, the rooms' no-overlap and prices.
void post_rooms(Encoding& encoding);

/// In each slot, the lectures confined to the pool number at most its open rooms.
void post_pool(Encoding& encoding, const Pool& pool);

/// What the meeting pays in whichever room, as far as no room variable pays it.
Cost least_room_price(const Encoding& encoding, const LectureVars& lecture, model::Meeting meeting);

}  // namespace aula::encoding
