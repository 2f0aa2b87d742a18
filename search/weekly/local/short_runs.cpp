#include "search/weekly/local/walk.hpp"

#include <algorithm>
#include <numeric>

#include "encoding/weekly/gecode/seating.hpp"
#include "search/weekly/cost_scale.hpp"
#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/region.hpp"
#include "search/weekly/local/stage.hpp"

namespace aula::search::weekly::local {
namespace {

constexpr int kMostLostRuns = 3;
constexpr double kColdestSeating = 0.08;  // In steps of cost.

std::vector<int> all_positions(const model::Schedule& meetings) {
  std::vector<int> positions(meetings.size());
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

model::Schedule without_spares(model::Schedule meetings) {
  std::erase_if(meetings, [](const model::Meeting& meeting) { return meeting.day == kNone; });
  return meetings;
}

bool needs_slow_cooling(const Job& job, const CostScale& scale, bool counts_rooms) {
  return (counts_rooms && job.blueprint.rooms_matter) ||
         scale.knit > job.parameters.knit_for_cooling * scale.smallest;
}

class WeeklyWalk final : public Walk {
 public:
  WeeklyWalk(Job& job, std::uint64_t seed)
      : job_(job), parameters_(job.parameters), random_(seed), sweeps_(parameters_.sweeps_first) {}

  [[nodiscard]] double share() const override {
    return parameters_.anneal_share * (cools_slowly_ ? 1 : job_.hope_of_better());
  }
  [[nodiscard]] std::int64_t moves() const override { return moves_made_; }
  [[nodiscard]] bool may_end() const override { return stage_->saw_valid(); }

  Run begin_run() override {
    if (!scale_) look_at_instance();
    // Heavy penalties are frozen at the temperature that suits light ones. So some runs first
    // settle them at their own scale, and go on from there.
    if (is(coarse_)) return begin(fine_, stage_->with_best(followed_), stage_->state().region());
    read_board();
    // A week so dense that it does not freeze into a valid timetable has to stay near one.
    lost_runs_ = stage_ == nullptr || stage_->saw_valid() ? 0 : lost_runs_ + 1;
    if (cools_slowly_ && lost_runs_ >= kMostLostRuns) {
      cools_slowly_ = counts_rooms_ = false;
      stage_ = nullptr;
      fine_.reset();
    }
    if (cools_slowly_) return begin(fine_, followed_, all_positions(followed_));
    std::vector<int> region = choose_region();
    const bool is_coarse =
        random_.chance(parameters_.coarse_share) && may_shed_heavy_penalty(region);
    return begin(is_coarse ? coarse_ : fine_, followed_, std::move(region));
  }

  bool resume() override {
    // A stage that hands on to another compares its own timetables, so their surroundings stay.
    if (is(coarse_) || is_provisional()) return true;
    const bool is_part = stage_->state().region().size() < followed_.size();
    if (is_part && read_board() && !stage_->follow(followed_)) return false;
    if (is_part || job_.board.cost() < stage_->best_cost()) stage_->forget_best(job_.board.cost());
    return true;
  }

  Work walk(double temperature, double progress) override {
    const double seating_from = 1 - parameters_.seating_share;
    if (is_provisional() && progress >= seating_from && stage_->has_best()) begin_seating();
    if (is(seating_)) {
      progress = (progress - seating_from) / parameters_.seating_share;
      temperature =
          scale_->smallest * geometric(parameters_.seating_heat, kColdestSeating, progress);
    }
    // Early on, the best is little more than where the run began.
    if ((is(coarse_) || is_provisional()) && progress < 0.3) stage_->forget_best();
    const std::int64_t before = stage_->moves();
    const Work work = stage_->anneal(temperature, progress);
    moves_made_ += stage_->moves() - before;
    work_ += work;
    return work;
  }

  Work hand_on() override {
    if (!stage_->has_best() || stage_->best_cost() >= job_.board.cost() || is_provisional())
      return 0;
    model::Schedule schedule = without_spares(stage_->with_best(followed_));
    encoding::Seating seating;
    if (stage_->state().draft().scope.counts_rooms)
      seating = encoding::seat(job_.blueprint, schedule, job_.symmetry(), job_.budget.stop_flag());
    Submission submission;
    if (seating.result == encoding::Seating::Result::Seated)
      submission = job_.submit(std::move(schedule), stage_->best_cost());
    // Rooms or an extension may turn it down, and then a dearer one is worth as much.
    if (!submission.is_better && !is(coarse_)) stage_->forget_best(job_.board.cost());
    return seating.work + submission.work;
  }

 private:
  [[nodiscard]] bool is(const std::unique_ptr<Stage>& stage) const {
    return stage && stage_ == stage.get();
  }
  /// Whether the stage's costs leave out some of what rooms will cost.
  [[nodiscard]] bool is_provisional() const {
    return job_.blueprint.rooms_matter && stage_->state().draft().scope.counts_rooms;
  }

  void look_at_instance() {
    scale_.emplace(job_.instance());
    counts_rooms_ = Pools::can_stand_for_rooms(job_.blueprint);
    cools_slowly_ = needs_slow_cooling(job_, *scale_, counts_rooms_);
  }

  /// Returns whether the board has a timetable that `followed_` was not.
  bool read_board() {
    const auto best = job_.board.best();
    if (best->cost == followed_cost_) return false;
    followed_cost_ = best->cost;
    followed_ = with_spare_lectures(job_.instance(), best->solution);
    return true;
  }

  std::vector<int> choose_region() {
    std::vector<int> region = all_positions(followed_);
    visits_.resize(region.size());
    if (std::ssize(region) > parameters_.region_above && counts_rooms_ &&
        job_.instance().choices.empty()) {
      random_.shuffle(region);
      const int seed = *std::ranges::min_element(region, {}, [&](int at) { return visits_[at]; });
      region = grow_region(job_.blueprint, followed_, seed, parameters_.region_size);
    }
    for (const int lecture : region) ++visits_[lecture];
    const double share =
        static_cast<double>(region.size()) / static_cast<double>(1 + visits_.size());
    sweeps_ =
        std::min(parameters_.sweeps_most, sweeps_ * std::pow(parameters_.sweeps_growth, share));
    return region;
  }

  /// Whether the region may pay a heavy penalty that the bound does not rule out avoiding.
  [[nodiscard]] bool may_shed_heavy_penalty(const std::vector<int>& region) const {
    if (scale_->heavy == 0 ||
        static_cast<double>(followed_cost_ - job_.board.bound()) < scale_->heavy)
      return false;
    return region.size() == followed_.size() || std::ranges::any_of(region, [&](int at) {
             return static_cast<double>(model::time_price(job_.instance(), followed_[at])) >=
                    scale_->heavy;
           });
  }

  void take_up(std::unique_ptr<Stage>& stage, Scope scope) {
    if (!stage) stage = std::make_unique<Stage>(job_.blueprint, scope, parameters_, random_.next());
    stage_ = stage.get();
  }

  Run begin(std::unique_ptr<Stage>& stage, const model::Schedule& meetings,
            std::vector<int> region) {
    const double step = &stage == &coarse_ ? scale_->heavy / 2 : scale_->smallest;
    const bool is_new = !stage;
    take_up(stage, {.counts_rooms = counts_rooms_, .step = step});
    stage_->load(meetings, std::move(region));
    const Run run = cools_slowly_ ? long_run(step) : short_run(step);
    if (cools_slowly_) stage_->weight_rate = parameters_.weight_rate_cooling;
    // The weights that suited the cold end of one long run would spoil the hot start of the next.
    if (is_new || cools_slowly_) stage_->start_weights(run.first_temperature);
    return run;
  }

  [[nodiscard]] Run long_run(double step) const {
    return {std::max(parameters_.heat_hot * step, parameters_.heat_per_rule * scale_->knit),
            std::max(parameters_.heat_last * step, parameters_.heat_per_rule_last * scale_->knit),
            0, is_provisional() ? 1 - parameters_.seating_share : 1};
  }

  Run short_run(double step) {
    const auto lectures = static_cast<double>(stage_->state().region().size());
    const double work_per_move =
        static_cast<double>(work_ + 15) / static_cast<double>(moves_made_ + 1);
    return {step * geometric(parameters_.heat_mild, parameters_.heat_hot, random_.real()),
            step * parameters_.heat_last,
            1 + static_cast<Work>(sweeps_ * lectures * work_per_move)};
  }

  void begin_seating() {
    model::Schedule times = stage_->with_best(followed_);
    for (model::Meeting& meeting : times) meeting.room = kNone;
    take_up(seating_, {.step = scale_->smallest});
    stage_->mix.room_changes = 50;
    stage_->load(times, all_positions(times));
  }

  Job& job_;
  const Parameters& parameters_;
  cp::Random random_;
  std::optional<CostScale> scale_;
  bool counts_rooms_ = false;
  std::atomic<bool> cools_slowly_ = false;
  std::unique_ptr<Stage> fine_;
  std::unique_ptr<Stage> coarse_;
  std::unique_ptr<Stage> seating_;
  Stage* stage_ = nullptr;

  model::Schedule followed_;
  Cost followed_cost_ = kInfinite;
  std::vector<int> visits_;
  double sweeps_;
  int lost_runs_ = 0;
  Work work_ = 0;
  std::int64_t moves_made_ = 0;
};

}  // namespace

std::unique_ptr<Walk> make_walk(Job& job, std::uint64_t seed) {
  return std::make_unique<WeeklyWalk>(job, seed);
}

bool anneals_by_region(const Job& job) {
  const model::Instance& instance = job.instance();
  std::int64_t lectures = 0;
  for (const model::Course& course : instance.courses)
    lectures += std::max<std::int64_t>(1, std::ssize(course.lectures));
  return lectures > job.parameters.region_above && instance.choices.empty() &&
         Pools::can_stand_for_rooms(job.blueprint) &&
         !needs_slow_cooling(job, CostScale(instance), true);
}

Work anneal_rooms(const Job& job, model::Schedule& schedule, std::uint64_t seed) {
  constexpr int kBatches = 3000;
  const double step = CostScale(job.instance()).smallest;
  const model::Schedule meetings = with_spare_lectures(job.instance(), schedule);
  Stage stage(job.blueprint, {.step = step}, job.parameters, seed);
  stage.mix.room_changes = 100;
  stage.load(meetings, all_positions(meetings));
  stage.forget_best(stage.state().cost());
  Work work = 0;
  for (int batch = 0; batch < kBatches && stage.best_cost() > job.board.bound() && job.open();
       ++batch) {
    const double progress = batch / double{kBatches};
    work += stage.anneal(
        step * geometric(2 * job.parameters.seating_heat, kColdestSeating, progress), progress);
  }
  schedule = without_spares(stage.with_best(meetings));
  return work;
}

}  // namespace aula::search::weekly::local
