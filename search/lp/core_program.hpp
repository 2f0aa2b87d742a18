#pragma once

// The LP over a prover's cores and its model's own rows. Core search spends each term's weight on
// the first cores that it meets. The LP shares the weights out anew, which is a fractional hitting
// set, and adds what the rows can count. Once it has converged, its bound is at least either's.

#include "propagators/linear_program.hpp"
#include "search/cores/core_search.hpp"

namespace aula::search {

class CoreProgram {
 public:
  CoreProgram(cp::Relaxation relaxation, const std::atomic<bool>& stop)
      : relaxation_(std::move(relaxation)), stop_(stop) {}

  /// Takes in the cores and fixed literals since the last time, and goes on from the last point.
  void begin(CoreSearch& cores, cp::Engine& engine);
  /// After begin(): throws cp::Unsound if the LP can show that the engine's witness breaks a row,
  /// or costs more than `cost`.
  void verify_witness(const cp::Audit& audit, cp::Weight cost) const;
  [[nodiscard]] bool is_running() const { return is_running_; }
  /// One round of iterations. It stops running once the bound has stopped climbing.
  void improve();
  /// No solution costs less.
  [[nodiscard]] cp::Weight bound() const {
    return program_ ? std::min(program_->bound(), excluded_from_) : 0;
  }
  [[nodiscard]] cp::Work work() const { return work_; }

 private:
  /// The engine's later variables come after the relaxation's own columns.
  [[nodiscard]] cp::Lit column_of(cp::Lit lit) const;
  [[nodiscard]] std::vector<cp::Term> in_columns(std::vector<cp::Term> terms) const;
  /// An assignment of the columns, from the engine's literals that hold.
  [[nodiscard]] std::vector<std::uint8_t> flags_of(const std::function<bool(cp::Lit)>& holds) const;

  cp::Relaxation relaxation_;
  const std::atomic<bool>& stop_;
  std::unique_ptr<propagators::LinearProgram> program_;
  cp::Objective cost_;
  std::uint32_t codes_ = 0;  // Of the engine's literals.
  std::vector<std::uint8_t> root_;
  cp::Weight excluded_from_ = kInfinite;  // The root and the rows may lack solutions this dear.
  bool is_running_ = false;
  cp::Work work_ = 0;
};

}  // namespace aula::search
