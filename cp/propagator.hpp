#pragma once

// Propagators keep no state of their own, so one object serves the LCG engine and every copy of a
// Gecode space. The one running total that they need, the load, is kept for them by the engine.

#include <initializer_list>
#include <span>
#include <string_view>

#include "cp/literal.hpp"

namespace aula::cp {

/// What a propagator may do while it filters. Each inference returns false on a conflict, and the
/// propagator must then return false at once. Inferring kFalse reports a conflict.
class Context : public Assignment {
 public:
  /// The summed weight of the watched literals that are true, as far as they have been seen.
  [[nodiscard]] Weight load() const { return load_; }

  /// `because` holds true literals that entail `lit`.
  bool infer(Lit lit, std::span<const Lit> because) { return is_true(lit) || imply(lit, because); }
  bool infer(Lit lit, std::initializer_list<Lit> because) {
    return infer(lit, std::span(because.begin(), because.size()));
  }
  /// For long reasons: Propagator::explain gets `hint` if conflict analysis ever asks.
  bool infer_lazily(Lit lit, std::uint32_t hint) { return is_true(lit) || imply_lazily(lit, hint); }

  /// Counts work beyond the few steps that the engine assumes a propagator takes.
  virtual void charge(std::int64_t /*work*/) {}

  /// If all literals but one are false, infers that one.
  template <std::size_t Size>
  bool enforce_clause(const Lit (&clause)[Size]) {  // NOLINT(*-avoid-c-arrays): deduces the size
    Lit because[Size];                              // NOLINT(*-avoid-c-arrays)
    std::size_t count = 0;
    Lit left = kFalse;
    for (const Lit lit : clause) {
      if (is_false(lit)) {
        because[count++] = ~lit;
      } else if (left == kFalse || left == lit) {
        left = lit;
      } else {
        return true;
      }
    }
    return infer(left, std::span<const Lit>(because, count));
  }

  /// Filters `head` <-> a and b and c.
  bool enforce_conjunction(Lit head, Lit a, Lit b, Lit c) {
    if (is_true(head)) return infer(a, {head}) && infer(b, {head}) && infer(c, {head});
    if (is_false(a)) return infer(~head, {~a});
    if (is_false(b)) return infer(~head, {~b});
    if (is_false(c)) return infer(~head, {~c});
    return enforce_clause({head, ~a, ~b, ~c});
  }

 protected:
  ~Context() = default;
  void set_load(Weight load) { load_ = load; }

 private:
  virtual bool imply(Lit lit, std::span<const Lit> because) = 0;
  virtual bool imply_lazily(Lit lit, std::uint32_t hint) = 0;

  Weight load_ = 0;
};

/// What a propagator may see while it explains: the state just before the inference.
class History {
 public:
  History(Assignment now, const std::uint32_t* position_of_var, std::uint32_t position)
      : now_(now), position_of_var_(position_of_var), position_(position) {}

  [[nodiscard]] bool was_true(Lit lit) const {
    return now_.is_true(lit) && position_of_var_[lit.var()] < position_;
  }

 private:
  Assignment now_;
  const std::uint32_t* position_of_var_;
  std::uint32_t position_;
};

/// When a propagator wants to run.
struct Wiring {
  /// It runs when one of these literals becomes true, which adds the weight to its load. Every
  /// variable that it reads or sets appears here or in `also_uses`.
  std::vector<Term> watches;
  Lits also_uses;
  /// It sleeps while its load is below this.
  Weight threshold = 0;
  /// It runs once the clauses and the cheap propagators are done, instead of once for each watch.
  bool deferred = false;

  void watch(Lit lit, Weight weight = 1) { watches.push_back({lit, weight}); }
  void watch_both_ways(Lit lit) {
    watch(lit);
    watch(~lit);
  }
};

class Propagator {
 public:
  virtual ~Propagator() = default;

  [[nodiscard]] virtual std::string_view name() const = 0;
  [[nodiscard]] virtual Wiring wiring() const = 0;
  /// `watch` is the position in Wiring::watches of the literal that became true; 0 when deferred.
  virtual bool propagate(Context& context, std::uint32_t watch) const = 0;
  /// Appends the reason for an inference made by infer_lazily.
  virtual void explain(const History& /*before*/, std::uint32_t /*hint*/, Lits& /*because*/) const {
  }
  /// The checker: whether these literals alone already break the constraint. It shares no logic
  /// with the filtering, and judges each reason together with the negated inference.
  [[nodiscard]] virtual bool refutes(const Assignment& partial) const = 0;
};

/// For checkers: whether the assignment contradicts `head` <-> a and b and c.
inline bool refutes_conjunction(const Assignment& partial, Lit head, Lit a, Lit b, Lit c) {
  const bool all_true = partial.is_true(a) && partial.is_true(b) && partial.is_true(c);
  const bool one_false = partial.is_false(a) || partial.is_false(b) || partial.is_false(c);
  return (partial.is_false(head) && all_true) || (partial.is_true(head) && one_false);
}

}  // namespace aula::cp
