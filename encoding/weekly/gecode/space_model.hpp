#pragma once

#include <deque>
#include <functional>

#include "cp/random.hpp"
#include "encoding/weekly/encoding.hpp"
#include "encoding/weekly/gecode/adapter.hpp"

namespace aula::encoding {

/// For each lecture, its choice of time and of room, numbered from the cheapest up.
struct Decisions {
  /// Times before rooms, cheapest first, starting where most has failed.
  void branch(Gecode::Space& home, unsigned seed) const;

  Gecode::IntVarArgs times;
  Gecode::IntVarArgs rooms;
};

/// The whole encoding of an instance, posted into a Gecode space. It holds what the space's copies
/// share, and must outlive them all.
class SpaceModel final : private cp::Builder {
 public:
  SpaceModel(Gecode::Space& home, const Blueprint& blueprint, Settings settings, bool compactness,
             const std::function<cp::Objective(Encoding&)>& extension = {},
             const std::atomic<bool>* stop = nullptr);

  Encoding& encoding() { return *encoding_; }
  /// With the extension's terms.
  [[nodiscard]] const cp::Objective& objective() const { return objective_; }
  [[nodiscard]] const cp::Objective& extension_objective() const { return extension_objective_; }

  // These may be called only before finish().
  Gecode::BoolVar boolean(Lit lit);
  /// The position of the one true literal.
  Gecode::IntVar position_among(const Lits& choices);
  Gecode::IntVar value_at(const Gecode::IntVar& position, const std::vector<int>& values);
  /// `seed` orders the choices of equal price.
  Decisions decisions(unsigned seed);

  /// The variables, for the space to keep and update when it is copied.
  Gecode::BoolVarArray finish(Gecode::Space& home);

 private:
  Lit make_bool() override;
  void add_clause(std::span<const Lit> clause) override;
  void add_propagator(std::shared_ptr<const cp::Propagator> propagator) override;
  Gecode::IntVar rank_of(std::vector<cp::Term> choices, cp::Random& random);

  Gecode::Space& home_;
  std::vector<Gecode::BoolVar> bools_;
  BoolLookup lookup_;
  std::deque<PostedPropagator> propagators_;
  Focus focus_;
  std::optional<Encoding> encoding_;
  cp::Objective objective_;
  cp::Objective extension_objective_;
};

}  // namespace aula::encoding
