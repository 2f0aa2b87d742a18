#include "search/itc2019/prover.hpp"

#include "search/core_search.hpp"
#include "search/witness.hpp"

namespace aula::search::itc2019 {
namespace {

using encoding::itc2019::Scope;

constexpr int kPolishConflicts = 100;
constexpr std::int64_t kLargestExactSectioning = 5'000;
// In pairs of options; a table costs a bit for each, and several nanoseconds to build.
constexpr double kLargestTables = 6e8;

class Prover final : public Worker {
 public:
  explicit Prover(Job& job) : job_(job) {}

  [[nodiscard]] std::string name() const override { return "prover"; }
  [[nodiscard]] double share() const override {
    if (retired_ || !job_.open()) return 0;
    if (!job_.board.has_solution()) return 1;
    // A bound far below the cost is worth little, and one near it may end the search.
    const double nearness = static_cast<double>(job_.board.bound()) /
                            std::max(1.0, static_cast<double>(job_.board.cost()));
    const double hope = sectioning_ ? 1 + 6 * nearness * nearness : 0.7;
    return hope * std::max(0.05, job_.patience_after(work() - work_at_last_gain_));
  }

  Work step(Work quota) override {
    const Work before = work();
    if (!cores_) build();
    while (!retired_ && job_.open() && work() < before + quota) advance(before + quota - work());
    return work() - before;
  }

 private:
  [[nodiscard]] Work work() const { return engine_.work() + other_work_; }

  void build() {
    scope_ = Scope::whole(job_.blueprint);
    scope_.together = encoding::itc2019::unavoidable_company(job_.blueprint);
    const std::vector<Domain>& domains = job_.blueprint.domains;
    double tables = 0;
    for (const Domain& domain : domains) {
      for (const Link& link : domain.links)
        tables += 0.5 * domain.time_count() * domains[link.other].time_count();
    }
    for (const auto& [pair, price] : scope_.together)
      tables += 1.0 * domains[pair.first].time_count() * domains[pair.second].time_count();
    retired_ = tables > kLargestTables;
    if (retired_) return;
    engine_.stop_when(job_.budget.stop_flag());
    engine_.audit().check_reasons(job_.config.check_reasons);
    encoding_.emplace(engine_, job_.blueprint, scope_);
    for (encoding::itc2019::Crowd& crowd : find_crowds(job_.blueprint))
      encoding_->add_crowd(std::move(crowd));
    if (encoding::itc2019::sectioning_size(job_.instance) <= kLargestExactSectioning)
      sectioning_.emplace(*encoding_, job_.blueprint);
    cores_.emplace(engine_, kPolishConflicts);
    if (job_.config.known) watch_over_known();
    cores_->add(encoding_->take_objective());
  }

  /// All that the known solution pays is posted first, so that later refinements leave it alone.
  void watch_over_known() {
    const std::vector<Spot> spots = job_.spots_of(*job_.config.known);
    cp::Lits facts = encoding_->describe(spots);
    if (sectioning_) {
      sectioning_->refine(spots, job_.config.known->attended);
      for (const cp::Lit lit : sectioning_->describe(job_.config.known->attended))
        facts.push_back(lit);
    }
    encoding_->refine(spots);
    cp::Objective objective = encoding_->take_objective();
    cores_->add(objective);
    for (const cp::Lit flag : encoding_->flags()) objective.terms.push_back({flag, 0});
    watch_over(engine_, facts, objective, job_.known_cost);
  }

  void advance(Work quota) {
    const Cost limit = job_.board.cost();
    if (limit <= job_.known_cost) engine_.audit().drop_witness();
    if (limit < guided_by_ && engine_.conflicts() >= next_guidance_) follow_board();
    cores_->require_below(limit);
    const CoreSearch::Finding finding = cores_->run({.work = quota});
    if (cores_->bound() > job_.board.bound()) work_at_last_gain_ = work();
    job_.raise_bound(cores_->bound());
    if (finding != CoreSearch::Finding::Solution && finding != CoreSearch::Finding::Optimum) return;

    const std::vector<Spot> spots = encoding_->decode(engine_.solution());
    Attendance attended = sectioning_ ? sectioning_->decode(engine_.solution()) : Attendance();
    const bool has_more_conflicts = sectioning_ && sectioning_->refine(spots, attended);
    const auto [has_grown, is_valid] = encoding_->refine(spots);
    other_work_ += 50 * std::ssize(spots);
    if (is_valid && sectioning_)
      other_work_ += job_.submit(job_.solution_of(spots, std::move(attended)), std::nullopt).work;
    if (has_grown || has_more_conflicts) return cores_->add(encoding_->take_objective());
    retired_ = finding == CoreSearch::Finding::Optimum;
    if (retired_ && sectioning_ && !job_.board.closed())
      throw cp::Unsound("the model underprices its optimum");
  }

  /// A search that starts from a valid timetable runs into few constraints that are not posted yet.
  void follow_board() {
    const auto best = job_.board.best();
    guided_by_ = best->cost;
    next_guidance_ = engine_.conflicts() * 5 / 4 + 1000;
    engine_.prefer_together(encoding_->describe(job_.spots_of(best->solution)));
  }

  Job& job_;
  Scope scope_;
  cp::Engine engine_;
  std::optional<encoding::itc2019::Encoding> encoding_;
  std::optional<encoding::itc2019::SectioningEncoding> sectioning_;
  std::optional<CoreSearch> cores_;
  bool retired_ = false;
  Cost guided_by_ = kInfinite;
  std::int64_t next_guidance_ = 0;
  Work other_work_ = 0;
  Work work_at_last_gain_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_prover(Job& job) {
  return std::make_unique<Prover>(job);
}

}  // namespace aula::search::itc2019
