#pragma once

// Pieces of text that several subcommands print.

#include <string>

#include "aula/changes.hpp"
#include "aula/explain.hpp"

namespace aula::cli {

/// Followed by an empty line, if there are any.
void print_changes(const Problem& problem, const Changes& changes);
void print_violations(const Problem& problem, const std::vector<Violation>& violations);
/// The share of the cost that the bound leaves open, such as "12.5%"; "-" without both.
std::string gap(std::optional<Cost> cost, std::optional<Cost> bound);
/// With FET's total, if the problem is from a FET file.
std::string describe_cost(const Problem& problem, Cost cost);
void print_cost(const Problem& problem, Cost cost, const std::map<std::string, Cost>& components,
                const std::map<std::string, Cost>& unweighted = {});

}  // namespace aula::cli
