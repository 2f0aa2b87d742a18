#pragma once

#include <cstdint>
#include <vector>

namespace aula::search::itc2019 {

/// Rows of one bit for each class.
class BitRows {
 public:
  BitRows(std::size_t rows, int columns) : words_((columns + 63) / 64), bits_(rows * words_) {}

  [[nodiscard]] const std::uint64_t* row(std::size_t index) const {
    return bits_.data() + index * words_;
  }
  [[nodiscard]] bool has(std::size_t index, unsigned column) const {
    return (row(index)[column / 64] & bit(column)) != 0;
  }
  void flip(std::size_t index, unsigned column) {
    bits_[index * words_ + column / 64] ^= bit(column);
  }
  /// The column's bit in its word.
  static std::uint64_t bit(unsigned column) { return std::uint64_t{1} << (column % 64); }

 private:
  int words_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace aula::search::itc2019
