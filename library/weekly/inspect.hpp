#pragma once

#include "aula/inspect.hpp"

namespace aula::library {

Inspection inspect_weekly(const Problem& problem);

}  // namespace aula::library
