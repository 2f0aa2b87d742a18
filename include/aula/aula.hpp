#pragma once

// Everything but aula/gecode.hpp, which needs Gecode's headers.

#include "aula/changes.hpp"
#include "aula/check.hpp"
#include "aula/error.hpp"
#include "aula/explain.hpp"
#include "aula/extension.hpp"
#include "aula/generate.hpp"
#include "aula/inspect.hpp"
#include "aula/io.hpp"
#include "aula/move.hpp"
#include "aula/options.hpp"
#include "aula/plan.hpp"
#include "aula/problem.hpp"
#include "aula/publish.hpp"
#include "aula/questions.hpp"
#include "aula/solve.hpp"
#include "aula/timetable.hpp"
