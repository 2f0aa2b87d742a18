#pragma once

#include "search/itc2019/job.hpp"
#include "search/standing.hpp"

namespace aula::search::itc2019 {

Standing<Solution> solve(const Instance& instance, const Config& config, Limits limits,
                         const Observer<Solution>& observer);

}  // namespace aula::search::itc2019
