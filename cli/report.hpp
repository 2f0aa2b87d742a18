#pragma once

// Pieces of text that several subcommands print.

#include <string>

#include "aula/solve.hpp"

namespace aula::cli {

/// Such as "Tue 10:00-12:00 (day 1, slots 2-3), room A1".
std::string describe_place(const Problem& problem, const Placement& lecture);
/// The same after the course, or the class.
std::string describe(const Problem& problem, const Placement& lecture);
/// The share of the cost that the bound leaves open, such as "12.5%"; "-" without both.
std::string gap(std::optional<Cost> cost, std::optional<Cost> bound);
void print_cost(Cost cost, const std::map<std::string, Cost>& components,
                const std::map<std::string, Cost>& unweighted = {});

}  // namespace aula::cli
