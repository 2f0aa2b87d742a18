#pragma once

// Weeks of the term, as a problem spells them.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "aula/problem.hpp"

namespace aula::model {

constexpr int kMinutesPerDay = 24 * 60;
constexpr int kMaxWeeks = 64;
/// Bit w stands for week w + 1.
using WeekSet = std::uint64_t;
constexpr WeekSet kOddWeeks = 0x5555'5555'5555'5555;
constexpr std::string_view kEitherWeek = "either";

/// Reads "", "odd", "even" or a list such as "1-3, 5", whatever the term's length.
std::optional<WeekSet> parse_weeks(std::string_view text);
/// The calendar's number of weeks; or else the last that a list names, and at least 2 if any
/// lecture is held every other week.
int term_weeks(const Problem& problem);
/// As in Placement::weeks.
std::string week_mask(WeekSet weeks, int term_length);

}  // namespace aula::model
