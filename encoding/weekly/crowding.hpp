#pragma once

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// A lower bound on the cost of missing seats that needs no room variables. Cut each lecture's
/// missing seats into bands. If more lectures in a slot need a band's seats than rooms have them,
/// some of those lectures pay for the band.
void post_crowding(Encoding& encoding);

}  // namespace aula::encoding
