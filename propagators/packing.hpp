#pragma once

// Eleven classes of two hours that may not overlap cannot lie within the same twenty hours. Equal
// weights on the hours show it: the classes need 22 of the 20. Where equal weights do not suffice,
// the propagator looks for others by a few subgradient steps. It rests for longer each time that it
// finds neither such weights nor a way to fit the items.

#include <vector>

#include "cp/builder.hpp"

namespace aula::propagators {

/// Items that each take one of their options. No two may cover the same point, unless the excuse
/// of that pair is true.
struct Packing {
  struct Option {
    cp::Lit lit;
    std::vector<int> points;
  };
  struct Excuse {
    int first;
    int second;
    cp::Lit lit;
  };

  int point_count = 0;
  std::vector<std::vector<Option>> items;
  std::vector<Excuse> excuses;
};

/// Fails once the items need more points than there are, which clauses take exponentially long to
/// see. It only adds that counting: the choices and the pairs' clashes must be posted elsewhere.
///
/// It looks for weights on the points such that the items' lightest options together weigh more
/// than all points do. It remembers its last packing, so it serves one LCG engine only.
void post_packing(cp::Builder& builder, Packing packing);

}  // namespace aula::propagators
