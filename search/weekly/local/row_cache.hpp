#pragma once

// A rule's own definition judges one place at a time, which is too slow for all starts at every
// step. But the same few cases come up again and again, such as "a lecture of two slots joins a day
// with these busy slots". So the answers for all starts are kept as a row, until another case
// needs its place.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "search/weekly/local/grid.hpp"

namespace aula::search::weekly::local {

class RowCache {
  struct Entry {
    std::uint64_t others = 0;
    std::uint32_t kind = ~0U;
    float before = 0;
  };

 public:
  struct Row {
    const float* values;  ///< Until the next look-up.
    float before;         ///< The answer without the lecture.
  };

  /// For lectures of one length. It is small enough to stay in registers.
  struct Finder {
    /// The case is a kind of rule, and what the lecture meets with. `fill` writes the row of one
    /// that is not known, and returns Row::before.
    template <typename Fill>
    [[gnu::always_inline]] Row find(int rule_kind, std::uint64_t others, const Fill& fill) const {
      const std::uint32_t kind =
          static_cast<std::uint32_t>(rule_kind) * model::kMaxSlotsPerDay + length - 1;
      const std::size_t at =
          ((others ^ (std::uint64_t{kind} << 32U)) * 0x9E3779B97F4A7C15ULL) >> shift;
      Entry& entry = entries[at];
      float* row = values + at * row_size;
      if (entry.others != others || entry.kind != kind) [[unlikely]]
        entry = {others, kind, fill(row)};
      return {row, entry.before};
    }

    Entry* entries;
    float* values;
    std::size_t row_size;
    unsigned shift;
    int length;
  };

  /// Holds about `rows` rows, as far as they fit a processor's own cache.
  RowCache(int row_size, std::size_t rows) : row_size_(row_size) {
    constexpr std::size_t kMostValues = 1U << 17U;
    rows_ = std::bit_floor(std::clamp<std::size_t>(rows, 16, kMostValues / row_size));
    shift_ = 64 - std::countr_zero(rows_);
  }

  /// Makes room for the rows. A state without rules of this sort never needs it.
  void open() {
    entries_.resize(rows_);
    values_.resize(rows_ * row_size_);
  }

  Finder finder(int length) { return {entries_.data(), values_.data(), row_size_, shift_, length}; }

 private:
  std::size_t row_size_;
  std::size_t rows_;
  unsigned shift_;
  std::vector<Entry> entries_;
  Cells values_;
};

}  // namespace aula::search::weekly::local
