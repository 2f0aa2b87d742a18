#pragma once

// Pricing a class's move need not look at students. It is enough to know how many each two classes
// share, since a clash between the two costs that many student conflicts.

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace aula::search::itc2019 {

/// The pairs of classes that share students or must be apart. A class has a row of bits, one for
/// each other class, of which only the words that are not empty are stored. So memory grows with
/// the pairs that are tied, and 64 partners can still be tested against a set of classes at once.
class Ties {
 public:
  /// A class's ties to the classes from 64 * `word` on.
  struct Block {
    int word = 0;
    int first_count = 0;  ///< Where the counts of its `sharing` bits begin in the row's.
    std::uint64_t sharing = 0;
    std::uint64_t apart = 0;   ///< Required to be apart in time.
    std::uint64_t travel = 0;  ///< And, of those, by their travel.
  };

  explicit Ties(int class_count) : rows_(class_count) {}

  /// By ascending word.
  [[nodiscard]] std::span<const Block> blocks(int index) const { return rows_[index].blocks; }
  /// The students that a class shares with the one that `bit` stands for in one of its blocks.
  [[nodiscard]] int shared(int index, const Block& block, std::uint64_t bit) const {
    return (block.sharing & bit) == 0 ? 0 : rows_[index].counts[position(block, bit)];
  }
  [[nodiscard]] int shared(int index, int other) const;

  /// Each changes the row of `index` only.
  void keep_apart(int index, int other, bool by_travel);
  void add_shared(int index, int other, int change);

 private:
  struct Row {
    std::vector<Block> blocks;
    std::vector<int> counts;  // One for each `sharing` bit, in their order.
  };

  static int position(const Block& block, std::uint64_t bit) {
    return block.first_count + std::popcount(block.sharing & (bit - 1));
  }
  /// Adds the block if the row lacks it.
  static std::vector<Block>::iterator block_for(Row& row, int other);

  std::vector<Row> rows_;
};

}  // namespace aula::search::itc2019
