#include "search/itc2019/ties.hpp"

#include <algorithm>

#include "cp/assert.hpp"
#include "search/itc2019/bit_rows.hpp"

namespace aula::search::itc2019 {

int Ties::shared(int index, int other) const {
  const std::vector<Block>& row = rows_[index].blocks;
  const auto block = std::ranges::lower_bound(row, other / 64, {}, &Block::word);
  if (block == row.end() || block->word != other / 64) return 0;
  return shared(index, *block, BitRows::bit(other));
}

std::vector<Ties::Block>::iterator Ties::block_for(Row& row, int other) {
  const int word = other / 64;
  // Most rows of most instances lack no word.
  if (word < std::ssize(row.blocks) && row.blocks[word].word == word)
    return row.blocks.begin() + word;
  const auto next = std::ranges::lower_bound(row.blocks, word, {}, &Block::word);
  if (next != row.blocks.end() && next->word == word) return next;
  const int first =
      next == row.blocks.end() ? static_cast<int>(row.counts.size()) : next->first_count;
  return row.blocks.insert(next, {word, first});
}

void Ties::keep_apart(int index, int other, bool by_travel) {
  Block& block = *block_for(rows_[index], other);
  block.apart |= BitRows::bit(other);
  if (by_travel) block.travel |= BitRows::bit(other);
}

void Ties::add_shared(int index, int other, int change) {
  Row& row = rows_[index];
  const auto block = block_for(row, other);
  const std::uint64_t bit = BitRows::bit(other);
  const auto count = row.counts.begin() + position(*block, bit);
  const bool is_new = (block->sharing & bit) == 0;
  AULA_ASSERT(is_new ? change > 0 : *count + change >= 0);
  if (is_new) {
    row.counts.insert(count, change);
  } else if ((*count += change) == 0) {
    row.counts.erase(count);
  } else {
    return;
  }
  block->sharing ^= bit;
  for (auto later = block + 1; later != row.blocks.end(); ++later)
    later->first_count += is_new ? 1 : -1;
  if ((block->sharing | block->apart) == 0) row.blocks.erase(block);
}

}  // namespace aula::search::itc2019
