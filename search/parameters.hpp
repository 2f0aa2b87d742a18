#pragma once

// Every tuning number of the search. A row is X(type, name, default, lowest, highest, reason).
// Any value in a row's range must give right answers: the random tests draw from the ranges.

#include <span>
#include <string>
#include <string_view>

// clang-format off
#define AULA_PARAMETERS(X) \
  /* The portfolio */ \
  X(int, slice_shortest, 30'000, 1'000, 1'000'000, "work in a worker's first turn; short, so that on an easy instance each has one early") \
  X(int, slice_longest, 1'000'000, 10'000, 30'000'000, "work in its later turns; long enough to keep its data in cache") \
  X(int, most_parts, 128, 1, 1'000, "independent parts beyond this many are bundled; each has workers of its own") \
  X(double, patience_base, 2, 0.1, 100, "seconds without gain that halve a prover's share") \
  X(double, patience_growth, 0.05, 0, 1, "and what each second of the search adds to them") \
  X(double, hope_patience, 2, 0.5, 20, "a timetable counts as fresh until the search is this many times older than it") \
  X(double, hope_floor, 0.1, 0.01, 1, "the share that improving a stale timetable keeps") \
  X(double, hope_per_gap, 1.5, 0, 10, "a wide gap keeps this much of it for each unit of relative gap") \
  X(double, hope_gap_cap, 0.5, 0, 1, "but no more than this") \
  /* Provers */ \
  X(double, schedule_share, 0.1, 0, 1, "the share of the budget after which the schedule phase gives way") \
  /* Large neighbourhood search */ \
  X(double, lns_growth, 1.06, 1.01, 2, "the factor by which a neighbourhood grows when solved and shrinks when not") \
  /* Local search */ \
  /* End of the table */
// clang-format on

namespace aula::search {

struct Parameters {
#define AULA_DECLARE(type, name, value, lowest, highest, reason) type name = value;
  AULA_PARAMETERS(AULA_DECLARE)
#undef AULA_DECLARE

  /// Throws Error for an unknown name, or a value that is out of range or should be whole.
  void set(std::string_view name, double value);
};

/// A row of the table.
struct ParameterRow {
  std::string_view name;
  bool is_whole;
  double usual;
  double lowest;
  double highest;
  std::string_view reason;
  void (*assign)(Parameters&, double);
};

std::span<const ParameterRow> parameter_rows();

/// The shortest text that reads back as `value`.
std::string spell_number(double value);

}  // namespace aula::search
