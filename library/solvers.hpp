#pragma once

#include "aula/solve.hpp"
#include "search/portfolio/budget.hpp"
#include "search/weekly/config.hpp"

namespace aula::library {

/// Throws Error for an option that is out of range, or does not go with another.
void check_options(const Options& options);
int thread_count(const Options& options);
/// Throws Error for an unknown parameter, or one that is out of range.
search::Settings settings_of(const Options& options);
/// The options that every kind of problem has, as on the command line.
std::string spell_limits(const Options& options);
/// Throws Error unless the verdict on the starting or known timetable is that it is valid.
void require_valid(const Evaluation& verdict, const std::string& role);

/// `restriction` narrows the problem without adding to its cost.
Result solve_weekly(const Problem& problem, const Options& options,
                    const search::weekly::Extension& restriction = {});
Result solve_itc2019(const TermProblem& instance, const Options& options);

}  // namespace aula::library
