#pragma once

// ITC 2019's side of LNS: a model of the freed classes alone, each place priced against the classes
// that stay and by the present sectioning, minimised by cores.

#include "search/lns.hpp"
#include "search/term/state.hpp"

namespace aula::search::term {

class LnsSteps final : public Neighbourhoods {
 public:
  enum Kind {
    Ties,       ///< Classes that rules or students relate.
    Obstacles,  ///< Whatever holds the places that the chosen classes could go to.
    Rooms,      ///< The classes in a few rooms.
    KindCount,
  };

  LnsSteps(Job& job, std::uint64_t seed) : job_(job), random_(seed) {}

  [[nodiscard]] double share() const override;
  [[nodiscard]] int kind_count() const override { return KindCount; }
  [[nodiscard]] int full_size() const override {
    return std::min(job_.instance.class_count(), 200);
  }
  Attempt attempt(int kind, int size) override;

 private:
  int costly_class();
  std::vector<int> choose(int kind, int size);
  std::vector<int> neighbours(int kind, int index);
  encoding::term::Scope lift(std::vector<int> classes, Cost& ceiling);
  Cost put_back(const encoding::term::Scope& scope, const std::vector<Spot>& spots);
  Attempt solve(const encoding::term::Scope& scope, Cost ceiling);

  Job& job_;
  cp::Random random_;
  std::unique_ptr<State> state_;
  State::Probe probe_;
  Work unsubmitted_ = 0;
};

}  // namespace aula::search::term
