#pragma once

#include <array>
#include <type_traits>

#include "model/weekly/rules/measures/attendance.hpp"
#include "model/weekly/rules/measures/blocked_runs.hpp"
#include "model/weekly/rules/measures/both_halves.hpp"
#include "model/weekly/rules/measures/building_changes.hpp"
#include "model/weekly/rules/measures/gaps.hpp"
#include "model/weekly/rules/measures/isolated.hpp"
#include "model/weekly/rules/measures/late_arrivals.hpp"
#include "model/weekly/rules/measures/late_start.hpp"
#include "model/weekly/rules/measures/load.hpp"
#include "model/weekly/rules/measures/long_gaps.hpp"
#include "model/weekly/rules/measures/long_runs.hpp"
#include "model/weekly/rules/measures/rushes.hpp"
#include "model/weekly/rules/row.hpp"

namespace aula::model {

template <typename Mask>
struct Measure {
  Row row;
  Mask (*marks)(const Day<Mask>& day);
  /// If its limit is a length: how the marks add up when that is given in minutes.
  Counting counting = Counting::Slots;
  /// If its parameter is a length: whether the slots from `first` to `last` are within it.
  bool (*is_short)(const Ruler& ruler, int first, int last) = nullptr;
};

constexpr unsigned kDaily = kTakesFold | kTakesSlots;
constexpr unsigned kLimited = kDaily | kMax | kMin;
constexpr unsigned kOfGaps = kNeedsCompany | kCompares | kCompactness | kReadsBreaks;

/// One row for each measure. Demand::row counts in this order.
// clang-format off
template <typename Mask>
inline constexpr auto kMeasures = std::to_array<Measure<Mask>>({
  {{"Load", kLimited, "# of lectures", "lectures"}, measures::Load::marks<Mask>, Counting::Taught},
  {{"Span", kLimited | kCompactness | kOfPairs, "# from the first lecture to the end of the last"}, measures::Span::marks<Mask>, Counting::Stretch},
  {{"Idle", kInternal | kOfGaps, "", "gaps between lectures, closed hours included"}, measures::Idle::marks<Mask>},
  {{"Gaps", kLimited | kOfGaps | kReadsClosed, "gaps of # in all", "gaps between lectures"}, measures::Gaps::marks<Mask>, Counting::Free},
  {{"Isolated", kLimited | kNeedsCompany | kCompactness, "# between two free ones", "busy slots between two free ones", "busy slot"}, measures::Isolated::marks<Mask>},
  {{"MaxRun", kDaily | kLength, "at most @ without a break"}, measures::Overrun::marks<Mask>, {}, measures::Overrun::is_short},
  {{"LongRuns", kLimited | kLength | kNeedsCompany, "# of more than @", "", "run"}, measures::LongRuns::marks<Mask>, {}, measures::Overrun::is_short},
  {{"LongestGap", kDaily | kLength | kOfGaps | kReadsClosed, "no single gap of more than @"}, measures::LongGaps::marks<Mask>, {}, measures::LongGaps::is_short},
  {{"LateStart", kLimited | kNeedsCompany | kReadsClosed, "# free before the first lecture"}, measures::LateStart::marks<Mask>, Counting::Free},
  {{"Attendance", kInternal, "lectures on #", "", "day"}, measures::Attendance::marks<Mask>},
  {{"BothHalves", kInternal | kTimeOfDay, "lectures before @ or from then on, but not both,"}, measures::BothHalves::marks<Mask>},
  {{"BuildingChanges", kLimited | kNeedsCompany | kCompares | kReadsBuildings, "# of building", "changes of building", "change"}, measures::BuildingChanges::marks<Mask>},
  {{"MinTravelGap", kDaily | kLength | kNeedsCompany | kCompares | kReadsBuildings | kOfPairs, "at least @ free to change buildings"}, measures::Rushes::marks<Mask>, {}, measures::Rushes::is_short},
  {{"TravelTime", kDaily | kCompares | kReadsBuildings | kOfPairs, "time to travel between buildings"}, measures::LateArrivals::marks<Mask>},
  {{"MinBreak", kTakesSlots | kNeedsSlots | kLength, "@ free in a row"}, measures::BlockedRuns::marks<Mask>},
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
constexpr int measure_row() {
  using Wanted = FunctionTag<&Marker::template marks<DayMask>>;
  if constexpr (std::is_same_v<FunctionTag<kMeasures<DayMask>[Row].marks>, Wanted>) {
    return Row;
  } else {
    return measure_row<Marker, Row + 1>();
  }
}

}  // namespace aula::model
