#include "search/itc2019/walk.hpp"

#include "search/itc2019/class_moves.hpp"
#include "search/itc2019/student_moves.hpp"

namespace aula::search::itc2019 {
namespace {

constexpr int kClassMovesPerBatch = 256;
constexpr Work kWorkPerStudentMove = 5;

class ClassWalk final : public Walk {
 public:
  ClassWalk(Job& job, std::uint64_t seed) : job_(job), parameters_(job.parameters), random_(seed) {}

  [[nodiscard]] double share() const override { return parameters_.class_anneal_share; }
  [[nodiscard]] std::int64_t moves() const override { return moves_made_; }

  Run begin_run() override {
    if (!search_) search_ = std::make_unique<Search>(job_, random_);
    const auto best = job_.board.best();
    search_->state.load(job_.spots_of(best->solution), best->solution.attended);
    // Weights differ a hundredfold between instances, so temperatures follow what a class pays.
    const double per_class = static_cast<double>(best->cost - job_.blueprint.least_cost()) /
                             std::max(1, job_.instance.class_count());
    const double per_conflict =
        job_.instance.students.empty() ? 0 : static_cast<double>(job_.instance.weights.student);
    const double step = smallest_step();
    return {std::max({parameters_.class_heat_per_step * step, parameters_.class_heat * per_class,
                      parameters_.class_heat_per_conflict * per_conflict}),
            std::max(parameters_.heat_last * step, parameters_.class_heat_last * per_class)};
  }

  Work walk(double temperature, double /*progress*/) override {
    for (int move = 0; move < kClassMovesPerBatch; ++move) search_->classes.try_any(temperature);
    const double per_class = search_->students.choice_count() /
                             static_cast<double>(std::max(1, job_.instance.class_count()));
    const auto student_moves = static_cast<int>(
        std::ceil(kClassMovesPerBatch *
                  std::min(parameters_.student_moves_most, per_class * parameters_.student_moves)));
    for (int move = 0; move < student_moves; ++move) search_->students.try_any(temperature);
    moves_made_ += kClassMovesPerBatch + student_moves;
    const State& state = search_->state;
    if (state.cost() < std::min(best_cost_, job_.board.cost())) {
      best_cost_ = state.cost();
      best_spots_ = state.spots();
      best_seats_ = state.sectioning().seats();
    }
    return search_->state.take_work() + kClassMovesPerBatch + student_moves * kWorkPerStudentMove;
  }

  Work hand_on() override {
    if (best_cost_ >= job_.board.cost()) return 0;
    const Attendance attended = search_->state.sectioning().attendance(best_seats_);
    return job_.submit(job_.solution_of(best_spots_, attended), best_cost_).work;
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

  Job& job_;
  const Parameters& parameters_;
  cp::Random random_;
  std::unique_ptr<Search> search_;
  std::int64_t moves_made_ = 0;

  Cost best_cost_ = kInfinite;
  std::vector<Spot> best_spots_;
  std::vector<int> best_seats_;
};

}  // namespace

std::unique_ptr<Walk> make_walk(Job& job, std::uint64_t seed) {
  return std::make_unique<ClassWalk>(job, seed);
}

}  // namespace aula::search::itc2019
