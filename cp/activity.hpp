#pragma once

#include <cstdint>
#include <vector>

namespace aula::cp {

/// The variables in a heap by how recently and often they took part in conflicts (VSIDS).
class ActivityHeap {
 public:
  void add_variable() {
    activity_.push_back(0);
    position_.push_back(kAbsent);
    insert(static_cast<std::uint32_t>(activity_.size()) - 1);
  }

  void insert(std::uint32_t var) {
    if (position_[var] != kAbsent) return;
    heap_.push_back(var);
    sift_up(var, static_cast<std::uint32_t>(heap_.size()) - 1);
  }

  void bump(std::uint32_t var, double share = 1) {
    activity_[var] += increment_ * share;
    if (position_[var] != kAbsent) sift_up(var, position_[var]);
  }

  /// Ages all activities by making later bumps larger.
  void decay(double factor) {
    increment_ /= factor;
    if (increment_ < kRescaleAt) return;
    for (double& activity : activity_) activity /= kRescaleAt;
    increment_ /= kRescaleAt;
  }

  [[nodiscard]] bool empty() const { return heap_.empty(); }

  std::uint32_t pop() {
    const std::uint32_t top = heap_.front();
    const std::uint32_t last = heap_.back();
    heap_.pop_back();
    position_[top] = kAbsent;
    if (!heap_.empty()) sift_down(last);
    return top;
  }

 private:
  static constexpr std::uint32_t kAbsent = ~0U;
  static constexpr double kRescaleAt = 1e100;

  void place(std::uint32_t var, std::uint32_t at) {
    heap_[at] = var;
    position_[var] = at;
  }

  void sift_up(std::uint32_t var, std::uint32_t at) {
    while (at > 0 && activity_[heap_[(at - 1) / 2]] < activity_[var]) {
      place(heap_[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    place(var, at);
  }

  void sift_down(std::uint32_t var) {
    std::uint32_t at = 0;
    for (std::uint32_t child = 1; child < heap_.size(); child = 2 * at + 1) {
      if (child + 1 < heap_.size() && activity_[heap_[child + 1]] > activity_[heap_[child]])
        ++child;
      if (activity_[heap_[child]] <= activity_[var]) break;
      place(heap_[child], at);
      at = child;
    }
    place(var, at);
  }

  std::vector<double> activity_;
  std::vector<std::uint32_t> position_;
  std::vector<std::uint32_t> heap_;
  double increment_ = 1;
};

}  // namespace aula::cp
