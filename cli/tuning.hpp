#pragma once

// `--set` and `--statistics`: the options for those who study the search itself.

#include <map>
#include <string>
#include <vector>

#include "aula/statistics.hpp"
#include "cli/json.hpp"

namespace aula::cli {

/// Reads each NAME=VALUE. Throws Error for any other text, and for a name given twice.
std::map<std::string, double> read_parameters(const std::vector<std::string>& assignments);

void print_statistics(const std::vector<WorkerStatistics>& workers);
Json statistics_json(const std::vector<WorkerStatistics>& workers);

}  // namespace aula::cli
