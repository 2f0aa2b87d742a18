#pragma once

// What the rows of all four tables have in common.

#include <string_view>

namespace aula::model {

enum Trait : unsigned {
  // How a file states it. With neither kMax nor kMin, the type is its name and the limit is 0.
  kMax = 1U << 0U,  ///< The type "MaxNAME(n)".
  kMin = 1U << 1U,
  kInternal = 1U << 2U,  ///< No type of its own: only shorthands and Aula itself state it.
  kNumber = 1U << 3U,    ///< It has a parameter, which follows the limit if there is one.
  kLength = 1U << 4U,    ///< The same, in slots or minutes.
  kTimeOfDay = 1U << 5U,
  kOfCourses = 1U << 6U,  ///< Its default subjects, in place of groups.
  kOfAll = 1U << 7U,      ///< By default it judges the whole timetable as one.
  kOnlyDefault = 1U << 8U,
  kTakesFold = 1U << 9U,  ///< It may have `per` and `daysAllowed`.
  kTakesSlots = 1U << 10U,
  kNeedsSlots = 1U << 11U,
  kOrdered = 1U << 12U,  ///< It matters which lecture is named first.

  // What it reads. Explanations must keep these, and the search must decide them.
  kReadsRooms = 1U << 13U,
  kReadsBuildings = 1U << 14U,
  kReadsClosed = 1U << 15U,    ///< The closed slots of its subject and of the calendar.
  kReadsCalendar = 1U << 16U,  ///< Those of the calendar alone.
  kReadsBreaks = 1U << 17U,    ///< A MinBreak excuses some of what it counts.
  kReadsDaysOnly = 1U << 18U,

  // How it behaves.
  kNeedsCompany = 1U << 19U,  ///< Leaving a lecture out can raise what it counts.
  kCompares = 1U << 20U,      ///< One lecture alone cannot break it.
  kTies = 1U << 21U,          ///< One lecture can hardly move without the others.
  kByDay = 1U << 22U,         ///< Its excess is the sum of those of each day's lectures alone.
  kFolded = 1U << 23U,        ///< Each course's places and prices hold it already.
  kCompactness = 1U << 24U,   ///< Its soft form is left out of the schedule phase.
  kOfLectures = 1U << 25U,    ///< Its subjects are not cut by section, batch, week or basket.
  kOfPairs = 1U << 26U,       ///< A day breaks its maximum only if two lectures alone would.
};

struct Row {
  std::string_view name;
  unsigned traits;
  /// What it asks. # stands for the limit, as in "at most 3 hours", and @ for the parameter.
  std::string_view words;
  /// What it counts, such as "gaps", where a limit of 0 is better said as "no gaps".
  std::string_view noun{};
  std::string_view unit{};  ///< Of its number, if that is neither bare nor a length.

  [[nodiscard]] constexpr bool has(unsigned any) const { return (traits & any) != 0; }
};

}  // namespace aula::model
