#pragma once

// Literals, clauses and our propagators inside a Gecode space. Variable v is bools[v].

#include <gecode/int.hh>
#include <memory>
#include <span>

#include "cp/propagator.hpp"

namespace aula::encoding {

using BoolLookup = std::function<Gecode::BoolVar(std::uint32_t var)>;

void post_clause(Gecode::Space& home, const BoolLookup& bools, std::span<const cp::Lit> clause);
void post_clause(Gecode::Space& home, const Gecode::BoolVarArray& bools,
                 std::span<const cp::Lit> clause);

/// One flag for each literal code, as cp::Assignment reads them.
std::vector<std::uint8_t> assigned_literals(const Gecode::BoolVarArray& bools);

/// One of our propagators, ready to run in Gecode spaces. It must outlive them and not move.
/// Gecode learns no clauses, so the reasons that it gives are dropped.
class PostedPropagator {
 public:
  explicit PostedPropagator(std::shared_ptr<const cp::Propagator> propagator);

  void post(Gecode::Space& home, const BoolLookup& bools) const;
  void post(Gecode::Space& home, const Gecode::BoolVarArray& bools) const;

 private:
  class Actor;
  class Filtering;

  std::shared_ptr<const cp::Propagator> propagator_;
  cp::Wiring wiring_;
  std::vector<std::uint32_t> scope_;                    // Ascending.
  std::vector<std::vector<std::uint32_t>> watches_of_;  // By position in the scope.
};

}  // namespace aula::encoding
