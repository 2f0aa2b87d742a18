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
  Lectures,  ///< Identical lectures go in order of time.
  All,       ///< Interchangeable rooms are ordered too.
};

enum class Engine { Lcg, Gecode };

}  // namespace aula
