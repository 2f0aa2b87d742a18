#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace aula::cp {

using Weight = std::int64_t;

/// A Boolean variable or its negation. Variable 0 is the constant true.
class Lit {
 public:
  /// The constant false.
  constexpr Lit() = default;
  static constexpr Lit from_code(std::uint32_t code) { return Lit(code); }
  static constexpr Lit positive(std::uint32_t var) { return Lit(var * 2); }

  [[nodiscard]] constexpr std::uint32_t code() const { return code_; }
  [[nodiscard]] constexpr std::uint32_t var() const { return code_ / 2; }
  [[nodiscard]] constexpr bool is_negated() const { return (code_ & 1U) != 0; }
  [[nodiscard]] constexpr bool is_constant() const { return var() == 0; }
  constexpr Lit operator~() const { return Lit(code_ ^ 1U); }
  friend constexpr auto operator<=>(Lit, Lit) = default;

 private:
  explicit constexpr Lit(std::uint32_t code) : code_(code) {}
  std::uint32_t code_ = 1;
};

constexpr Lit kTrue = Lit::positive(0);
constexpr Lit kFalse = ~kTrue;

constexpr Lit constant(bool value) {
  return value ? kTrue : kFalse;
}

using Lits = std::vector<Lit>;

/// `weight` is paid when `lit` is true.
struct Term {
  Lit lit;
  Weight weight = 0;
};

/// A constant plus terms of positive weight.
struct Objective {
  /// The terms from the last source's end up to `end` come from one rule, which reads these Sites.
  struct Source {
    std::size_t end;
    std::vector<int> sites;
  };

  Weight offset = 0;
  std::vector<Term> terms;
  std::vector<Source> sources{};

  /// Gives the terms that have no source yet one. No sites stands for any.
  void attribute_to(const std::vector<int>& sites) {
    if (terms.size() > (sources.empty() ? 0 : sources.back().end))
      sources.push_back({terms.size(), sites});
  }

  void add(const Objective& more) {
    offset += more.offset;
    if (!more.sources.empty()) attribute_to({});
    for (const Source& source : more.sources)
      sources.push_back({terms.size() + source.end, source.sites});
    terms.insert(terms.end(), more.terms.begin(), more.terms.end());
  }

  void add(Lit lit, Weight weight) {
    if (lit == kTrue) {
      offset += weight;
    } else if (lit != kFalse && weight > 0) {
      terms.push_back({lit, weight});
    }
  }
};

/// A read-only view of which literals hold: one flag for each literal code.
class Assignment {
 public:
  explicit Assignment(const std::uint8_t* holds = nullptr) : holds_(holds) {}

  [[nodiscard]] bool is_true(Lit lit) const { return holds_[lit.code()] != 0; }
  [[nodiscard]] bool is_false(Lit lit) const { return is_true(~lit); }
  [[nodiscard]] bool is_open(Lit lit) const { return !is_true(lit) && !is_false(lit); }

  [[nodiscard]] Weight sum(const Objective& objective) const {
    Weight total = objective.offset;
    for (const Term& term : objective.terms) total += is_true(term.lit) ? term.weight : 0;
    return total;
  }

 protected:
  void view(const std::uint8_t* holds) { holds_ = holds; }

 private:
  const std::uint8_t* holds_;
};

}  // namespace aula::cp
