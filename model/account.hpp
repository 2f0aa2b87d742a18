#pragma once

// The public accounts of a timetable, which each kind of problem draws up in its own way.

#include "aula/explain.hpp"

namespace aula::model {

using aula::Charge;
using aula::Opening;

}  // namespace aula::model
