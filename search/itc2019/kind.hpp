#pragma once

// ITC 2019 as a kind of problem for the shared search.

#include <vector>

#include "encoding/itc2019/students.hpp"
#include "search/portfolio/job.hpp"
#include "search/portfolio/standing.hpp"

namespace aula::search::itc2019 {

using encoding::itc2019::Attendance;
using encoding::itc2019::Blueprint;
using encoding::itc2019::Domain;
using encoding::itc2019::Link;
using encoding::itc2019::Spot;
using model::kNone;
using model::itc2019::Instance;
using model::itc2019::Place;
using model::itc2019::Solution;

using Config = search::Config<Solution>;

/// An ITC 2019 problem, which is solved as one part.
struct Job final : search::Job<Solution> {
  Job(const Instance& problem, const Config& options, Budget& shared_budget);

  [[nodiscard]] Evaluation evaluate(const Solution& solution) const override;
  [[nodiscard]] Work work_to_submit() const override { return work_to_submit_; }
  [[nodiscard]] std::vector<Spot> spots_of(const Solution& solution) const;
  [[nodiscard]] Solution solution_of(const std::vector<Spot>& spots, Attendance attended) const;

  const Instance& instance;
  Blueprint blueprint;

 private:
  Work work_to_submit_ = 0;
};

Standing<Solution> solve(const Instance& instance, const Config& config, Limits limits,
                         const Observer<Solution>& observer);

}  // namespace aula::search::itc2019
