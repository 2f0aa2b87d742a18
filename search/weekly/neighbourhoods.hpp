#pragma once

// The weekly problem's side of LNS. A step builds a model of the freed meetings alone, so it costs
// the same in a university as in a faculty.

#include "propagators/weighted_sum.hpp"
#include "search/local/lns.hpp"
#include "search/weekly/lcg_model.hpp"
#include "search/weekly/selection.hpp"

namespace aula::search::weekly {

class LectureNeighbourhoods final : public Neighbourhoods {
 public:
  /// `copy` numbers the job's LNS workers, whose steps differ in length.
  LectureNeighbourhoods(Job& job, double share, std::uint64_t seed, int copy = 0);

  [[nodiscard]] double share() const override;
  [[nodiscard]] int selector_count() const override;
  [[nodiscard]] int full_size() const override { return static_cast<int>(current_.size()); }
  Attempt attempt(int selector, int size) override;

 private:
  void adopt(model::Schedule schedule, Cost cost);
  std::vector<bool> choose(int selector, int size);
  Attempt solve_part(const std::vector<bool>& free);
  Attempt solve_within_whole(const std::vector<bool>& free);

  Job& job_;
  double share_;
  int conflicts_;  // For a step.
  cp::Random random_;
  Selection selection_;
  model::Schedule current_;
  Cost cost_ = kInfinite;
  int line_ = 0;

  // Under an extension, whose constraints only the whole model has.
  std::unique_ptr<LcgModel> whole_;
  std::shared_ptr<propagators::WeightedSum> whole_cost_;
  Cost whole_offset_ = 0;
};

}  // namespace aula::search::weekly
