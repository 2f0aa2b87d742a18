#include "search/weekly/staged_model.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "aula/error.hpp"
#include "model/weekly/evaluate.hpp"
#include "search/weekly/lcg_model.hpp"
#include "search/weekly/model_size.hpp"

namespace aula::search::weekly {
namespace {

class StagedModel final : public WholeModel {
 public:
  StagedModel(Job& job, std::uint64_t seed, bool leads)
      : job_(job),
        seed_(seed),
        random_(seed),
        size_(model_size(job.instance())),
        leads_(leads),
        room_variables_(job.config.extension != nullptr) {}

  [[nodiscard]] Style style() const override {
    return {.name = leads_ ? "prover" : "second prover",
            .seeks_any_first = true,
            .least_patience = job_.parameters.prover_least_patience,
            .guidance_conflicts = job_.parameters.guidance_conflicts,
            .shares = shares(),
            .seed = seed_};
  }
  [[nodiscard]] double bytes() const override {
    return size_.times + (room_variables_ ? size_.rooms : 0);
  }
  [[nodiscard]] double share() const override {
    if (!leads_) return job_.parameters.second_prover_share;
    // Once the counted rooms are solved, the seater is likelier to close the gap.
    if (room_variables_) return 1;
    const double nearness = job_.nearness();
    return 1 + job_.parameters.prover_nearness_share * std::pow(nearness, 4) +
           job_.parameters.prover_finishing_share * std::pow(nearness, 16);
  }
  [[nodiscard]] Work work() const override { return model_->work(); }

  cp::Engine* build() override {
    encoding::Focus focus(job_.blueprint);
    if (!job_.known && !job_.config.extension)
      focus.ceiling = shares() ? job_.agreed_ceiling(room_variables_) : job_.board.cost();
    model_ = std::make_unique<LcgModel>(job_, std::move(focus),
                                        encoding::Settings{.room_variables = room_variables_});
    schedule_costs_ = model_->take_objective();
    // Both provers must number their literals alike. Until it is priced, a soft rule binds nothing.
    if (shares()) post_compactness();
    model_->prefer_cheap_times(random_);
    // First, while nothing has been excluded merely for costing too much.
    if (job_.config.extension && job_.config.start && leads_) try_start();
    return &model_->engine();
  }

  [[nodiscard]] cp::Sites sites() const override { return model_->encoding().sites(); }

  void post_costs(CoreSearch& cores) override {
    extend_objective(cores, std::exchange(schedule_costs_, {}));
    if (compact_ || !leads_ || !job_.scheduling) begin_compact_phase(cores);
  }

  void drop() override {
    model_.reset();
    has_compactness_ = false;
    compact_costs_.reset();
    floors_used_for_ = kInfinite;
  }

  void follow_best() override { model_->prefer(job_.board.best()->solution, random_); }

  [[nodiscard]] cp::Lits best_choices() const override {
    if (!compact_ || !job_.board.has_solution()) return {};
    return model_->encoding().describe(job_.board.best()->solution);
  }

  void narrow(CoreSearch& cores, Cost limit) override {
    if (!compact_ && job_.budget.spent() > job_.parameters.schedule_share * job_.budget.total())
      begin_compact_phase(cores);
    if (compact_ && limit < floors_used_for_) rule_out_dear_places(cores, limit);
  }

  Next accept(CoreSearch& cores, bool is_optimum) override {
    const bool is_final = is_optimum && compact_;
    const bool is_seated = submit_solution(is_final);
    if (is_optimum && !compact_) begin_compact_phase(cores);
    const bool underprices = is_final && is_seated && job_.open();
    if (underprices && !is_relaxation()) throw cp::Unsound("the model underprices its optimum");
    // Seating knows nothing of the required rules that compare rooms.
    const bool is_invalid = is_seated && !job_.board.has_solution();
    if (!underprices && !is_invalid && !model_->seating_is_hard()) return Next::GoOn;
    room_variables_ = true;
    return Next::StartOver;
  }

 private:
  [[nodiscard]] bool shares() const {
    return job_.has_two_provers && job_.parameters.shared_longest > 0;
  }

  [[nodiscard]] bool is_relaxation() const {
    return job_.blueprint.rooms_matter && !model_->encoding().settings().room_variables;
  }

  void begin_compact_phase(CoreSearch& cores) {
    compact_ = true;
    if (leads_) job_.scheduling = false;
    post_compactness();
    if (compact_costs_) extend_objective(cores, *std::exchange(compact_costs_, std::nullopt));
  }

  void post_compactness() {
    if (std::exchange(has_compactness_, true)) return;
    if (model_->add_compactness()) compact_costs_ = model_->take_objective();
  }

  void extend_objective(CoreSearch& cores, const cp::Objective& costs) {
    cores.add(costs);
    if (job_.known && job_.board.cost() > job_.known_cost)
      model_->watch_over(*job_.known, job_.known_cost);
  }

  /// Only the model can tell whether the starting timetable obeys an extension, and at what cost.
  void try_start() {
    const cp::Lits start = model_->encoding().describe(job_.part.from_whole(*job_.config.start));
    const cp::Outcome outcome = model_->engine().solve(start);
    if (outcome == cp::Outcome::Unsatisfiable)
      throw Error("the starting timetable breaks the extension");
    if (outcome == cp::Outcome::Satisfiable) submit_solution(true);
  }

  void rule_out_dear_places(CoreSearch& cores, Cost limit) {
    const Job::Floors floors = job_.floors();
    if (!floors) return;
    floors_used_for_ = limit;
    const encoding::Encoding& encoding = model_->encoding();
    for (const auto& [meeting, cost] : *floors) {
      if (cost < limit) continue;
      cores.note_excluded_from(cost);
      model_->engine().require(
          ~encoding.lecture_of(meeting).time.takes(encoding.interval_of(meeting)));
    }
  }

  /// Returns whether the engine's solution could be seated, or did not need to be.
  bool submit_solution(bool is_optimum) {
    model::Schedule placed = model_->placed();
    const Cost extension_cost = model_->extension_cost();
    const Cost cost = model_->focus().cost(job_.instance(), placed);
    if (!is_optimum && cost + extension_cost >= job_.board.cost()) return true;
    const Cost counted = model_->modelled_cost();
    std::optional<model::Schedule> schedule = model_->complete(std::move(placed));
    if (!schedule) return false;
    if (!is_relaxation()) {
      job_.submit(std::move(*schedule), cost, extension_cost);
    } else if (model::evaluate(job_.instance(), *schedule).valid) {
      // The relaxation's best times often admit rooms that cost next to nothing.
      if (compact_) job_.offer_times({*schedule, is_optimum ? job_.board.bound() : counted});
      job_.submit(std::move(*schedule), std::nullopt);
    }
    return true;
  }

  Job& job_;
  std::uint64_t seed_;
  cp::Random random_;
  ModelSize size_;
  bool leads_;
  bool room_variables_;
  bool compact_ = false;
  std::unique_ptr<LcgModel> model_;
  bool has_compactness_ = false;
  cp::Objective schedule_costs_;  // Posted, but not yet given to the cores, as are the next.
  std::optional<cp::Objective> compact_costs_;
  Cost floors_used_for_ = kInfinite;
};

}  // namespace

std::unique_ptr<WholeModel> make_staged_model(Job& job, std::uint64_t seed, bool leads) {
  return std::make_unique<StagedModel>(job, seed, leads);
}

}  // namespace aula::search::weekly
