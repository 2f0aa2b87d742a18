#include "search/itc2019/annealer.hpp"

#include "search/itc2019/class_moves.hpp"
#include "search/itc2019/student_moves.hpp"

namespace aula::search::itc2019 {
namespace {

constexpr int kClassMovesPerBatch = 256;
constexpr Work kWorkPerStudentMove = 5;

class Annealer final : public Worker {
 public:
  Annealer(Job& job, std::uint64_t seed) : job_(job), random_(seed) {}

  [[nodiscard]] std::string name() const override { return "annealer"; }
  [[nodiscard]] std::string why_idle() const override { return job_.why_not_improvable(); }
  [[nodiscard]] double share() const override {
    return job_.open() && job_.board.has_solution() ? 4 : 0;
  }

  Work step(Work quota) override {
    if (!search_) search_ = std::make_unique<Search>(job_, random_);
    if (job_.budget.spent() >= run_end_) begin_run();
    const double progress =
        std::min(1.0, (job_.budget.spent() - run_start_) / (run_end_ - run_start_));
    const double temperature = geometric(first_temperature_, last_temperature_, progress);
    Work work = 0;
    while (work < quota && job_.open()) work += run_batch(temperature);
    unsubmitted_ += work;
    const bool is_due = unsubmitted_ > 20 * job_.work_to_submit() || job_.budget.left() < 0.3;
    return work + (is_due ? submit_best() : 0);
  }

 private:
  struct Search {
    Search(const Job& job, cp::Random& random)
        : state(job), classes(state, random.next()), students(state, random.next()) {}

    State state;
    ClassMoves classes;
    StudentMoves students;
  };

  [[nodiscard]] double smallest_step() const {
    Cost smallest = job_.instance.students.empty() || job_.instance.weights.student == 0
                        ? kInfinite
                        : job_.instance.weights.student;
    const auto consider = [&](Cost step) {
      smallest = step > 0 ? std::min(smallest, step) : smallest;
    };
    for (const Domain& domain : job_.blueprint.domains) {
      for (const Domain::When& when : domain.times)
        consider(when.price - domain.times.front().price);
      for (const Domain::Where& where : domain.rooms)
        consider(where.price - domain.rooms.front().price);
      for (const Link& link : domain.links) consider(link.price);
    }
    return smallest == kInfinite ? 1 : static_cast<double>(smallest);
  }

  void begin_run() {
    submit_best();
    const auto best = job_.board.best();
    search_->state.load(job_.spots_of(best->solution), best->solution.attended);
    const double left = job_.budget.left();
    run_length_ *= 4;
    // The last run leaves LNS a little time to finish its result.
    if (left < 12 * run_length_) run_length_ = std::max(left * 0.96, std::min(left, 0.5));
    run_start_ = job_.budget.spent();
    run_end_ = run_start_ + std::max(run_length_, 1e-3);
    // Weights differ a hundredfold between instances, so temperatures follow what a class pays.
    const Cost unavoidable = job_.blueprint.least_cost();
    const double per_class =
        static_cast<double>(best->cost - unavoidable) / std::max(1, job_.instance.class_count());
    last_temperature_ = std::max(0.12 * smallest_step(), per_class * 0.03);
    const double per_conflict =
        job_.instance.students.empty() ? 0 : static_cast<double>(job_.instance.weights.student);
    first_temperature_ = std::max({0.7 * smallest_step(), per_class * 3, per_conflict * 1.5});
  }

  Work run_batch(double temperature) {
    for (int move = 0; move < kClassMovesPerBatch; ++move) search_->classes.try_any(temperature);
    const double per_class = search_->students.choice_count() /
                             static_cast<double>(std::max(1, job_.instance.class_count()));
    const auto student_moves =
        static_cast<int>(std::ceil(kClassMovesPerBatch * std::min(4.0, per_class * 0.25)));
    for (int move = 0; move < student_moves; ++move) search_->students.try_any(temperature);
    const State& state = search_->state;
    if (state.cost() < std::min(best_cost_, job_.board.cost())) {
      best_cost_ = state.cost();
      best_spots_ = state.spots();
      best_seats_ = state.sectioning().seats();
    }
    return search_->state.take_work() + kClassMovesPerBatch + student_moves * kWorkPerStudentMove;
  }

  Work submit_best() {
    if (best_cost_ >= job_.board.cost()) return 0;
    unsubmitted_ = 0;
    return job_
        .submit(job_.solution_of(best_spots_, search_->state.sectioning().attendance(best_seats_)),
                best_cost_)
        .work;
  }

  Job& job_;
  cp::Random random_;
  std::unique_ptr<Search> search_;
  double run_length_ = 0.08;
  double run_start_ = 0;
  double run_end_ = 0;
  double first_temperature_ = 1;
  double last_temperature_ = 1;

  Cost best_cost_ = kInfinite;
  std::vector<Spot> best_spots_;
  std::vector<int> best_seats_;
  Work unsubmitted_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_annealer(Job& job, std::uint64_t seed) {
  return std::make_unique<Annealer>(job, seed);
}

}  // namespace aula::search::itc2019
