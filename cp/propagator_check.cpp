#include "cp/propagator_check.hpp"

#include <algorithm>
#include <cmath>

#include "cp/engine.hpp"
#include "cp/random.hpp"

namespace aula::cp {
namespace {

constexpr int kMostOpen = 8;
constexpr int kSamples = 3000;
// Learnt clauses soon answer in the propagator's place, so each engine gets only a few trials.
constexpr int kTrialsPerEngine = 4;

struct Trial {
  Lits decided;
  Lits open;
};

/// Small scopes are numbered in base 3; large ones are sampled, with few literals left open.
Trial make_trial(const Lits& lits, int number, Random& random) {
  Trial trial;
  const double share_true = random.real();
  Lits order = lits;
  if (std::ssize(lits) > kMostOpen) random.shuffle(order);
  for (const Lit lit : order) {
    int digit = number % 3;
    number /= 3;
    if (std::ssize(lits) > kMostOpen) {
      const bool stays_open = std::ssize(trial.open) < kMostOpen && random.chance(0.4);
      digit = stays_open ? 2 : static_cast<int>(random.chance(share_true));
    }
    (digit == 2 ? trial.open : trial.decided).push_back(digit == 0 ? ~lit : lit);
  }
  random.shuffle(trial.decided);
  return trial;
}

template <typename Holds>
bool can_be_completed(const Trial& trial, std::size_t variable_count, Holds holds) {
  for (unsigned bits = 0; bits < 1U << trial.open.size(); ++bits) {
    std::vector<std::uint8_t> flags(2 * variable_count);
    flags[kTrue.code()] = 1;
    for (const Lit lit : trial.decided) flags[lit.code()] = 1;
    for (std::size_t at = 0; at < trial.open.size(); ++at) {
      flags[(((bits >> at) & 1U) != 0 ? trial.open[at] : ~trial.open[at]).code()] = 1;
    }
    if (holds(Assignment(flags.data()))) return true;
  }
  return false;
}

}  // namespace

void check_constraint(int count, const std::function<void(Builder&, const Lits&)>& post,
                      const std::function<bool(const Assignment&, const Lits&)>& holds) {
  const int trials =
      count > kMostOpen ? kSamples : static_cast<int>(std::lround(std::pow(3, count)));
  Random random(count);
  for (int number = 0; number < trials;) {
    Engine engine;
    engine.audit().check_reasons(true);
    Lits lits(count);
    for (Lit& lit : lits) lit = engine.new_bool();
    post(engine, lits);
    const auto is_solution = [&](const Assignment& all) { return holds(all, lits); };
    for (int own = 0; own < kTrialsPerEngine && number < trials; ++own, ++number) {
      const Trial trial = make_trial(lits, number, random);
      for (const Lit lit : trial.open) engine.prefer(random.chance(0.5) ? lit : ~lit);
      if (engine.solve(trial.decided) == Outcome::Satisfiable) {
        if (!is_solution(engine.solution()))
          throw Unsound("an assignment that breaks the constraint was accepted");
      } else if (can_be_completed(trial, engine.variable_count(), is_solution)) {
        throw Unsound("an assignment that satisfies the constraint was cut off");
      }
    }
  }
}

}  // namespace aula::cp
