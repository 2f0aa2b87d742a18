#include "search/local/lns.hpp"

#include <algorithm>
#include <cmath>

#include "search/cores/core_search.hpp"

namespace aula::search {

Neighbourhoods::Attempt minimise(StepModel& part, const Parameters& parameters, int conflicts,
                                 cp::Random& random) {
  cp::Engine& engine = part.engine();
  const Cost old_cost = part.old_cost();
  Cost limit = old_cost + 1;
  CoreSearch cores(engine, 0);
  cores.add(part.take_objective());
  part.begin();
  if (random.chance(parameters.lns_old_places)) part.prefer_old_places();
  bool finished = false;
  for (bool gives_up = false; !gives_up;) {
    cores.require_below(limit);
    const CoreSearch::Finding finding = cores.run({.conflicts = conflicts - engine.conflicts()});
    finished = finding == CoreSearch::Finding::Exhausted;
    if (finished || finding == CoreSearch::Finding::Paused) break;
    const StepModel::Verdict verdict = part.accept(limit);
    AULA_ASSERT(!verdict.cost || *verdict.cost < limit);
    if (verdict.has_grown) cores.add(part.take_objective());
    if (verdict.cost) engine.audit().drop_witness();
    limit = verdict.cost.value_or(limit);
    gives_up = verdict.gives_up;
  }
  if (finished && limit > old_cost)
    throw cp::Unsound("a neighbourhood excludes the timetable it was built from");
  return {engine.work(), finished, limit < old_cost, engine.conflicts()};
}

Lns::Lns(AnyJob& job, std::unique_ptr<Neighbourhoods> source, std::uint64_t seed)
    : job_(job),
      source_(std::move(source)),
      records_(source_->selector_count(), {.size = job.parameters.lns_first_size}),
      random_(seed) {}

int Lns::draw_selector() {
  const auto merit = [&](const Record& record) {
    return (record.improvements + job_.parameters.lns_benefit_of_doubt) / record.work;
  };
  double total = 0;
  for (const Record& record : records_) total += merit(record);
  double ticket = random_.real() * total;
  int drawn = 0;
  while (drawn + 1 < std::ssize(records_) && (ticket -= merit(records_[drawn])) > 0) ++drawn;
  return drawn;
}

Work Lns::step(Work quota) {
  Work work = 0;
  while (work < quota && share() > 0) {
    const int drawn = draw_selector();
    Record& record = records_[drawn];
    const Neighbourhoods::Attempt attempt =
        source_->attempt(drawn, static_cast<int>(std::lround(record.size)));
    work += attempt.work;
    conflicts_ += attempt.conflicts;
    record.size = std::clamp(attempt.finished ? record.size * job_.parameters.lns_growth
                                              : record.size / job_.parameters.lns_growth,
                             2.0, std::max<double>(2, source_->full_size()));
    record.improvements =
        record.improvements * job_.parameters.lns_memory + (attempt.improved ? 1 : 0);
    record.work = record.work * job_.parameters.lns_memory + static_cast<double>(attempt.work);
  }
  return work;
}

}  // namespace aula::search
