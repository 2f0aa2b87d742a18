#include "search/weekly/local/constructor.hpp"

#include <algorithm>
#include <cmath>

#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/moves.hpp"
#include "search/weekly/local/weighting.hpp"

namespace aula::search::weekly::local {
namespace {

class Constructor final : public Worker {
 public:
  Constructor(Job& job, std::uint64_t seed)
      : job_(job), parameters_(job.parameters), random_(seed) {}

  [[nodiscard]] std::string name() const override { return "constructor"; }
  [[nodiscard]] std::int64_t moves() const override { return moves_made_; }
  [[nodiscard]] std::string why_idle() const override {
    if (!job_.config.allows_local_search()) return "it cannot see the extension's constraints";
    if (is_stuck_) return "a lecture has no place at all";
    return job_.board.has_solution() ? "there is a timetable" : "";
  }
  [[nodiscard]] double share() const override {
    if (!job_.open() || job_.board.has_solution() || !job_.config.allows_local_search() ||
        is_stuck_)
      return 0;
    // It cannot prove that there is no timetable, so in time the prover gets as much.
    return 1.5 + 20 / (1 + static_cast<double>(work_) / kWorkPerUnit);
  }

  Work step(Work quota) override {
    const Work before = work_;
    if (!state_ || work_ >= restart_at_) begin();
    while (work_ < before + quota && !is_stuck_ && job_.open()) {
      if (waiting_.empty() && state_->is_valid()) return work_ - before + submit();
      waiting_.empty() ? repair() : place_next();
      work_ += 1 + state_->take_work();
    }
    return work_ - before;
  }

 private:
  static constexpr double kFirstWeight = 1;

  void begin() {
    if (!state_) {
      state_ = std::make_unique<State>(job_.blueprint,
                                       Scope{.has_prices = false, .step = kFirstWeight / 2});
      moves_ = std::make_unique<Moves>(*state_, random_.next());
    }
    const model::Instance& instance = job_.instance();
    state_->load(draw_lectures(instance, random_));
    const Draft& draft = state_->draft();
    std::vector<int> held(instance.choices.size());
    for (std::size_t at = 0; at < held.size(); ++at)
      held[at] = random_.below(instance.choices[at].alternatives.size());
    std::vector<double> ease(draft.size());
    waiting_.clear();
    for (int lecture = 0; lecture < draft.size(); ++lecture) {
      const model::Course& course = instance.courses[draft.lectures[lecture].course];
      if (course.choice != kNone && course.alternative != held[course.choice]) continue;
      waiting_.push_back(lecture);
      ease[lecture] = ease_of(lecture) * (1 + 0.2 * random_.real());
    }
    std::ranges::sort(waiting_, std::greater(), [&](int at) { return std::pair(ease[at], at); });
    // Moves never cut a course into other parts, so only a fresh start can.
    const bool draws_parts = std::ranges::any_of(instance.courses, [](const model::Course& course) {
      return course.shape != model::Shape::Lectures;
    });
    restart_at_ = draws_parts ? work_ + work_ / 2 + 2000 * Work{draft.size()} : kInfinite;
    has_drawn_parts_ = draws_parts || !held.empty();
    work_ += 20 * Work{draft.size()};
  }

  [[nodiscard]] double ease_of(int lecture) const {
    const Draft::Lecture& own = state_->draft().lectures[lecture];
    const model::Links& links = job_.blueprint.links;
    if (job_.instance().courses[own.course].host != kNone) return kNever;
    double rivals = 1;
    for (const int clique : links.cliques_of_course[own.course])
      rivals += static_cast<double>(links.cliques[clique].size());
    const auto starts = static_cast<double>(own.starts->all.size());
    return starts * starts / (rivals * own.length);
  }

  void place_next() {
    const int lecture = waiting_.back();
    waiting_.pop_back();
    if (state_->draft().is_placed(lecture) || moves_->place_best(lecture)) return;
    is_stuck_ = !has_drawn_parts_ || ++failed_draws_ > 100;
    if (!is_stuck_) begin();
  }

  void repair() {
    if (state_->region().empty()) {
      is_stuck_ = true;
      return;
    }
    const Moves::Mix mix{.chains = parameters_.chain_percent,
                         .room_changes = job_.instance().rooms.size() > 1 ? 5 : 0,
                         .culprits = parameters_.repair_culprit_percent};
    if (moves_made_ >= spell_ends_at_) begin_spell();
    const int period = is_hasty_ ? parameters_.repair_period_hasty : parameters_.repair_period;
    for (int move = 0; move < period && !state_->is_valid(); ++move) {
      moves_->try_any(mix, parameters_.repair_heat);
      ++moves_made_;
    }
    weighting_.adapt(*state_, kFirstWeight, is_hasty_ ? parameters_.weight_growth : 0);
  }

  /// Weights rise calmly in one spell, and in the next sooner and by a share of themselves. That
  /// breaks up a knot of tied lectures, but makes the weights of a full week run away. Spells grow
  /// with the search.
  void begin_spell() {
    constexpr std::int64_t kFewestMoves = 500'000;
    constexpr std::int64_t kFewestSweeps = 200;
    is_hasty_ = spell_ends_at_ > 0 && !is_hasty_;
    const std::int64_t moves =
        std::max({kFewestMoves, kFewestSweeps * state_->draft().size(), moves_made_ / 3});
    spell_ends_at_ = moves_made_ + (is_hasty_ ? 2 * moves / 3 : moves);
    if (!is_hasty_) weighting_.restart(*state_, kFirstWeight);
  }

  Work submit() {
    const Work work = job_.submit(placed_meetings(state_->draft()), std::nullopt).work;
    moves_.reset();
    state_.reset();
    return work;
  }

  Job& job_;
  const Parameters& parameters_;
  cp::Random random_;
  Weighting weighting_{parameters_};
  std::unique_ptr<State> state_;
  std::unique_ptr<Moves> moves_;
  std::vector<int> waiting_;  // The hardest last.
  bool has_drawn_parts_ = false;
  bool is_stuck_ = false;
  bool is_hasty_ = false;
  int failed_draws_ = 0;
  Work work_ = 0;
  Work restart_at_ = 0;
  std::int64_t moves_made_ = 0;
  std::int64_t spell_ends_at_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_constructor(Job& job, std::uint64_t seed) {
  return std::make_unique<Constructor>(job, seed);
}

}  // namespace aula::search::weekly::local
