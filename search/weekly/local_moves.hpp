#pragma once

#include "search/weekly/local_state.hpp"

namespace aula::search::weekly {

/// Proposes random moves and tries them on a state.
class LocalMoves {
 public:
  LocalMoves(const encoding::Blueprint& blueprint, LocalState& state, std::uint64_t seed)
      : blueprint_(blueprint), state_(state), random_(seed) {}

  /// Each makes one proposal, and returns whether it cost at most `allowance` and was made.
  bool try_any(Cost allowance);
  bool try_room_change(Cost allowance);

  cp::Random& random() { return random_; }

 private:
  /// What becomes of the meetings in a change's way.
  enum class Chain {
    Exchange,      ///< They move the opposite way: a Kempe chain, of which a swap is the shortest.
    KeepingRooms,  ///< The same, but everyone keeps their room, so its occupants are in the way
                   ///< too.
    Push,          ///< They move the same way.
  };

  bool try_relocation(int meeting, Cost allowance);
  bool try_swap(int meeting, Cost allowance);
  bool try_shift(int meeting, Cost allowance);
  bool close(Move& move, Chain chain, int longest) const;
  bool evict(Move& move, const Move::Change& newcomer) const;

  const encoding::Blueprint& blueprint_;
  LocalState& state_;
  cp::Random random_;
};

}  // namespace aula::search::weekly
