#pragma once

// Everything but aula/gecode.hpp, which needs Gecode's headers.

#include "aula/error.hpp"
#include "aula/extension.hpp"
#include "aula/io.hpp"
#include "aula/options.hpp"
#include "aula/problem.hpp"
#include "aula/solve.hpp"
#include "aula/timetable.hpp"
