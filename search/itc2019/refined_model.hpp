#pragma once

// ITC 2019's model for the prover, which is refined wherever a solution breaks it. With few
// students to section, it is exact and can close the gap. With many, it knows only the conflicts
// that no sectioning avoids; its bound then still holds for the whole problem, but its solutions
// are of no use.

#include "search/cores/prover.hpp"
#include "search/itc2019/kind.hpp"

namespace aula::search::itc2019 {

std::unique_ptr<WholeModel> make_refined_model(Job& job);

}  // namespace aula::search::itc2019
