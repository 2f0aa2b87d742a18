#pragma once

// The weekly problem's model for the prover, which grows in stages.
//
// With two phases it first leaves out the soft compactness rules (schedule). It then adds them to
// the same engine (compact), so its learnt clauses, cores and bound all carry over.
//
// Rooms start out counted by pool. Where they carry cost that is a relaxation; once it is solved
// without closing the gap, or if seating proves hard, the search starts over with room variables.

#include "search/cores/prover.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

/// The one that leads follows the configured strategy; others search in a single phase.
std::unique_ptr<WholeModel> make_staged_model(Job& job, std::uint64_t seed, bool leads);

}  // namespace aula::search::weekly
