#pragma once

// A day's slots with a literal for each, on which a measure is encoded just as it is evaluated on
// bits (model/weekly/rules/measures/day.hpp).
//
// The operations only record a formula, and work out on plain bits which slots are certainly and
// which possibly marked. Gates are made when a slot in between is asked for. So a day that is
// fixed, or a rule that cannot bind, costs a few bit operations and adds nothing to the model.

#include <functional>
#include <memory>

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

class LitMask {
 public:
  /// A constant.
  LitMask(model::DayMask bits = 0) : certain_(bits), possible_(bits) {}
  /// `source` is asked only for the slots that are possible but not certain.
  LitMask(model::DayMask certain, model::DayMask possible, std::function<Lit(int)> source);
  explicit LitMask(Lits slots);

  [[nodiscard]] model::DayMask certain() const { return certain_; }
  [[nodiscard]] model::DayMask possible() const { return possible_; }
  /// Whether the slot is marked.
  Lit at(Encoding& encoding, int slot) const;
  /// A literal for each slot that may be marked.
  Lits marked(Encoding& encoding) const;
  /// Requires that no slot is marked, by clauses that need no gate for the marks themselves.
  void forbid(Encoding& encoding) const;

  friend LitMask operator~(LitMask mask);
  friend LitMask operator&(const LitMask& a, const LitMask& b);
  friend LitMask later(const LitMask& mask, int slots);
  friend LitMask earlier(const LitMask& mask, int slots);
  friend LitMask until_last(const LitMask& mask);
  friend LitMask held(const LitMask& on, const LitMask& off);

 private:
  struct Formula;

  LitMask(model::DayMask certain, model::DayMask possible, Formula formula);
  /// Appends literals of which one is true exactly when the slot's mark is `value`.
  void add_ways(Encoding& encoding, int slot, bool value, Lits& ways) const;

  model::DayMask certain_;
  model::DayMask possible_;
  std::shared_ptr<Formula> formula_;  // Null for a constant.
  bool is_negated_ = false;
};

LitMask operator~(LitMask mask);
LitMask operator&(const LitMask& a, const LitMask& b);
LitMask operator|(const LitMask& a, const LitMask& b);
LitMask from_first(const LitMask& mask);
LitMask only_slot(const LitMask& mask, int slot);

}  // namespace aula::encoding
