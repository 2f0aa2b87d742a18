#include "search/weekly/annealer.hpp"

#include <cmath>

#include "model/weekly/evaluate.hpp"
#include "search/annealing.hpp"
#include "search/weekly/cost_scale.hpp"
#include "search/weekly/local_moves.hpp"

namespace aula::search::weekly {
namespace {

constexpr Work kWorkPerMove = 15;
constexpr int kMovesPerBatch = 2048;
// Temperatures, in the instance's largest and smallest step of cost.
constexpr double kFirstTemperature = 2;
constexpr double kLastTemperature = 0.12;
// The cost climbed for each move, in temperatures, above which cooling is hurried.
constexpr double kUsefulHeat = 0.01;

class Annealer final : public Worker {
 public:
  Annealer(Job& job, std::uint64_t seed) : job_(job), seed_(seed) {}

  [[nodiscard]] std::string name() const override { return "annealer"; }
  [[nodiscard]] std::string why_idle() const override { return job_.why_not_improvable(); }
  [[nodiscard]] double share() const override {
    return job_.open() && job_.board.has_solution() ? share_ : 0;
  }

  Work step(Work quota) override {
    if (!search_) search_ = std::make_unique<Search>(job_.blueprint, seed_);
    if (now_ >= run_end_) begin_run();
    cool();
    Work work = 0;
    for (; work < quota && job_.open(); work += kMovesPerBatch * kWorkPerMove) run_batch();
    if (best_cost_ < job_.board.cost()) job_.submit(best_, best_cost_);
    return work;
  }

 private:
  struct Search {
    Search(const encoding::Blueprint& blueprint, std::uint64_t seed)
        : scale(blueprint.instance), state(blueprint), moves(blueprint, state, seed) {}

    CostScale scale;
    LocalState state;
    LocalMoves moves;
    Allowances allowances;
  };

  void begin_run() {
    const auto best = job_.board.best();
    if (!search_->state.schedule().empty()) {
      // On some instances annealing leads and on others it is far behind LNS.
      const auto slack = static_cast<Cost>(2 * search_->scale.smallest);
      const bool competitive = search_->state.cost() <= best->cost + best->cost / 6 + slack;
      share_ = competitive ? 2 : 0.2;
    }
    search_->state.load(best->solution, job_.evaluate(best->solution).cost);
    now_ = job_.budget.spent();
    const double left = job_.budget.left();
    run_length_ *= 5;
    // The last run leaves LNS a little time to finish its result.
    if (left < 8 * run_length_) run_length_ = std::max(left * 0.93, std::min(left, 0.3));
    run_end_ = now_ + run_length_;
    temperature_ = search_->scale.largest * kFirstTemperature;
  }

  /// Geometric cooling that ends with the run, wherever the temperature has got to meanwhile.
  void cool() {
    const double then = std::exchange(now_, job_.budget.spent());
    const double share = now_ >= run_end_ ? 1 : (now_ - then) / (run_end_ - then);
    temperature_ *= std::pow(final_temperature() / temperature_, share);
  }

  [[nodiscard]] double final_temperature() const {
    return search_->scale.smallest * kLastTemperature;
  }

  void run_batch() {
    LocalState& state = search_->state;
    best_cost_ = std::min(best_cost_, job_.board.cost());
    Cost climbed = 0;
    for (int move = 0; move < kMovesPerBatch; ++move) {
      const Cost before = state.cost();
      if (!search_->moves.try_any(
              static_cast<Cost>(search_->allowances.draw(search_->moves.random(), temperature_)))) {
        continue;
      }
      climbed += std::max<Cost>(0, state.cost() - before);
      if (state.cost() >= best_cost_) continue;
      best_cost_ = state.cost();
      best_ = state.schedule();
    }

    // While much is being climbed the timetable is still random, and time there is wasted.
    heat_ += (static_cast<double>(climbed) / temperature_ / kMovesPerBatch - heat_) / 8;
    if (heat_ > kUsefulHeat) temperature_ = std::max(final_temperature(), temperature_ * 0.995);
  }

  Job& job_;
  std::uint64_t seed_;
  std::unique_ptr<Search> search_;
  double share_ = 1;
  double run_length_ = 0.04;
  double run_end_ = 0;
  double now_ = 0;
  double temperature_ = 1;
  double heat_ = 0;

  model::Schedule best_;
  Cost best_cost_ = kInfinite;
};

}  // namespace

std::unique_ptr<Worker> make_annealer(Job& job, std::uint64_t seed) {
  return std::make_unique<Annealer>(job, seed);
}

Work anneal_rooms(const Job& job, model::Schedule& schedule, std::uint64_t seed) {
  constexpr int kLevels = 200;
  const CostScale scale(job.instance());
  const Allowances allowances;
  LocalState state(job.blueprint);
  LocalMoves moves(job.blueprint, state, seed);
  state.load(schedule, model::evaluate(job.instance(), schedule).cost);
  Cost best = state.cost();
  const Work moves_per_level = 50 * std::ssize(schedule);
  int level = 0;
  for (; level < kLevels && best > job.board.bound() && job.open(); ++level) {
    const double temperature = scale.smallest * 0.5 * std::pow(0.2, level / double{kLevels});
    for (Work move = 0; move < moves_per_level; ++move) {
      moves.try_room_change(static_cast<Cost>(allowances.draw(moves.random(), temperature)));
      if (state.cost() >= best) continue;
      best = state.cost();
      schedule = state.schedule();
    }
  }
  return level * moves_per_level * kWorkPerMove;
}

}  // namespace aula::search::weekly
