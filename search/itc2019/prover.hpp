#pragma once

// Core-guided search on all classes at once. With few students to section, the model is exact and
// can close the gap. With many, it knows only the conflicts that no sectioning avoids; its bound
// then still holds for the whole problem, but its solutions are of no use.

#include "search/itc2019/job.hpp"
#include "search/portfolio.hpp"

namespace aula::search::itc2019 {

std::unique_ptr<Worker> make_prover(Job& job);

}  // namespace aula::search::itc2019
