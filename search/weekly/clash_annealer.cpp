#include "search/weekly/clash_annealer.hpp"

#include <algorithm>
#include <numeric>

#include "encoding/weekly/gecode/seating.hpp"
#include "search/weekly/clash_moves.hpp"
#include "search/weekly/cost_scale.hpp"
#include "search/weekly/region.hpp"

namespace aula::search::weekly {
namespace {

constexpr Work kWorkPerClashMove = 14;
constexpr int kLargestWhole = 500;
constexpr int kRegionSize = 230;
// A sweep is one move for each lecture of the region.
constexpr double kFirstSweeps = 300;
constexpr double kMostSweeps = 15'000;
constexpr int kSweepsPerBatch = 2;
// In steps of cost. A run starts between the first two, and ends at the third.
constexpr double kMildStart = 0.15;
constexpr double kHotStart = 0.28;
constexpr double kEndTemperature = 0.125;
// The share of the time for which each rule may be broken, at the start of a run and at its end.
constexpr double kFirstBrokenShare = 0.1;
constexpr double kLastBrokenShare = 0.025;

/// A state with its own weights, for annealing at the scale of one step of cost.
struct Stage {
  Stage(const encoding::Blueprint& blueprint, double cost_step, std::uint64_t seed)
      : step(cost_step), state(blueprint, step), moves(state, seed) {}

  double step;
  ClashState state;
  ClashMoves moves;
};

class ClashAnnealer final : public Worker {
 public:
  ClashAnnealer(Job& job, std::uint64_t seed) : job_(job), scale_(job.instance()), random_(seed) {}

  [[nodiscard]] std::string name() const override { return "annealer"; }
  [[nodiscard]] std::string why_idle() const override { return job_.why_not_improvable(); }
  [[nodiscard]] double share() const override {
    return job_.open() && job_.board.has_solution() ? 2 * job_.hope_of_better() : 0;
  }

  Work step(Work quota) override {
    if (moves_left_ <= 0) {
      begin_run();
    } else if (std::ssize(stage_->state.region()) < stage_->state.size()) {
      follow_board();
    }
    if (!is_coarse()) {
      best_cost_ = job_.board.cost();
      best_.clear();
    }
    Work work = 1;
    while (work <= quota && moves_left_ > 0 && job_.open()) work += run_batch();
    return work + submit_best();
  }

 private:
  [[nodiscard]] bool is_coarse() const { return coarse_ && stage_ == coarse_.get(); }

  /// Returns whether the board has a timetable that `followed_` was not.
  bool read_board() {
    const auto best = job_.board.best();
    if (best->cost == followed_cost_) return false;
    followed_cost_ = best->cost;
    followed_ = best->solution;
    std::sort(followed_.begin(), followed_.end());
    return true;
  }

  /// The followed timetable with the region's best times. Those that moved have no room.
  [[nodiscard]] model::Schedule with_best_times() const {
    model::Schedule schedule = followed_;
    for (std::size_t at = 0; at < best_.size(); ++at) {
      model::Meeting& meeting = schedule[stage_->state.region()[at]];
      if (meeting.day == best_[at].day && meeting.start == best_[at].start) continue;
      meeting = best_[at];
      meeting.room = model::kNone;
    }
    return schedule;
  }

  std::vector<int> choose_region() {
    const int count = static_cast<int>(followed_.size());
    std::vector<int> region(count);
    std::iota(region.begin(), region.end(), 0);
    visits_.resize(count);
    if (count > kLargestWhole) {
      random_.shuffle(region);
      const int seed = *std::ranges::min_element(region, {}, [&](int at) { return visits_[at]; });
      region = grow_region(job_.blueprint, followed_, seed, kRegionSize);
    }
    for (const int lecture : region) ++visits_[lecture];
    const double share = static_cast<double>(region.size()) / std::max(1, count);
    sweeps_ = std::min(kMostSweeps, sweeps_ * std::pow(1.4, share));
    return region;
  }

  /// Whether the region pays a heavy penalty that the bound does not rule out avoiding.
  [[nodiscard]] bool may_shed_heavy_penalty(const std::vector<int>& region) const {
    if (scale_.heavy == 0 ||
        static_cast<double>(followed_cost_ - job_.board.bound()) < scale_.heavy)
      return false;
    return std::ssize(region) == std::ssize(followed_) || std::ranges::any_of(region, [&](int at) {
             return static_cast<double>(model::time_price(job_.instance(), followed_[at])) >=
                    scale_.heavy;
           });
  }

  /// Heavy penalties are frozen at the temperature that suits light ones. So some runs first settle
  /// them at their own scale, and go on from there.
  void begin_run() {
    if (is_coarse())
      return begin_stage(fine_, scale_.smallest, with_best_times(), stage_->state.region());
    read_board();
    const std::vector<int> region = choose_region();
    const bool coarse = random_.chance(0.6) && may_shed_heavy_penalty(region);
    begin_stage(coarse ? coarse_ : fine_, coarse ? scale_.heavy / 2 : scale_.smallest, followed_,
                region);
  }

  void begin_stage(std::unique_ptr<Stage>& stage, double step, const model::Schedule& schedule,
                   const std::vector<int>& region) {
    if (!stage) stage = std::make_unique<Stage>(job_.blueprint, step, random_.next());
    stage_ = stage.get();
    stage_->state.load(schedule, region);
    overtime_ = moves_left_ = run_moves_ = static_cast<std::int64_t>(sweeps_) * std::ssize(region);
    first_temperature_ = geometric(kMildStart, kHotStart, random_.real());
    best_cost_ = kInfinite;
    best_.clear();
  }

  /// Brings the lectures outside the region to where the best timetable has them.
  void follow_board() {
    // A coarse stage compares its timetables with each other, so their surroundings stay.
    if (is_coarse() || !read_board()) return;
    ClashState& state = stage_->state;
    if (!state.has_lengths_of(followed_)) return begin_run();
    std::vector<int> strays;
    for (int at = 0; at < state.size(); ++at) {
      const ClashState::Start& start = state.start(at);
      const bool follows = start.day == followed_[at].day && start.slot == followed_[at].start;
      if (!follows && !state.may_move(at)) strays.push_back(at);
    }
    for (const int at : strays) state.lift(at);
    for (const int at : strays)
      state.drop(at, *state.start_at(at, followed_[at].day, followed_[at].start));
  }

  Work run_batch() {
    ClashState& state = stage_->state;
    const double progress = 1 - static_cast<double>(moves_left_) / static_cast<double>(run_moves_);
    const double temperature =
        stage_->step * geometric(first_temperature_, kEndTemperature, progress);
    const std::int64_t batch = kSweepsPerBatch * std::ssize(state.region());
    // Early in a coarse stage the best is little more than where it began.
    const bool keeps_best = !is_coarse() || progress > 0.3;
    bool saw_valid = false;
    for (std::int64_t move = 0; move < batch; ++move) {
      stage_->moves.try_any(temperature);
      saw_valid = saw_valid || state.is_valid();
      if (state.cost() >= best_cost_ || !state.is_valid() || !keeps_best) continue;
      best_cost_ = state.cost();
      best_.clear();
      for (const int at : state.region()) best_.push_back(state.meeting(at));
    }
    const bool in_overtime = moves_left_ == 1;
    state.adapt(in_overtime ? 0 : geometric(kFirstBrokenShare, kLastBrokenShare, progress),
                1.5 * temperature);
    moves_left_ -= batch;
    // A run that ends among clashes would be lost, so it goes on while their weights rise.
    if (moves_left_ <= 0 && !saw_valid && (overtime_ -= batch) > 0) moves_left_ = 1;
    return batch * kWorkPerClashMove;
  }

  Work submit_best() {
    if (best_.empty() || best_cost_ >= job_.board.cost()) return 0;
    model::Schedule schedule = with_best_times();
    const encoding::Seating seating =
        encoding::seat(job_.blueprint, schedule, job_.symmetry(), job_.budget.stop_flag());
    if (seating.result == encoding::Seating::Result::Seated) job_.submit(schedule, best_cost_);
    return seating.work;
  }

  Job& job_;
  CostScale scale_;
  cp::Random random_;
  std::unique_ptr<Stage> fine_;
  std::unique_ptr<Stage> coarse_;
  model::Schedule followed_;
  Cost followed_cost_ = kInfinite;
  std::vector<int> visits_;
  double sweeps_ = kFirstSweeps;

  Stage* stage_ = nullptr;
  double first_temperature_ = 1;
  std::int64_t run_moves_ = 0;
  std::int64_t moves_left_ = 0;
  std::int64_t overtime_ = 0;
  model::Schedule best_;  // The region's meetings.
  Cost best_cost_ = kInfinite;
};

}  // namespace

std::unique_ptr<Worker> make_clash_annealer(Job& job, std::uint64_t seed) {
  return std::make_unique<ClashAnnealer>(job, seed);
}

}  // namespace aula::search::weekly
