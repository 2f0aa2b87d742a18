#pragma once

#include "search/standing.hpp"
#include "search/term/job.hpp"

namespace aula::search::term {

Standing<Solution> solve(const Instance& instance, const Config& config, Limits limits,
                         const Observer<Solution>& observer);

}  // namespace aula::search::term
