#pragma once

#include "aula/check.hpp"

namespace aula::library {

CheckReport check_weekly(const Problem& problem);

}  // namespace aula::library
