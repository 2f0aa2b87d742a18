#include "encoding/weekly/lit_mask.hpp"

#include <utility>

#include "model/weekly/rules/measures/day.hpp"

namespace aula::encoding {

using model::DayMask;

struct LitMask::Formula {
  enum class Kind { Source, Both, Shifted, Held, UntilLast };

  /// What is marked in a slot of the kinds that stand for one literal.
  Lit gate(Encoding& encoding, int slot, const LitMask& self) {
    if (gates.empty()) gates.resize(model::kMaxSlotsPerDay);
    if (model::has_slot(is_made, slot)) return gates[slot];
    is_made |= model::slot_run(slot, 1);
    if (kind == Kind::Source) return gates[slot] = source(slot);
    // These are the gates of Encoding::extent, so the two share them.
    Lit carried = self.at(encoding, kind == Kind::Held ? slot - 1 : slot + 1);
    if (carried != cp::kFalse) carried = encoding.shared_all_of({carried, ~b.at(encoding, slot)});
    if (carried == cp::kTrue) return gates[slot] = carried;
    return gates[slot] = encoding.shared_any_of({carried, a.at(encoding, slot)});
  }

  Kind kind;
  LitMask a{};
  LitMask b{};
  int shift = 0;
  std::function<Lit(int)> source{};
  DayMask is_made = 0;
  Lits gates{};
};

LitMask::LitMask(DayMask certain, DayMask possible, Formula formula)
    : certain_(certain), possible_(possible) {
  if (certain != possible) formula_ = std::make_shared<Formula>(std::move(formula));
}

LitMask::LitMask(DayMask certain, DayMask possible, std::function<Lit(int)> source)
    : LitMask(certain, certain | possible,
              Formula{.kind = Formula::Kind::Source, .source = std::move(source)}) {}

LitMask::LitMask(Lits slots) : LitMask() {
  for (int slot = 0; slot < std::ssize(slots); ++slot) {
    if (slots[slot] == cp::kTrue) certain_ |= model::slot_run(slot, 1);
    if (slots[slot] != cp::kFalse) possible_ |= model::slot_run(slot, 1);
  }
  *this = LitMask(certain_, possible_, [lits = std::move(slots)](int slot) { return lits[slot]; });
}

Lit LitMask::at(Encoding& encoding, int slot) const {
  if (slot < 0 || slot >= model::kMaxSlotsPerDay || !model::has_slot(possible_, slot))
    return cp::kFalse;
  if (model::has_slot(certain_, slot)) return cp::kTrue;
  // A conjunction is the negation of one wide disjunction, however deeply it is nested.
  Lits ways;
  add_ways(encoding, slot, is_negated_, ways);
  const Lit any = encoding.shared_any_of(std::move(ways));
  return is_negated_ ? any : ~any;
}

Lits LitMask::marked(Encoding& encoding) const {
  Lits marks;
  for (DayMask left = possible_; left != 0; left &= left - 1)
    marks.push_back(at(encoding, std::countr_zero(left)));
  std::erase(marks, cp::kFalse);
  return marks;
}

void LitMask::add_ways(Encoding& encoding, int slot, bool value, Lits& ways) const {
  if (model::has_slot(certain_, slot) == model::has_slot(possible_, slot)) {
    ways.push_back(cp::constant(model::has_slot(certain_, slot) == value));
    return;
  }
  const bool wanted = value != is_negated_;
  Formula& formula = *formula_;
  if (formula.kind == Formula::Kind::Shifted) {
    formula.a.add_ways(encoding, slot - formula.shift, wanted, ways);
  } else if (formula.kind != Formula::Kind::Both) {
    const Lit marked = formula.gate(encoding, slot, is_negated_ ? ~*this : *this);
    ways.push_back(wanted ? marked : ~marked);
  } else if (wanted) {
    ways.push_back(value ? at(encoding, slot) : ~at(encoding, slot));
  } else {
    formula.a.add_ways(encoding, slot, false, ways);
    formula.b.add_ways(encoding, slot, false, ways);
  }
}

void LitMask::forbid(Encoding& encoding) const {
  for (DayMask left = possible_; left != 0; left &= left - 1) {
    Lits clause;
    add_ways(encoding, std::countr_zero(left), false, clause);
    encoding.builder().add_clause(clause);
  }
}

LitMask operator~(LitMask mask) {
  mask.certain_ = ~std::exchange(mask.possible_, ~mask.certain_);
  mask.is_negated_ = !mask.is_negated_;
  return mask;
}

LitMask operator&(const LitMask& a, const LitMask& b) {
  if (a.formula_ && a.formula_ == b.formula_) return a.is_negated_ == b.is_negated_ ? a : LitMask();
  if ((a.possible_ & ~b.certain_) == 0) return a;
  if ((b.possible_ & ~a.certain_) == 0) return b;
  return {a.certain_ & b.certain_, a.possible_ & b.possible_,
          LitMask::Formula{.kind = LitMask::Formula::Kind::Both, .a = a, .b = b}};
}

LitMask operator|(const LitMask& a, const LitMask& b) {
  return ~(~a & ~b);
}

LitMask later(const LitMask& mask, int slots) {
  return {model::later(mask.certain_, slots), model::later(mask.possible_, slots),
          LitMask::Formula{.kind = LitMask::Formula::Kind::Shifted, .a = mask, .shift = slots}};
}

LitMask earlier(const LitMask& mask, int slots) {
  return {model::earlier(mask.certain_, slots), model::earlier(mask.possible_, slots),
          LitMask::Formula{.kind = LitMask::Formula::Kind::Shifted, .a = mask, .shift = -slots}};
}

LitMask until_last(const LitMask& mask) {
  return {model::until_last(mask.certain_), model::until_last(mask.possible_),
          LitMask::Formula{.kind = LitMask::Formula::Kind::UntilLast, .a = mask}};
}

LitMask held(const LitMask& on, const LitMask& off) {
  return {model::held(on.certain_, off.possible_), model::held(on.possible_, off.certain_),
          LitMask::Formula{.kind = LitMask::Formula::Kind::Held, .a = on, .b = off}};
}

LitMask from_first(const LitMask& mask) {
  return held(mask, LitMask());
}

LitMask only_slot(const LitMask& mask, int slot) {
  return mask & model::only_slot(~DayMask{0}, slot);
}

}  // namespace aula::encoding
