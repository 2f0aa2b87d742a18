#include "search/itc2019/walk.hpp"

#include "search/itc2019/joint_moves.hpp"
#include "search/itc2019/region.hpp"

namespace aula::search::itc2019 {
namespace {

constexpr int kClassMovesPerBatch = 256;
constexpr Work kWorkPerStudentMove = 5;

class ClassWalk final : public Walk {
 public:
  ClassWalk(Job& job, std::uint64_t seed) : job_(job), parameters_(job.parameters), random_(seed) {}

  [[nodiscard]] double share() const override { return parameters_.class_anneal_share; }
  void note_last_run() override { reheats_.note_last_run(); }
  [[nodiscard]] std::int64_t moves() const override { return moves_made_; }

  Run begin_run() override {
    const bool is_first = !search_;
    if (is_first) {
      search_ = std::make_unique<Search>(job_, random_);
      step_ = smallest_step();
    }
    const auto best = job_.board.best();
    // A region's run that has ended no dearer is kept, to wander across plateaus.
    if (is_first || !reheats_.is_due() || search_->state.cost() > best->cost)
      search_->state.load(job_.spots_of(best->solution), best->solution.attended);
    Run run = whole_run(best->cost);
    if (reheats_.begin(run)) return begin_region(run);
    confine({});
    return run;
  }

  Work walk(double temperature, double /*progress*/) override {
    const int joint_percent =
        search_->students.choice_count() == 0 ? 0 : parameters_.itc_joint_percent;
    for (int move = 0; move < kClassMovesPerBatch; ++move) {
      random_.below(100) < joint_percent ? search_->joint.try_any(temperature)
                                         : search_->classes.try_any(temperature);
    }
    const double per_class = search_->students.choice_count() /
                             static_cast<double>(search_->classes.movable().size() + 1);
    const auto student_moves = static_cast<int>(
        std::ceil(kClassMovesPerBatch *
                  std::min(parameters_.student_moves_most, per_class * parameters_.student_moves)));
    const double for_students = std::min(
        temperature, parameters_.student_heat * static_cast<double>(job_.instance.weights.student));
    for (int move = 0; move < student_moves; ++move) search_->students.try_any(for_students);
    moves_made_ += kClassMovesPerBatch + student_moves;
    const State& state = search_->state;
    if (state.cost() < std::min(best_cost_, job_.board.cost())) {
      best_cost_ = state.cost();
      best_spots_ = state.spots();
      best_seats_ = state.sectioning().seats();
    }
    const Work work =
        search_->state.take_work() + kClassMovesPerBatch + student_moves * kWorkPerStudentMove;
    work_ += work;
    return reheats_.book(work);
  }

  Work hand_on() override {
    if (best_cost_ >= job_.board.cost()) return 0;
    const Attendance attended = search_->state.sectioning().attendance(best_seats_);
    return job_.submit(job_.solution_of(best_spots_, attended), best_cost_).work;
  }

 private:
  struct Search {
    Search(const Job& job, cp::Random& random)
        : state(job),
          classes(state, random.next()),
          students(state, random.next()),
          joint(state, classes, students, random.next()) {}

    State state;
    ClassMoves classes;
    StudentMoves students;
    JointMoves joint;
  };

  [[nodiscard]] Run whole_run(Cost cost) const {
    // Weights differ a hundredfold between instances, so temperatures follow what a class pays.
    const double per_class = static_cast<double>(cost - job_.blueprint.least_cost()) /
                             std::max(1, job_.instance.class_count());
    const double per_conflict =
        job_.instance.students.empty() ? 0 : static_cast<double>(job_.instance.weights.student);
    return {.first_temperature = std::max({parameters_.class_heat_per_step * step_,
                                           parameters_.class_heat * per_class,
                                           parameters_.class_heat_per_conflict * per_conflict}),
            .last_temperature =
                std::max(parameters_.heat_last * step_, parameters_.class_heat_last * per_class)};
  }

  void confine(std::vector<int> region) {
    search_->students.confine(region);
    search_->classes.confine(std::move(region));
  }

  Run begin_region(Run run) {
    constexpr double kHeatRange = 4;
    const double size =
        geometric(parameters_.class_region_least, parameters_.class_region_most, random_.real());
    confine(grow_class_region(search_->state, static_cast<int>(size), random_));
    const double work_per_move =
        static_cast<double>(work_ + 1) / static_cast<double>(moves_made_ + 1);
    run.work = 1 + static_cast<Work>(parameters_.class_region_sweeps * size * work_per_move);
    const double hottest = run.first_temperature * parameters_.class_region_heat;
    run.first_temperature =
        std::max(run.last_temperature, geometric(hottest / kHeatRange, hottest, random_.real()));
    return run;
  }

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

  Job& job_;
  const Parameters& parameters_;
  cp::Random random_;
  std::unique_ptr<Search> search_;
  double step_ = 1;  // The smallest by which the cost can change.
  std::int64_t moves_made_ = 0;
  Work work_ = 0;
  Reheats reheats_{parameters_.class_region_share};

  Cost best_cost_ = kInfinite;
  std::vector<Spot> best_spots_;
  std::vector<int> best_seats_;
};

}  // namespace

std::unique_ptr<Walk> make_walk(Job& job, std::uint64_t seed) {
  return std::make_unique<ClassWalk>(job, seed);
}

}  // namespace aula::search::itc2019
