#pragma once

#include <cstdint>
#include <string>

namespace aula {

/// What one kind of worker cost and contributed. Copies of it, for several threads or independent
/// parts of the problem, are added up. Names and reasons are for reading and may change.
struct WorkerStatistics {
  std::string name{};
  int copies = 0;
  double seconds = 0;           ///< On a thread.
  double work = 0;              ///< In the units of Options::work_limit.
  std::int64_t timetables = 0;  ///< How often it lowered the cost, of a part if there are several.
  std::int64_t bounds = 0;      ///< How often it raised the bound.
  std::int64_t moves = 0;       ///< Tried by local search.
  std::int64_t conflicts = 0;   ///< Met by the engine.
  std::string idle{};           ///< Why it had nothing to do at the end; empty if it had.
};

}  // namespace aula
