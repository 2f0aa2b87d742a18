#pragma once

#include "aula/inspect.hpp"

namespace aula::library {

Inspection inspect_itc2019(const TermProblem& instance);

}  // namespace aula::library
