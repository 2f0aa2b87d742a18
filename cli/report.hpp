#pragma once

// What the subcommands print, as text and as JSON.

#include <string>

#include "aula/solve.hpp"
#include "model/inspect.hpp"

namespace aula::cli {

/// Such as "chem, Tue 10:00-12:00 (day 1, slots 2-3), room A1".
std::string describe(const Problem& problem, const Placement& lecture);
/// The share of the cost that the bound leaves open, such as "12.5%"; "-" without both.
std::string gap(std::optional<Cost> cost, std::optional<Cost> bound);
void print_cost(Cost cost, const std::map<std::string, Cost>& components);

// json.cpp
void print_json(const Result& result);
void print_json(const Evaluation& evaluation, const std::vector<std::string>& warnings);
void print_json(const std::vector<std::pair<std::string, int>>& sizes, const Problem& problem,
                const model::Inspection& inspection);

}  // namespace aula::cli
