#include "search/itc2019/refined_model.hpp"

#include <algorithm>

#include "encoding/itc2019/relaxation.hpp"
#include "search/portfolio/witness.hpp"

namespace aula::search::itc2019 {
namespace {

constexpr Work kWorkToRefineClass = 50;
// An option is two variables of the engine. A table has two bits for each pair of options, and
// watches each option.
constexpr double kBytesPerTimeOrRoom = 700;
constexpr double kBytesPerPlace = 9;
constexpr double kBytesPerPair = 0.25;
constexpr double kBytesPerWatch = 30;
constexpr double kBytesPerTerm = 30;  // Of the LP, which is seldom larger than the rest.

class RefinedModel final : public WholeModel {
 public:
  explicit RefinedModel(Job& job)
      : job_(job),
        is_exact_(encoding::itc2019::sectioning_size(job.instance) <=
                  job.parameters.itc_exact_sectioning) {
    const std::vector<Domain>& domains = job.blueprint.domains;
    for (const Domain& domain : domains) {
      const double times = domain.time_count();
      for (const Link& link : domain.links)
        link_pairs_ += 0.5 * times * domains[link.other].time_count();
      bytes_ += kBytesPerTimeOrRoom * (times + domain.room_count()) +
                kBytesPerPlace * times * domain.room_count() +
                kBytesPerWatch * times * static_cast<double>(domain.links.size());
    }
    bytes_ += kBytesPerPair * link_pairs_;
    bytes_ += std::min(bytes_, kBytesPerTerm * job.parameters.itc_lp_terms);
  }

  [[nodiscard]] Style style() const override {
    return {.least_patience = job_.parameters.itc_least_patience,
            .guidance_conflicts = job_.parameters.itc_guidance_conflicts,
            .solves_lp = true};
  }
  [[nodiscard]] double bytes() const override { return bytes_; }
  [[nodiscard]] Work work() const override { return built_->engine.work() + built_->other_work; }

  [[nodiscard]] double share() const override {
    if (!is_exact_) return job_.parameters.itc_relaxed_share;
    return 1 + job_.parameters.itc_nearness_share * job_.nearness() * job_.nearness();
  }

  cp::Engine* build() override {
    if (link_pairs_ > job_.parameters.itc_largest_tables) return nullptr;
    const Blueprint& blueprint = job_.blueprint;
    Scope scope = Scope::whole(blueprint);
    scope.together = is_exact_ ? unavoidable_company(blueprint) : least_company(blueprint);
    scope.keeps_tables = true;
    double pairs = link_pairs_;
    for (const auto& [pair, price] : scope.together) {
      pairs += 1.0 * blueprint.domains[pair.first].time_count() *
               blueprint.domains[pair.second].time_count();
    }
    if (pairs > job_.parameters.itc_largest_tables) return nullptr;
    built_ = std::make_unique<Built>(job_, std::move(scope));
    for (encoding::itc2019::Crowd& crowd : find_crowds(blueprint))
      built_->classes.add_crowd(std::move(crowd));
    if (is_exact_) built_->students.emplace(built_->classes, blueprint);
    return &built_->engine;
  }

  [[nodiscard]] cp::Sites sites() const override { return built_->classes.sites(); }

  cp::Relaxation relax() override {
    return encoding::itc2019::relax(built_->classes,
                                    static_cast<std::uint32_t>(built_->engine.variable_count()),
                                    job_.parameters.itc_lp_terms);
  }

  void post_costs(CoreSearch& cores) override {
    if (job_.config.known) watch_over_known(cores);
    add_costs(cores);
  }

  void drop() override { built_.reset(); }

  /// A search that starts from a valid timetable runs into few constraints that are not posted yet.
  void follow_best() override {
    const auto best = job_.board.best();
    if (std::exchange(built_->followed_cost, best->cost) == best->cost) return;
    built_->engine.prefer_together(built_->classes.describe(job_.spots_of(best->solution)));
  }

  Next accept(CoreSearch& cores, bool is_optimum) override {
    const cp::Assignment solution = built_->engine.solution();
    const std::vector<Spot> spots = built_->classes.decode(solution);
    Attendance attended = is_exact_ ? built_->students->decode(solution) : Attendance();
    const bool has_more_conflicts = is_exact_ && built_->students->refine(spots, attended);
    const auto [has_grown, is_valid] = built_->classes.refine(spots);
    built_->other_work += kWorkToRefineClass * std::ssize(spots);
    if (is_valid && is_exact_)
      built_->other_work += job_.submit(job_.solution_of(spots, std::move(attended)), {}).work;
    if (has_grown || has_more_conflicts) {
      add_costs(cores);
      if (built_->engine.audit().has_witness()) extend_watch(cores);
      return Next::GoOn;
    }
    if (is_optimum && is_exact_ && !job_.board.closed())
      throw cp::Unsound("the model underprices its optimum");
    return is_optimum ? Next::Retire : Next::GoOn;
  }

 private:
  using Scope = encoding::itc2019::Scope;

  struct Built {
    Built(const Job& job, Scope whole)
        : scope(std::move(whole)), classes(job.prepare(engine), job.blueprint, scope) {}

    Scope scope;
    cp::Engine engine;
    encoding::itc2019::Encoding classes;
    std::optional<encoding::itc2019::SectioningEncoding> students;
    cp::Objective costs;  // All so far, if there is a known solution to price.
    Cost followed_cost = kInfinite;
    Work other_work = 0;
  };

  void add_costs(CoreSearch& cores) {
    const cp::Objective fresh = built_->classes.take_objective();
    cores.add(fresh);
    if (job_.config.known) built_->costs.add(fresh);
  }

  /// All that the known solution pays is posted first, so that later refinements leave it alone.
  void watch_over_known(CoreSearch& cores) {
    const Solution& known = *job_.config.known;
    const std::vector<Spot> spots = job_.spots_of(known);
    cp::Lits facts = built_->classes.describe(spots);
    if (is_exact_) {
      built_->students->refine(spots, known.attended);
      for (const cp::Lit lit : built_->students->describe(known.attended)) facts.push_back(lit);
    }
    built_->classes.refine(spots);
    add_costs(cores);
    cp::Objective objective = built_->costs;
    for (const cp::Lit flag : built_->classes.flags()) objective.terms.push_back({flag, 0});
    watch_over(built_->engine, facts, objective, job_.known_cost);
  }

  /// No clause over a refinement's variables can be checked until the witness has values for them.
  void extend_watch(CoreSearch& cores) {
    // A search that was led to the known solution would have nothing left to check.
    const cp::Lits preferred = built_->engine.preferences();
    watch_over_known(cores);
    for (const cp::Lit lit : preferred) built_->engine.prefer(lit);
  }

  Job& job_;
  bool is_exact_;
  double link_pairs_ = 0;
  double bytes_ = 0;
  std::unique_ptr<Built> built_;
};

}  // namespace

std::unique_ptr<WholeModel> make_refined_model(Job& job) {
  return std::make_unique<RefinedModel>(job);
}

}  // namespace aula::search::itc2019
