// The program behind scripts/engine-benchmark.
//
//   aula_engine_benchmark record INSTANCE PREFIX SECONDS COUNT
//       seeks cores, and writes the hardest as PREFIX-1.cnf and so on
//   aula_engine_benchmark solve FILE.cnf
//       refutes one with a fresh engine, and prints its conflicts and propagations

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <numeric>
#include <set>

#include "aula/io.hpp"
#include "encoding/weekly/encoding.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "search/cores/core_search.hpp"
#include "search/weekly/job.hpp"

namespace aula::benchmark {
namespace {

/// A core, which follows from the first `premises` clauses of the transcript.
struct Refutation {
  cp::Lits core;
  std::size_t premises;
  std::int64_t conflicts;
};

class Transcript {
 public:
  void add(std::span<const cp::Lit> clause) {
    cp::Lits sorted(clause.begin(), clause.end());
    std::ranges::sort(sorted);
    const auto [entry, is_new] = known_.insert(std::move(sorted));
    if (is_new) in_order_.push_back(&*entry);
  }
  [[nodiscard]] std::size_t size() const { return in_order_.size(); }

  void write(const Refutation& refutation, std::size_t variables, std::ostream& out) const {
    out << "p cnf " << variables << ' ' << refutation.premises + refutation.core.size() + 1 << '\n';
    const auto write_clause = [&](const cp::Lits& clause) {
      for (const cp::Lit lit : clause) out << (lit.is_negated() ? "-" : "") << lit.var() + 1 << ' ';
      out << "0\n";
    };
    write_clause({cp::kTrue});
    for (const cp::Lit paid : refutation.core) write_clause({~paid});
    for (std::size_t at = 0; at < refutation.premises; ++at) write_clause(*in_order_[at]);
  }

 private:
  std::set<cp::Lits> known_;
  std::vector<const cp::Lits*> in_order_;
};

void record(const std::string& path, const std::string& prefix, double seconds, std::size_t count) {
  const model::Instance instance = model::resolve(read_problem(path));
  std::vector<int> courses(instance.courses.size());
  std::iota(courses.begin(), courses.end(), 0);
  const search::weekly::Config config;
  search::Budget budget({});
  const search::weekly::Job job({instance, courses}, config, budget);

  Transcript transcript;
  cp::Engine engine;
  engine.audit().keep_transcript([&](std::span<const cp::Lit> clause) { transcript.add(clause); });
  const encoding::Focus focus(job.blueprint);
  encoding::Encoding encoding(engine, job.blueprint, focus, {.symmetry = job.symmetry()});
  encoding.post_compactness();

  search::CoreSearch cores(engine, job.parameters.polish_conflicts);
  cores.use_windows(job.parameters, encoding.sites(), 1);
  cores.add(encoding.take_objective());
  std::vector<Refutation> found;
  std::int64_t conflicts = 0;
  cores.on_core([&](const cp::Lits& core, int least) {
    const std::int64_t spent = engine.conflicts() - std::exchange(conflicts, engine.conflicts());
    // The last clause is the core itself.
    if (least == 1) found.push_back({core, transcript.size() - 1, spent});
  });
  const auto until = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  while (std::chrono::steady_clock::now() < until) {
    const search::CoreSearch::Finding finding = cores.run({.conflicts = 1000});
    if (finding == search::CoreSearch::Finding::Optimum) break;
    if (finding == search::CoreSearch::Finding::Exhausted) break;
  }

  std::ranges::sort(found, std::greater(), &Refutation::conflicts);
  for (std::size_t at = 0; at < std::min(count, found.size()); ++at) {
    std::ofstream out(prefix + "-" + std::to_string(at + 1) + ".cnf");
    out.exceptions(std::ios::failbit | std::ios::badbit);
    transcript.write(found[at], engine.variable_count(), out);
  }
}

void solve(const std::string& path) {
  std::ifstream in(path);
  std::string word;
  std::size_t variables = 0;
  if (!(in >> word >> word >> variables >> word)) throw std::runtime_error(path + ": not DIMACS");
  cp::Engine engine;
  while (engine.variable_count() < variables) engine.new_bool();
  cp::Lits clause;
  for (int number = 0; in >> number;) {
    if (number == 0) {
      engine.add_clause(clause);
      clause.clear();
      continue;
    }
    const cp::Lit lit = cp::Lit::positive(std::abs(number) - 1);
    clause.push_back(number < 0 ? ~lit : lit);
  }
  if (engine.solve() != cp::Outcome::Unsatisfiable)
    throw std::runtime_error(path + ": the core does not follow from the clauses");
  std::cout << "conflicts: " << engine.conflicts() << "\npropagations: " << engine.propagations()
            << '\n';
}

}  // namespace
}  // namespace aula::benchmark

int main(int count, char** words) try {
  const std::vector<std::string> args(words + 1, words + count);
  if (args.size() == 5 && args[0] == "record") {
    aula::benchmark::record(args[1], args[2], std::stod(args[3]), std::stoul(args[4]));
  } else if (args.size() == 2 && args[0] == "solve") {
    aula::benchmark::solve(args[1]);
  } else {
    throw std::runtime_error("give: record INSTANCE PREFIX SECONDS COUNT, or: solve FILE");
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "aula_engine_benchmark: " << error.what() << '\n';
  return 2;
}
