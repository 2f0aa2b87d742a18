#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cp/literal.hpp"

namespace aula::cp {

using ClauseRef = std::uint32_t;

/// Clauses of three or more literals, end to end in one array so that visiting one touches few
/// cache lines. Each has a header: its size, its LBD with a "recently used" count, and a position
/// in it.
class ClauseArena {
 public:
  /// The LBD of a clause of the model, which is never forgotten.
  static constexpr std::uint32_t kPermanent = 0;

  ClauseRef add(std::span<const Lit> lits, std::uint32_t lbd, std::uint32_t recency = 0) {
    const ClauseRef ref = end();
    words_.push_back(Lit::from_code(static_cast<std::uint32_t>(lits.size())));
    words_.emplace_back();
    words_.push_back(Lit::from_code(2));
    set_quality(ref, lbd, recency);
    words_.insert(words_.end(), lits.begin(), lits.end());
    return ref;
  }

  std::span<Lit> lits(ClauseRef ref) { return {&words_[ref + kHeader], words_[ref].code()}; }
  [[nodiscard]] std::uint32_t size(ClauseRef ref) const { return words_[ref].code(); }
  [[nodiscard]] std::uint32_t lbd(ClauseRef ref) const { return words_[ref + 1].code() / 4; }
  /// How many more clean-ups the clause survives without being used; at most 3.
  [[nodiscard]] std::uint32_t recency(ClauseRef ref) const { return words_[ref + 1].code() % 4; }
  void set_quality(ClauseRef ref, std::uint32_t lbd, std::uint32_t recency) {
    words_[ref + 1] = Lit::from_code(lbd * 4 + recency);
  }
  /// Where the last search for a literal to watch ended.
  [[nodiscard]] std::uint32_t resume_at(ClauseRef ref) const { return words_[ref + 2].code(); }
  void set_resume_at(ClauseRef ref, std::size_t at) {
    words_[ref + 2] = Lit::from_code(static_cast<std::uint32_t>(at));
  }

  [[nodiscard]] ClauseRef next(ClauseRef ref) const { return ref + kHeader + size(ref); }
  [[nodiscard]] ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }

 private:
  static constexpr std::uint32_t kHeader = 3;

  std::vector<Lit> words_;
};

}  // namespace aula::cp
