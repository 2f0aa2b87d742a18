#pragma once

// ITC 2019's side of LNS: a model of the freed classes alone, each place priced against the classes
// that stay and by the present sectioning.

#include "search/itc2019/state.hpp"
#include "search/local/lns.hpp"

namespace aula::search::itc2019 {

class ClassNeighbourhoods final : public Neighbourhoods {
 public:
  enum Selector {
    Ties,       ///< Classes that rules or students relate.
    Obstacles,  ///< Whatever holds the places that the chosen classes could go to.
    Rooms,      ///< The classes in a few rooms.
    SelectorCount,
  };

  ClassNeighbourhoods(Job& job, std::uint64_t seed) : job_(job), random_(seed) {}

  [[nodiscard]] double share() const override;
  [[nodiscard]] int selector_count() const override { return SelectorCount; }
  [[nodiscard]] int full_size() const override {
    return std::min(job_.instance.class_count(), job_.parameters.itc_lns_largest);
  }
  Attempt attempt(int selector, int size) override;

 private:
  int costly_class();
  std::vector<int> choose(int selector, int size);
  std::vector<int> neighbours(int selector, int index);
  encoding::itc2019::Scope lift(std::vector<int> classes, Cost& ceiling);

  Job& job_;
  cp::Random random_;
  std::unique_ptr<State> state_;
  State::Probe probe_;
  Work unsubmitted_ = 0;
};

}  // namespace aula::search::itc2019
