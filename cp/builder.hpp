#pragma once

#include <atomic>
#include <exception>
#include <initializer_list>
#include <memory>
#include <span>

#include "cp/propagator.hpp"

namespace aula::cp {

/// Thrown out of a long model-building run when the search is told to stop.
struct Interrupted : std::exception {};

/// What an encoding may do to an engine. The gates fold constants, so a model whose lectures are
/// mostly fixed shrinks to its free part by itself.
class Builder {
 public:
  Lit new_bool() {
    if (stop_requested()) throw Interrupted();
    return make_bool();
  }
  virtual void add_clause(std::span<const Lit> clause) = 0;
  virtual void add_propagator(std::shared_ptr<const Propagator> propagator) = 0;

  void require(std::initializer_list<Lit> clause) { add_clause({clause.begin(), clause.size()}); }
  void require(Lit lit) { require({lit}); }
  void implies(Lit premise, Lit conclusion) { require({~premise, conclusion}); }

  /// A literal that is true exactly when one of the inputs is.
  Lit any_of(Lits inputs);
  Lit all_of(Lits inputs);

  void stop_when(const std::atomic<bool>& flag) { stop_ = &flag; }
  [[nodiscard]] bool stop_requested() const {
    return stop_ != nullptr && stop_->load(std::memory_order_relaxed);
  }

 protected:
  ~Builder() = default;

 private:
  virtual Lit make_bool() = 0;

  const std::atomic<bool>* stop_ = nullptr;
};

Lits negated(Lits lits);

}  // namespace aula::cp
