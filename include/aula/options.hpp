#pragma once

namespace aula {

enum class Strategy {
  TwoPhase,     ///< Schedule with compactness off, then compact.
  SinglePhase,  ///< The whole objective from the start.
  Components,   ///< A heuristic: the teachers' graph's components, one after another.
};

/// Which of Torres & Torres's orderings are posted, wherever they are sound.
enum class Symmetry {
  None,
  Lectures,  ///< (23) and (24)
  All,       ///< (23) to (26)
};

enum class Engine { Lcg, Gecode };

}  // namespace aula
