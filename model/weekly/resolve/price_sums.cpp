#include "model/weekly/resolve/price_sums.hpp"

#include <algorithm>

#include "model/weekly/check/check.hpp"

namespace aula::model {

void PriceSums::add(Layer layer, const std::vector<int>& payers) {
  if (layer.empty()) return;
  const auto [entry, is_new] = numbers_.emplace(std::move(layer), layers_.size());
  if (is_new) layers_.push_back(&entry->first);
  for (const int payer : payers) {
    if (payer >= std::ssize(layers_of_payer_)) layers_of_payer_.resize(payer + 1);
    layers_of_payer_[payer].push_back(entry->second);
  }
}

std::vector<SlotPrices> PriceSums::sums(const Instance& instance, std::size_t payers) const {
  const auto sum_of = [&](const std::vector<int>& layers) {
    std::vector<Cost> prices(instance.week_slots());
    for (const int layer : layers) {
      for (const auto& [week, penalty] : *layers_[layer]) {
        for (int day = 0; day < instance.days; ++day) {
          for (DayMask slots = week[day]; slots != 0; slots &= slots - 1) {
            // Saturates, so that the test for overflow sees a sum that has not wrapped.
            Cost& price = prices[day * instance.width + std::countr_zero(slots)];
            price = std::min(price + penalty, kMaxTotalCost);
          }
        }
      }
    }
    return SlotPrices(std::move(prices));
  };
  std::vector<SlotPrices> result(payers);
  std::map<std::vector<int>, SlotPrices> known;
  for (std::size_t payer = 0; payer < layers_of_payer_.size(); ++payer) {
    std::vector<int> layers = layers_of_payer_[payer];
    if (layers.empty()) continue;
    std::ranges::sort(layers);
    const auto [entry, is_new] = known.try_emplace(std::move(layers));
    if (is_new) entry->second = sum_of(entry->first);
    result[payer] = entry->second;
  }
  return result;
}

}  // namespace aula::model
