#pragma once

// A quick first timetable for large instances, on which clause learning takes seconds to find one.
// Each lecture goes where it disturbs least, evicting what is in its way; lectures that are evicted
// often become harder to evict.

#include "search/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

/// It knows listed lectures and `DifferentDays`; given any other shape or required rule, it is
/// idle.
std::unique_ptr<Worker> make_constructor(Job& job, std::uint64_t seed);

}  // namespace aula::search::weekly
