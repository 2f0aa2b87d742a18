// Solves an instance, showing each improvement, and prints the timetable.

#include <aula/aula.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) throw aula::Error("usage: solve INSTANCE");
  const aula::Problem problem = aula::read_problem(argv[1]);

  aula::Options options;
  options.time_limit = 30;
  options.on_improvement = [](const aula::Result& so_far) {
    if (so_far.cost) std::cerr << so_far.seconds << " s: cost " << *so_far.cost << '\n';
  };
  const aula::Result result = aula::solve(problem, options);

  for (const aula::Placement& lecture : result.timetable) {
    std::cout << lecture.course << ": day " << lecture.day << ", slot " << lecture.start
              << ", room " << lecture.room << '\n';
  }
  std::cout << to_string(result.status) << ", cost " << result.cost.value_or(-1) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
