#pragma once

#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace aula::search {

/// Grows a closely knit set from a seed: those inside pull at others, and the most pulled is next.
class Frontier {
 public:
  Frontier(std::size_t count, int seed) : pull_(count), is_inside_(count) {
    waiting_.emplace(1, seed);
  }

  /// Nothing if all that were pulled are inside.
  std::optional<int> take_next() {
    while (!waiting_.empty() && is_inside_[waiting_.top().second]) waiting_.pop();
    if (waiting_.empty()) return std::nullopt;
    const int next = waiting_.top().second;
    waiting_.pop();
    is_inside_[next] = true;
    return next;
  }

  /// Adds to the pull on one that is still outside.
  void pull(int other, double strength) { waiting_.emplace(pull_[other] += strength, other); }
  [[nodiscard]] bool is_inside(int member) const { return is_inside_[member]; }
  [[nodiscard]] bool is_empty() const { return waiting_.empty(); }

 private:
  std::vector<double> pull_;
  std::vector<bool> is_inside_;
  std::priority_queue<std::pair<double, int>> waiting_;
};

}  // namespace aula::search
