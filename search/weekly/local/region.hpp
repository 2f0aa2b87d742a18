#pragma once

#include "encoding/weekly/blueprint.hpp"

namespace aula::search::weekly::local {

/// The positions of about `size` meetings whose courses are closely knit with the seed's: it grows
/// by the course that has the largest share of its conflicts inside.
std::vector<int> grow_region(const encoding::Blueprint& blueprint, const model::Schedule& schedule,
                             int seed, int size);

}  // namespace aula::search::weekly::local
