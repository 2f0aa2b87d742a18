#pragma once

// A sum adds up what single lectures weigh where they are, or what other rules cost.

#include <span>

#include "model/weekly/instance.hpp"
#include "model/weekly/rules/row.hpp"

namespace aula::model {

struct SumRule {
  Row row;
  /// What one of the subject's lectures adds. Null if the rule has Demand::sums instead; its excess
  /// is then the largest of theirs.
  Cost (*weigh)(const Instance&, const Rule&, const Meeting&) = nullptr;
};

/// In the table's order.
enum class SumRow {
  Lectures,
  StartsWithin,
  InRooms,
  RoomCapacity,
  Seats,
  Places,
  Cost,
  Largest,
  Time
};

std::span<const SumRule> sum_rules();

inline bool is(const Demand& demand, SumRow row) {
  return demand.form == Form::Sum && demand.row == static_cast<int>(row);
}

std::span<const Weight> weights_of(const Sum& sum, int course);
Cost weigh(const Instance& instance, std::span<const Weight> weights, const Meeting& meeting);
/// Whether weigh() depends on the meeting's room.
bool reads_rooms(const Instance& instance, const Weight& weight);

Cost sum_excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings);
double most_sum_excess(const Instance& instance, const Rule& rule);

}  // namespace aula::model
