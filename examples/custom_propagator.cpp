// A rule that aula-1 does not have, as a propagator that explains itself: a lunch break. Of the two
// slots around midday, each group keeps at least one free on every day.

#include <algorithm>
#include <aula/aula.hpp>
#include <iostream>

namespace {

using Literals = std::vector<aula::Literal>;

/// Not all of the slots are busy.
class KeepOneFree final : public aula::Propagator {
 public:
  explicit KeepOneFree(Literals busy) : busy_(std::move(busy)) {}

  [[nodiscard]] std::string name() const override { return "KeepOneFree"; }
  [[nodiscard]] Literals literals() const override { return busy_; }

  void propagate(aula::Inferences& state) const override {
    Literals taken;
    Literals left;
    for (const aula::Literal slot : busy_) (state.is_true(slot) ? taken : left).push_back(slot);
    if (left.empty()) state.fail(taken);
    if (left.size() == 1) state.infer(~left.front(), taken);
  }

  [[nodiscard]] bool refutes(const aula::Assignment& partial) const override {
    return std::ranges::all_of(busy_, [&](aula::Literal slot) { return partial.is_true(slot); });
  }

 private:
  Literals busy_;
};

aula::Literal is_busy(aula::Model& model, const aula::Group& group, int day, int slot) {
  Literals covering;
  for (const aula::GroupCourse& course : group.courses) {
    for (aula::LectureVariable* lecture : model.lectures(course.id))
      covering.push_back(lecture->covers(day, slot));
  }
  return model.any_of(covering);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw aula::Error("usage: custom_propagator INSTANCE");
  aula::check_propagator(4,
                         [](const Literals& busy) { return std::make_shared<KeepOneFree>(busy); });

  const aula::Problem problem = aula::read_problem(argv[1]);
  const int midday = problem.slots_per_day / 2;
  aula::Options options;
  options.extension = [&](aula::Model& model) {
    for (const aula::Group& group : problem.groups) {
      for (int day = 0; day < problem.days; ++day) {
        model.add_propagator(std::make_shared<KeepOneFree>(
            Literals{is_busy(model, group, day, midday - 1), is_busy(model, group, day, midday)}));
      }
    }
  };
  const aula::Result result = aula::solve(problem, options);
  std::cout << to_string(result.status) << ", cost " << result.cost.value_or(-1) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
