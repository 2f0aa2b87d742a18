#pragma once

// Lazy clause generation: a CDCL solver whose propagators explain their inferences as clauses.
// Between calls to solve() the engine is at the root, where variables, clauses and propagators may
// be added; what it has learnt stays valid, since the model only grows.

#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "cp/activity.hpp"
#include "cp/audit.hpp"
#include "cp/builder.hpp"
#include "cp/clause_arena.hpp"
#include "cp/restarts.hpp"
#include "cp/small_list.hpp"

namespace aula::cp {

/// Counted effort, roughly one unit for each literal, watch or clause visited. It repeats exactly
/// from run to run, which time does not.
using Work = std::int64_t;

enum class Outcome {
  Satisfiable,
  Unsatisfiable,
  Unknown,
  Plausible,  ///< The literals that were said to be enough are settled without a conflict.
};

/// What one call to solve() may spend.
struct Effort {
  Work work = std::numeric_limits<Work>::max() / 2;
  std::int64_t conflicts = std::numeric_limits<std::int64_t>::max() / 2;
};

class Engine final : public Builder, private Context {
 public:
  Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  /// To be called before the first search.
  void tune(const Tuning& tuning);

  void add_clause(std::span<const Lit> clause) override;
  void add_propagator(std::shared_ptr<const Propagator> propagator) override;
  /// Runs the deferred propagators again, for when the bound of one has been tightened.
  void wake_deferred();

  /// Looks for a solution in which the assumptions hold. A caller that only wants refutations can
  /// name literals that are `enough` to settle, which spares it the rest of a large model.
  Outcome solve(std::span<const Lit> assumptions = {}, Effort effort = {},
                std::span<const Lit> enough = {});
  /// The same, but after Unknown the search stays where it is, so that resume() loses nothing.
  /// Any call that changes the model ends the pause; root() must not be read during one.
  Outcome solve_or_pause(std::span<const Lit> assumptions, Effort effort,
                         std::span<const Lit> enough = {});
  [[nodiscard]] bool paused() const { return level() > 0; }
  Outcome resume(Effort effort);
  /// After Satisfiable: the solution.
  [[nodiscard]] Assignment solution() const { return Assignment(solution_.data()); }
  [[nodiscard]] const std::vector<std::uint8_t>& solution_flags() const { return solution_; }
  /// After Unsatisfiable: assumptions that cannot hold together; the last assumed first; none if
  /// the model is infeasible.
  [[nodiscard]] const Lits& core() const { return core_; }
  /// Propagates at the root; false if the model is infeasible.
  bool simplify();
  /// What holds in every solution, as far as is known.
  [[nodiscard]] Assignment root() const { return Assignment(holds_.data()); }

  /// Tries `lit` first the next time its variable is branched on.
  void prefer(Lit lit) { phase_[lit.var()] = target_[lit.var()] = lit; }
  /// The literal of each variable that it had last, or was told to prefer.
  [[nodiscard]] Lits preferences() const { return phase_; }
  /// Prefers as many of the literals as fit together, in order, and all that they imply. Returns
  /// those that fit.
  Lits prefer_together(std::span<const Lit> lits);
  /// Moves the variable up the branching order by `share` of a conflict.
  void promote(Lit lit, double share) { order_.bump(lit.var(), share); }

  /// Has `choose` make the decisions: an open literal, or kFalse to leave one to the engine.
  void branch_with(std::function<Lit()> choose) { choose_ = std::move(choose); }
  /// Shows `listener` each learnt clause of at most `longest` literals. It may not call the engine.
  void on_learnt(std::size_t longest, ClauseListener listener) {
    longest_announced_ = longest;
    announce_ = std::move(listener);
  }

  void charge(Work work) override { work_ += work; }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] std::int64_t conflicts() const { return conflicts_; }
  [[nodiscard]] std::int64_t propagations() const { return propagations_; }
  [[nodiscard]] std::size_t variable_count() const { return level_.size(); }
  /// Whether the engine made the variable for its own use. It may be left open in a solution.
  [[nodiscard]] bool is_internal(Lit lit) const { return is_abbreviation_[lit.var()]; }
  /// A hash of the clauses and watches that have been added, in order. Engines that agree on it
  /// were given the same model, and so mean the same by a literal.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  Audit& audit() { return audit_; }

 private:
  /// Why a literal is true, in one word.
  struct Reason {
    enum Kind : std::uint8_t { Decision, Pair, Clause, Stored, Lazy };
    static constexpr std::uint32_t kKindBits = 3;
    // Pair: two true literals (the constant stands in for a missing one). Clause: its reference.
    // Stored: size and offset in stored_reasons_. Lazy: propagator and hint.
    std::uint32_t kind : kKindBits = Decision;
    std::uint32_t first : 32 - kKindBits = 0;
    std::uint32_t second = 0;
  };
  struct Watch {
    Lit blocker;
    ClauseRef clause;
  };
  struct Subscription {
    std::uint32_t propagator;
    std::uint32_t watch;
    Weight weight;
  };
  /// What is left of a clause of two, or of one of the model's own of three, once a literal is
  /// false.
  struct Rest {
    Lit first;
    Lit second;  // kFalse in a clause of two.
  };
  /// All that has to be looked at when a literal becomes true, in two cache lines.
  struct Listeners {
    SmallList<Subscription, 1> subscriptions;
    SmallList<Watch, 2> watches;
    SmallList<Rest, 9> short_clauses;
  };
  struct Posted {
    Weight load;
    Weight threshold;
    const Propagator* propagator;
    bool deferred;
    bool queued;
  };
  struct Level {
    std::uint32_t trail_size;
    std::uint32_t stored_size;
  };
  struct Definition {
    ClauseRef clause;
    Lit abbreviation;
  };
  enum Mark : std::uint8_t { Unmarked, InClause, Redundant, Needed };

  /// All assumptions share one level, so that thousands of them cost no more than their effects.
  static constexpr std::uint32_t kAssumptionLevel = 1;
  static constexpr std::uint64_t kHashFactor = 0x9E3779B97F4A7C15ULL;

  // engine.cpp
  Lit make_bool() override;
  void attach(std::span<const Lit> clause, std::uint32_t lbd, std::uint32_t recency);
  [[nodiscard]] std::uint32_t level() const { return static_cast<std::uint32_t>(levels_.size()); }
  void note_posted(std::uint64_t value) { fingerprint_ = (fingerprint_ + value + 1) * kHashFactor; }
  void open_level();
  void backtrack(std::uint32_t to_level);
  void assign(Lit lit, Reason reason) {
    AULA_ASSERT(!is_false(lit));
    holds_[lit.code()] = 1;
    level_[lit.var()] = level();
    position_[lit.var()] = static_cast<std::uint32_t>(trail_.size());
    reason_[lit.var()] = reason;
    trail_.push_back(lit);
    __builtin_prefetch(&listeners_[lit.code()]);
    __builtin_prefetch(&listeners_[lit.code()].short_clauses);
  }

  // propagate.cpp. On a conflict these return false and leave true literals in conflict_.
  bool propagate();
  bool propagate_literal(Lit lit);
  bool propagate_clauses(Lit lit);
  bool notify(const Subscription& subscription);
  bool run(std::uint32_t propagator, std::uint32_t watch);
  bool imply(Lit lit, std::span<const Lit> because) override;
  bool imply_lazily(Lit lit, std::uint32_t hint) override;
  void audit_inference(Lit lit, std::span<const Lit> because);

  // analyze.cpp
  template <typename Visit>
  bool for_each_cause(Lit lit, Visit visit);
  void learn_from_conflict();
  void derive_first_uip();
  void minimise_learnt();
  void shrink_learnt();
  Lit dominator_of(std::span<const Lit> block);
  bool is_redundant(Lit lit, int depth);
  std::uint32_t lbd_of(std::span<const Lit> clause);
  void refresh(ClauseRef clause);
  void extract_core();

  // abbreviate.cpp
  void abbreviate_learnt();
  void drop_unused_definitions(std::vector<bool>& dropped);

  // search.cpp
  Outcome search(Effort effort);
  bool assume();
  bool resolve_conflict();
  bool has_settled_enough();
  bool decide();
  void branch_on(std::uint32_t var);
  void update_target();

  // reduce.cpp
  [[nodiscard]] bool reduce_due() const { return conflicts_ >= reduce_at_; }
  void reduce();

  std::vector<std::uint8_t> holds_;
  std::vector<Listeners> listeners_;
  std::vector<std::uint32_t> level_;
  std::vector<std::uint32_t> position_;
  std::vector<Reason> reason_;
  Lits trail_;
  std::size_t propagated_ = 0;
  std::vector<Level> levels_;
  Lits stored_reasons_;
  ClauseArena clauses_;
  bool infeasible_ = false;
  std::uint64_t fingerprint_ = 0;

  std::vector<std::shared_ptr<const Propagator>> owned_;
  std::vector<Posted> posted_;
  std::vector<Subscription> missed_;  // Watches that were true before their propagator came.
  std::vector<std::uint32_t> deferred_;
  std::uint32_t running_ = 0;

  Tuning tuning_;
  std::function<Lit()> choose_;
  ClauseListener announce_;
  std::size_t longest_announced_ = 0;
  ActivityHeap order_;
  Lits phase_;
  Lits target_;
  std::size_t target_size_ = 0;
  Restarts restarts_;
  std::int64_t reduce_at_ = 0;
  std::int64_t reductions_ = 0;

  Lits enough_;
  std::size_t settled_ = 0;      // So many of those, from the first on, are not open.
  int decisions_to_wander_ = 0;  // By activity, before it turns to the rest of them.

  Lits assumptions_;
  std::vector<bool> is_abbreviation_;
  std::vector<Definition> definitions_;  // In the arena's order.
  Lits spare_abbreviations_;
  Lits off_trail_;  // Abbreviations made since the assumptions were.

  Lits conflict_;
  Lits learnt_;
  Lits scratch_;
  Lits block_;
  std::vector<bool> is_in_block_;
  std::vector<Mark> mark_;
  std::vector<std::uint32_t> marked_;
  std::vector<std::int64_t> level_stamp_;
  std::int64_t stamp_ = 0;

  std::vector<std::uint8_t> solution_;
  Lits core_;
  Work work_ = 0;
  std::int64_t conflicts_ = 0;
  std::int64_t propagations_ = 0;
  Audit audit_;
};

}  // namespace aula::cp
