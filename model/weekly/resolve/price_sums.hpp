#pragma once

#include <map>
#include <utility>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

/// Adds up the prices that courses or rooms have from several owners, once for each distinct sum.
class PriceSums {
 public:
  using Layer = std::vector<std::pair<Week, Cost>>;

  void add(Layer layer, const std::vector<int>& payers);
  /// By payer.
  [[nodiscard]] std::vector<SlotPrices> sums(const Instance& instance, std::size_t payers) const;

 private:
  std::map<Layer, int> numbers_;
  std::vector<const Layer*> layers_;
  std::vector<std::vector<int>> layers_of_payer_;
};

}  // namespace aula::model
