#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cp/literal.hpp"

namespace aula::cp {

using ClauseRef = std::uint32_t;

/// Clauses of three or more literals, end to end in one array so that visiting one touches few
/// cache lines. Each has two header words: its size, and its LBD with a "recently used" count.
class ClauseArena {
 public:
  /// The LBD of a clause of the model, which is never forgotten.
  static constexpr std::uint32_t kPermanent = 0;

  ClauseRef add(std::span<const Lit> lits, std::uint32_t lbd, std::uint32_t recency = 0) {
    const ClauseRef ref = end();
    words_.push_back(Lit::from_code(static_cast<std::uint32_t>(lits.size())));
    words_.emplace_back();
    set_quality(ref, lbd, recency);
    words_.insert(words_.end(), lits.begin(), lits.end());
    return ref;
  }

  std::span<Lit> lits(ClauseRef ref) { return {&words_[ref + 2], words_[ref].code()}; }
  [[nodiscard]] std::uint32_t size(ClauseRef ref) const { return words_[ref].code(); }
  [[nodiscard]] std::uint32_t lbd(ClauseRef ref) const { return words_[ref + 1].code() / 4; }
  /// How many more clean-ups the clause survives without being used; at most 3.
  [[nodiscard]] std::uint32_t recency(ClauseRef ref) const { return words_[ref + 1].code() % 4; }
  void set_quality(ClauseRef ref, std::uint32_t lbd, std::uint32_t recency) {
    words_[ref + 1] = Lit::from_code(lbd * 4 + recency);
  }

  [[nodiscard]] ClauseRef next(ClauseRef ref) const { return ref + 2 + size(ref); }
  [[nodiscard]] ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }

 private:
  std::vector<Lit> words_;
};

}  // namespace aula::cp
