#pragma once

#include "cp/random.hpp"
#include "search/itc2019/kind.hpp"

namespace aula::search::itc2019 {

struct FirstSectioning {
  std::optional<Attendance> attended;
  bool is_impossible = false;
};

/// Fills each course's classes one after another, with students who have the same courses next to
/// each other, so that few pairs of classes share students. Where each subpart's classes have their
/// parents in one subpart, every enrolment takes exactly one off the course's capacity, so failing
/// proves that it is too small. Elsewhere another try may succeed, the more so when `shuffled`.
FirstSectioning section_greedily(const Job& job, bool shuffled, cp::Random& random);

}  // namespace aula::search::itc2019
