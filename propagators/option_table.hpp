#pragma once

#include <array>

#include "cp/builder.hpp"

namespace aula::propagators {

/// Which options of one variable go badly with which of another, as bit sets from both sides.
class OptionPairs {
 public:
  template <typename Predicate>
  OptionPairs(int first_count, int second_count, Predicate go_badly)
      : counts_{first_count, second_count},
        words_{(second_count + 63) / 64, (first_count + 63) / 64},
        bits_(first_count * words_[0] + second_count * words_[1]) {
    for (int first = 0; first < first_count; ++first) {
      for (int second = 0; second < second_count; ++second) {
        if (!go_badly(first, second)) continue;
        bits_[offset(0, first) + second / 64] |= std::uint64_t{1} << (second % 64U);
        bits_[offset(1, second) + first / 64] |= std::uint64_t{1} << (first % 64U);
        ++bad_count_;
      }
    }
  }

  [[nodiscard]] bool none() const { return bad_count_ == 0; }
  [[nodiscard]] bool all() const { return bad_count_ == std::int64_t{counts_[0]} * counts_[1]; }
  [[nodiscard]] bool is_bad(int side, int option, std::size_t other) const {
    return ((row(side, option)[other / 64] >> (other % 64)) & 1U) != 0;
  }
  /// The other side's options that go badly with this one.
  [[nodiscard]] std::span<const std::uint64_t> row(int side, int option) const {
    return std::span(bits_).subspan(offset(side, option), words_.at(side));
  }

 private:
  [[nodiscard]] int offset(int side, int option) const {
    return side == 0 ? option * words_[0] : counts_[0] * words_[0] + option * words_[1];
  }

  std::array<int, 2> counts_;
  std::array<int, 2> words_;
  std::vector<std::uint64_t> bits_;
  std::int64_t bad_count_ = 0;
};

/// Exactly one literal of each list is true, by constraints posted elsewhere. If those two are a
/// bad pair, `flag` is true; give kFalse to forbid such pairs. It stands for a clause for each
/// pair.
void post_option_table(cp::Builder& builder, cp::Lits first, cp::Lits second, OptionPairs bad,
                       cp::Lit flag);

}  // namespace aula::propagators
