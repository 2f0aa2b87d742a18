#pragma once

// Lectures that required rules tie together, such as three at the same hour and two days apart,
// can hardly move alone: each would break a rule on its way. They form a bundle, whose options
// list the joint starts at which they break nothing among themselves. A move weighs all options.

#include <optional>
#include <vector>

#include "search/weekly/local/state.hpp"

namespace aula::search::weekly::local {

struct Bundle {
  [[nodiscard]] int option_count() const {
    return static_cast<int>(starts.size() / lectures.size());
  }

  std::vector<int> lectures;  ///< Each is tied to an earlier one.
  std::vector<Start> starts;  ///< By lecture, and then by option.
};

/// Works each bundle out when it is first asked for.
class Bundles {
 public:
  explicit Bundles(State& state) : state_(state), draft_(state.draft()) {}

  /// Null for a lecture without ties, and for a bundle with too many lectures or options to weigh
  /// at each move. Chains shift those as a whole.
  const Bundle* of(int lecture) {
    return state_.tied_to(draft_.lectures[lecture].course).empty() ? nullptr : of_tied(lecture);
  }

 private:
  const Bundle* of_tied(int lecture);
  void gather(int lecture);
  /// Nothing for a single lecture, or if listing them would take too long.
  std::vector<Start> list_options(const std::vector<int>& lectures);

  State& state_;
  const Draft& draft_;
  int edition_ = kNone;
  std::vector<Bundle> bundles_;
  std::vector<int> of_lecture_;
};

}  // namespace aula::search::weekly::local
