#pragma once

// Price tables that do not grow as courses times slots, or courses times rooms.

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "aula/problem.hpp"

namespace aula::model {

/// A price for each slot of the week; empty when all are free. Copies share their storage.
class SlotPrices {
 public:
  SlotPrices() = default;
  explicit SlotPrices(std::vector<Cost> prices)
      : owner_(std::make_shared<const std::vector<Cost>>(std::move(prices))),
        first_(owner_->data()),
        size_(owner_->size()),
        largest_(empty() ? 0 : std::ranges::max(*owner_)) {}

  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Cost* begin() const { return first_; }
  [[nodiscard]] const Cost* end() const { return first_ + size_; }
  const Cost& operator[](std::size_t slot) const { return first_[slot]; }
  [[nodiscard]] Cost largest() const { return largest_; }

  friend bool operator==(const SlotPrices& a, const SlotPrices& b) {
    return a.first_ == b.first_ || std::ranges::equal(a, b);
  }

 private:
  std::shared_ptr<const std::vector<Cost>> owner_;
  const Cost* first_ = nullptr;
  std::size_t size_ = 0;
  Cost largest_ = 0;
};

/// A price for some rooms, and one for all others.
struct RoomPrices {
  std::vector<std::pair<int, Cost>> listed{};  ///< By ascending room.
  Cost others = 0;

  [[nodiscard]] bool empty() const { return listed.empty() && others == 0; }
  Cost operator[](int room) const {
    const auto at = std::ranges::lower_bound(listed, room, {}, &std::pair<int, Cost>::first);
    return at != listed.end() && at->first == room ? at->second : others;
  }
  [[nodiscard]] Cost largest() const {
    Cost most = others;
    for (const auto& [room, price] : listed) most = std::max(most, price);
    return most;
  }

  friend bool operator==(const RoomPrices&, const RoomPrices&) = default;
};

}  // namespace aula::model
