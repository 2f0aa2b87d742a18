#pragma once

#include <array>
#include <string_view>
#include <type_traits>

#include "model/weekly/rules/measures/attendance.hpp"
#include "model/weekly/rules/measures/blocked_runs.hpp"
#include "model/weekly/rules/measures/both_halves.hpp"
#include "model/weekly/rules/measures/building_changes.hpp"
#include "model/weekly/rules/measures/gaps.hpp"
#include "model/weekly/rules/measures/idle_beside_break.hpp"
#include "model/weekly/rules/measures/isolated.hpp"
#include "model/weekly/rules/measures/late_arrivals.hpp"
#include "model/weekly/rules/measures/late_start.hpp"
#include "model/weekly/rules/measures/load.hpp"
#include "model/weekly/rules/measures/long_runs.hpp"
#include "model/weekly/rules/measures/rushes.hpp"

namespace aula::model {

template <typename Mask>
struct Measure {
  Mask (*marks)(const Day<Mask>& day, int parameter) = nullptr;
  /// Gives the rules "MaxNAME(limit)" and "MinNAME(limit)", or with a parameter
  /// "MaxNAME(limit,parameter)". Empty if there are no such rules.
  std::string_view name{};
  /// Gives the rule "BAN", or "BAN(parameter)", which allows no marks at all.
  std::string_view ban{};
  bool has_parameter = false;
  bool reads_closed = false;
  bool reads_buildings = false;
  /// Whether more lectures can only add marks.
  bool only_grows = false;
};

/// One row for each measure. Rule::row counts in this order.
// clang-format off
template <typename Mask>
inline constexpr auto kMeasures = std::to_array<Measure<Mask>>({
  {.marks = measures::Load::marks<Mask>, .name = "Load", .only_grows = true},
  {.marks = measures::Span::marks<Mask>, .name = "Span", .only_grows = true},
  {.marks = measures::Idle::marks<Mask>},
  {.marks = measures::Gaps::marks<Mask>, .name = "Gaps", .reads_closed = true},
  {.marks = measures::Isolated::marks<Mask>, .name = "Isolated"},
  {.marks = measures::Overrun::marks<Mask>, .ban = "MaxRun", .has_parameter = true, .only_grows = true},
  {.marks = measures::LongRuns::marks<Mask>, .name = "LongRuns", .has_parameter = true},
  {.marks = measures::LateStart::marks<Mask>, .name = "LateStart", .reads_closed = true},
  {.marks = measures::Attendance::marks<Mask>, .only_grows = true},
  {.marks = measures::BothHalves::marks<Mask>, .has_parameter = true, .only_grows = true},
  {.marks = measures::BuildingChanges::marks<Mask>, .name = "BuildingChanges", .reads_buildings = true},
  {.marks = measures::Rushes::marks<Mask>, .ban = "MinTravelGap", .has_parameter = true,
   .reads_buildings = true},
  {.marks = measures::LateArrivals::marks<Mask>, .ban = "TravelTime", .reads_buildings = true,
   .only_grows = true},
  {.marks = measures::BlockedRuns::marks<Mask>, .ban = "MinBreak", .has_parameter = true,
   .only_grows = true},
  {.marks = measures::IdleBesideBreak::marks<Mask>, .has_parameter = true, .reads_closed = true},
});
// clang-format on

inline std::span<const Measure<DayMask>> measures_table() {
  return kMeasures<DayMask>;
}

/// Tells functions apart by type: under UBSan, GCC cannot compare their addresses while compiling.
template <auto Function>
struct FunctionTag {};

/// The row of one of the structs in `measures`.
template <typename Marker, int Row = 0>
constexpr int row_of() {
  using Wanted = FunctionTag<&Marker::template marks<DayMask>>;
  if constexpr (std::is_same_v<FunctionTag<kMeasures<DayMask>[Row].marks>, Wanted>) {
    return Row;
  } else {
    return row_of<Marker, Row + 1>();
  }
}

}  // namespace aula::model
