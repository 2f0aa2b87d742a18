#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "cp/assert.hpp"
#include "cp/propagator.hpp"

namespace aula::cp {

using ClauseListener = std::function<void(std::span<const Lit>)>;

/// The engine's self-checks. They cost nothing while switched off.
class Audit {
 public:
  /// Have every inference of every propagator checked.
  void check_reasons(bool on) { checks_reasons_ = on || kAlwaysChecksReasons; }
  [[nodiscard]] bool checks_reasons() const { return checks_reasons_; }
  /// Throws Unsound unless the reason's literals are true now and entail the inference.
  void verify_reason(const Propagator& propagator, const Assignment& now, std::size_t lit_count,
                     Lit inferred, std::span<const Lit> because);

  /// Names a solution that nothing may exclude: one flag for each literal code.
  void set_witness(std::vector<std::uint8_t> holds) { witness_ = std::move(holds); }
  void drop_witness() { witness_.clear(); }
  [[nodiscard]] bool has_witness() const { return !witness_.empty(); }
  [[nodiscard]] bool witness_satisfies(Lit lit) const;
  /// Gives the witness its value for a variable made after it was set.
  void extend_witness(Lit true_lit);
  /// Makes `defined` true in the witness exactly when all of `lits` are false. It is left open if
  /// that hangs on a literal which the witness has no value for.
  void define_as_none_of(Lit defined, std::span<const Lit> lits);
  /// Throws Unsound, naming `what`, if the witness makes every literal false.
  void verify_keeps_witness(std::span<const Lit> clause, std::string_view what) const;

  /// Shows `listener` every added clause, and as a clause every reason that the engine relies on,
  /// many of them more than once. All its cores follow from those. It switches the checks on.
  void keep_transcript(ClauseListener listener) {
    transcript_ = std::move(listener);
    checks_reasons_ = true;
  }
  void transcribe(std::span<const Lit> clause) const {
    if (transcript_) transcript_(clause);
  }
  void transcribe_reason(Lit inferred, std::span<const Lit> because) const;

 private:
#ifdef AULA_CHECK_ALL_REASONS
  static constexpr bool kAlwaysChecksReasons = true;
#else
  static constexpr bool kAlwaysChecksReasons = false;
#endif

  [[nodiscard]] bool witness_falsifies(std::span<const Lit> clause) const;

  bool checks_reasons_ = kAlwaysChecksReasons;
  std::vector<std::uint8_t> scratch_;
  std::vector<std::uint8_t> witness_;
  ClauseListener transcript_;
};

}  // namespace aula::cp
