#pragma once

// A bound from the classes' times alone. Each pair of classes pays the least entry of its table.
// Then classes are joined into clusters, along the pairs that pay most above that, and each cluster
// pays its exact optimum. Cores find neither soon: they see each link of a pair by itself, and
// cannot count that twelve classes in four hours must overlap.

#include <memory>

#include "search/itc2019/kind.hpp"
#include "search/portfolio/portfolio.hpp"

namespace aula::search::itc2019 {

std::unique_ptr<Worker> make_cluster_bound(Job& job);

}  // namespace aula::search::itc2019
