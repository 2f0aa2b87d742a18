#pragma once

// Core-guided search on the whole job: the first timetable, then the bound, then the proof.
//
// With two phases it first minimises without the soft compactness rules (schedule). It then adds
// them to the same engine (compact), so its learnt clauses, cores and bound all carry over.
//
// Rooms start out counted by pool. Where they carry cost that is a relaxation; once it is solved
// without closing the gap, or if seating proves hard, the search starts over with room variables.

#include "search/core_search.hpp"
#include "search/portfolio.hpp"
#include "search/weekly/lcg_model.hpp"

namespace aula::search::weekly {

class Prover final : public Worker {
 public:
  /// The lead prover follows the configured strategy; others search in a single phase.
  Prover(Job& job, std::uint64_t seed, bool leads) : job_(job), random_(seed), leads_(leads) {}

  [[nodiscard]] std::string name() const override { return "prover"; }
  [[nodiscard]] double share() const override;
  Work step(Work quota) override;

 private:
  void build();

  void start_over_with_rooms();

  void begin_compact_phase();
  void extend_objective();
  void try_start();
  void find_first_timetable(Work quota);
  void raise_bound(Work quota);
  void rule_out_dear_places(Cost limit);
  /// Returns whether the engine's solution could be seated, or did not need to be.
  bool submit_solution(bool is_optimum);
  [[nodiscard]] bool is_relaxation() const;
  [[nodiscard]] Work work() const { return past_work_ + (model_ ? model_->work() : 0); }

  Job& job_;
  cp::Random random_;
  bool leads_;
  bool room_variables_ = false;
  bool compact_ = false;
  std::unique_ptr<LcgModel> model_;
  std::unique_ptr<CoreSearch> cores_;
  std::int64_t next_guidance_ = 0;
  Cost floors_used_for_ = kInfinite;
  Work past_work_ = 0;
  Work work_at_last_gain_ = 0;
};

}  // namespace aula::search::weekly
