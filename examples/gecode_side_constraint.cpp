// The timetable model inside a Gecode space, with one of Gecode's own constraints added: no day has
// more than one lecture above its even share.

#include <aula/aula.hpp>
#include <aula/gecode.hpp>
#include <gecode/minimodel.hh>
#include <gecode/search.hh>
#include <iostream>

namespace {

class BalancedWeek final : public Gecode::IntMinimizeSpace {
 public:
  explicit BalancedWeek(const aula::Problem& problem) : timetable_(*this, problem) {
    const int share = timetable_.days().size() / problem.days;
    for (int day = 0; day < problem.days; ++day) {
      Gecode::count(*this, timetable_.days(), day, Gecode::IRT_LQ, share + 1);
    }
    timetable_.branch(*this);
  }

  BalancedWeek(BalancedWeek& other) : Gecode::IntMinimizeSpace(other) {
    timetable_.update(*this, other.timetable_);
  }

  Gecode::Space* copy() override { return new BalancedWeek(*this); }
  [[nodiscard]] Gecode::IntVar cost() const override { return timetable_.cost(); }
  [[nodiscard]] aula::Timetable timetable() const { return timetable_.timetable(); }

 private:
  aula::GecodeTimetable timetable_;
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw aula::Error("usage: gecode_side_constraint INSTANCE");
  const aula::Problem problem = aula::read_problem(argv[1]);
  BalancedWeek root(problem);
  Gecode::BAB<BalancedWeek> search(&root);
  std::unique_ptr<BalancedWeek> best;
  while (BalancedWeek* better = search.next()) best.reset(better);
  if (!best) throw aula::Error("no balanced timetable exists");
  std::cout << "optimal, cost " << aula::evaluate(problem, best->timetable()).cost << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
