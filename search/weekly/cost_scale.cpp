#include "search/weekly/cost_scale.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace aula::search::weekly {

CostScale::CostScale(const model::Instance& instance) {
  std::set<Cost> steps;
  const auto add_steps = [&](const auto& prices) {
    const std::set<Cost> levels(prices.begin(), prices.end());
    Cost below = levels.empty() ? 0 : *levels.begin();
    for (const Cost level : levels) steps.insert(level - std::exchange(below, level));
  };
  for (const model::Rule& rule : instance.rules) steps.insert(rule.penalty);
  for (const model::Room& room : instance.rooms) add_steps(room.slot_price);
  for (const model::Course& course : instance.courses) {
    add_steps(course.slot_price);
    std::vector<Cost> room_prices;
    if (std::ssize(course.room_price.listed) < instance.room_count()) room_prices.push_back(0);
    for (const auto& [room, price] : course.room_price.listed) room_prices.push_back(price);
    add_steps(room_prices);
    for (const model::RoomTimePrice& price : course.room_time_prices) steps.insert(price.penalty);
    for (const model::PricedBlock& block : course.blocks) steps.insert(block.penalty);
  }
  steps.erase(0);
  if (steps.empty()) return;
  smallest = static_cast<double>(*steps.begin());
  largest = static_cast<double>(*steps.rbegin());
  constexpr Cost kDwarfing = 20;
  const auto dwarfs = [&](Cost step) { return step / kDwarfing >= *steps.begin(); };
  if (const auto first = std::ranges::find_if(steps, dwarfs); first != steps.end()) {
    heavy = static_cast<double>(*first);
  }
}

}  // namespace aula::search::weekly
