#include "search/weekly/cost_scale.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/weekly/rules/rules.hpp"

namespace aula::search::weekly {

CostScale::CostScale(const model::Instance& instance) {
  std::map<Cost, std::int64_t> steps;  // And how often each occurs.
  std::set<const Cost*> seen;
  const auto add_steps = [&](const auto& prices) {
    if (prices.empty() || !seen.insert(&*prices.begin()).second) return;
    const std::set<Cost> levels(prices.begin(), prices.end());
    Cost below = *levels.begin();
    for (const Cost level : levels) ++steps[level - std::exchange(below, level)];
  };
  for (const model::Rule& rule : instance.rules) {
    ++steps[rule.penalty];
    const model::Rule& plain = model::plain_rule(instance, rule);
    if (has(plain, model::kFolded) || plain.limit.fold == model::Fold::WorstDay) continue;
    const auto courses = static_cast<double>(instance.subjects[rule.subject].courses.size());
    knit += static_cast<double>(rule.penalty) * courses / std::max(1, instance.course_count());
  }
  for (const model::Room& room : instance.rooms) add_steps(room.slot_price);
  for (const model::Course& course : instance.courses) {
    add_steps(course.slot_price);
    std::vector<Cost> room_prices;
    if (std::ssize(course.room_price.listed) < instance.room_count()) room_prices.push_back(0);
    for (const auto& [room, price] : course.room_price.listed) room_prices.push_back(price);
    std::ranges::sort(room_prices);
    for (std::size_t at = 1; at < room_prices.size(); ++at)
      ++steps[room_prices[at] - room_prices[at - 1]];
    for (const model::RoomTimePrice& price : course.room_time_prices) ++steps[price.penalty];
    for (const model::PricedBlock& block : course.blocks) ++steps[block.penalty];
  }
  steps.erase(0);
  if (steps.empty()) return;
  std::int64_t count = 0;
  for (const auto& [step, times] : steps) count += times;
  constexpr int kRare = 20;
  auto usual = steps.begin();
  for (std::int64_t passed = usual->second; passed * kRare < count; passed += usual->second)
    ++usual;
  smallest = static_cast<double>(usual->first);
  constexpr Cost kDwarfing = 20;
  if (const auto first = steps.lower_bound(usual->first * kDwarfing); first != steps.end())
    heavy = static_cast<double>(first->first);
}

}  // namespace aula::search::weekly
