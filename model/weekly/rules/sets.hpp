#pragma once

// The few rules that have to see all of a subject's lectures at once.

#include <optional>
#include <span>

#include "model/weekly/instance.hpp"
#include "model/weekly/rules/row.hpp"

namespace aula::model {

struct SetRule {
  Row row;
  Cost (*excess)(const Instance&, const Rule&, std::span<const Meeting>);
};

/// In the table's order. Each has an encoding of its own.
enum class SetRow {
  DifferentDays,
  SameStart,
  Rooms,
  NoElectiveOverlap,
  DoubleLectures,
  NoTravel,
  AtOnce,
  Grouped,
  Pattern,
  OpenSection,
  BestSection,
};

std::span<const SetRule> set_rules();

inline bool is(const Demand& demand, SetRow row) {
  return demand.form == Form::Set && demand.row == static_cast<int>(row);
}

/// For a rule that limits the number of rooms used, that number.
inline std::optional<int> room_limit(const Demand& demand) {
  return is(demand, SetRow::Rooms) ? std::optional(demand.limit.value) : std::nullopt;
}

}  // namespace aula::model
