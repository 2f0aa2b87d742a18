// A third kind of problem, solved by the shared methods alone: the cheapest vertex cover.

#include <thread>

#include "library/recorder.hpp"
#include "search/cores/prover.hpp"
#include "search/local/annealing.hpp"
#include "search/local/lns.hpp"
#include "search/portfolio/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_parameters.hpp"

namespace aula::search::toy {
namespace {

using Cover = std::vector<bool>;

struct Graph {
  Graph(std::uint64_t seed, int size) {
    cp::Random random(seed);
    for (int vertex = 0; vertex < size; ++vertex) {
      weights.push_back(random.between(1, 9));
      for (int other = 0; other < vertex; ++other) {
        if (random.chance(0.35)) edges.emplace_back(other, vertex);
      }
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(weights.size()); }

  [[nodiscard]] Evaluation evaluate(const Cover& cover) const {
    Evaluation verdict;
    for (int vertex = 0; vertex < size(); ++vertex)
      verdict.cost += cover[vertex] ? weights[vertex] : 0;
    for (const auto& [a, b] : edges) {
      if (!cover[a] && !cover[b]) verdict.violations.emplace_back().message = "an edge is bare";
    }
    verdict.valid = verdict.violations.empty();
    return verdict;
  }

  [[nodiscard]] Cost optimum() const {
    Cost best = kInfinite;
    for (unsigned bits = 0; bits < 1U << weights.size(); ++bits) {
      Cover cover;
      while (cover.size() < weights.size()) cover.push_back((bits >> cover.size() & 1U) != 0);
      if (const Evaluation verdict = evaluate(cover); verdict.valid)
        best = std::min(best, verdict.cost);
    }
    return best;
  }

  std::vector<Cost> weights;
  std::vector<std::pair<int, int>> edges;
};

struct CoverJob final : Job<Cover> {
  CoverJob(const Graph& own, const Config<Cover>& options, Budget& shared)
      : Job<Cover>(options, shared), graph(own) {}
  [[nodiscard]] Evaluation evaluate(const Cover& cover) const override {
    return graph.evaluate(cover);
  }

  const Graph& graph;
};

/// The vertices from `first` on, `count` of them, are free; the others stay as in `best`.
struct CoverModel final : StepModel {
  CoverModel(CoverJob& owner, Cover cover, int first, int count)
      : job(owner), best(std::move(cover)) {
    job.prepare(solver);
    for (int vertex = 0; vertex < job.graph.size(); ++vertex) {
      const bool is_free = (vertex + job.graph.size() - first) % job.graph.size() < count;
      lits.push_back(is_free ? solver.new_bool() : cp::constant(best[vertex]));
      objective.add(lits.back(), job.graph.weights[vertex]);
    }
    for (const auto& [a, b] : job.graph.edges) solver.require({lits[a], lits[b]});
  }

  [[nodiscard]] Cover decode() const {
    Cover cover;
    for (const cp::Lit lit : lits) cover.push_back(solver.solution().is_true(lit));
    return cover;
  }
  void prefer(const Cover& cover) {
    for (std::size_t at = 0; at < lits.size(); ++at)
      solver.prefer(cover[at] ? lits[at] : ~lits[at]);
  }

  cp::Engine& engine() override { return solver; }
  cp::Objective take_objective() override { return std::exchange(objective, {}); }
  [[nodiscard]] Cost old_cost() const override { return job.evaluate(best).cost; }
  void prefer_old_places() override { prefer(best); }
  Verdict accept(Cost limit) override {
    if (job.evaluate(decode()).cost >= limit) return {};
    best = decode();
    return {.cost = job.evaluate(best).cost};
  }

  CoverJob& job;
  Cover best;
  cp::Engine solver;
  cp::Lits lits;
  cp::Objective objective;
};

struct WholeCover final : WholeModel {
  WholeCover(CoverJob& owner, double claimed_bytes) : job(owner), size(claimed_bytes) {}

  [[nodiscard]] Style style() const override { return {}; }
  [[nodiscard]] double bytes() const override { return size; }
  [[nodiscard]] Work work() const override { return model->solver.work(); }
  cp::Engine* build() override { return &model.emplace(job, Cover(), 0, job.graph.size()).solver; }
  void post_costs(CoreSearch& cores) override {
    plant_fault(*model);
    cores.add(model->take_objective());
  }
  void drop() override { model.reset(); }
  void follow_best() override { model->prefer(job.board.best()->solution); }
  Next accept(CoreSearch& /*cores*/, bool /*is_optimum*/) override {
    job.submit(model->decode(), std::nullopt);
    return Next::GoOn;
  }

  CoverJob& job;
  double size;
  std::optional<CoverModel> model;
  std::function<void(CoverModel&)> plant_fault = [](CoverModel&) {};
};

struct Windows final : Neighbourhoods {
  Windows(CoverJob& owner, std::uint64_t seed) : job(owner), random(seed) {}

  [[nodiscard]] double share() const override { return job.improvable() ? 1 : 0; }
  [[nodiscard]] int selector_count() const override { return 1; }
  [[nodiscard]] int full_size() const override { return job.graph.size(); }
  Attempt attempt(int /*selector*/, int size) override {
    CoverModel part(job, job.board.best()->solution, random.below(full_size()), size);
    const Attempt result = minimise(part, job.parameters, job.parameters.lns_conflicts, random);
    job.submit(part.best, std::nullopt);
    return result;
  }

  CoverJob& job;
  cp::Random random;
};

/// Takes a vertex, or drops one and takes its neighbours.
struct Flips final : Walk {
  Flips(CoverJob& owner, std::uint64_t seed) : job(owner), random(seed) {}

  [[nodiscard]] double share() const override { return 1; }
  [[nodiscard]] std::int64_t moves() const override { return tried; }
  Run begin_run() override {
    best = now = job.board.best()->solution;
    return {.first_temperature = 5, .last_temperature = 0.3};
  }
  Work walk(double temperature, double /*progress*/) override {
    ++tried;
    Cover next = now;
    next[random.below(next.size())].flip();
    for (const auto& [a, b] : job.graph.edges) {
      if (!next[a] && !next[b]) next[now[a] ? b : a] = true;
    }
    const Cost cost = job.evaluate(next).cost;
    const auto allowance = static_cast<Cost>(allowances.draw(random, temperature));
    if (cost <= job.evaluate(now).cost + allowance) now = next;
    if (cost < job.evaluate(best).cost) best = next;
    return 1000;
  }
  Work hand_on() override { return job.submit(best, std::nullopt).work; }

  CoverJob& job;
  cp::Random random;
  Allowances allowances;
  Cover now;
  Cover best;
  std::int64_t tried = 0;
};

/// Takes every vertex, in its third turn.
struct TakeAll final : Worker {
  explicit TakeAll(CoverJob& owner) : job(owner) {}

  [[nodiscard]] std::string name() const override { return "constructor"; }
  [[nodiscard]] double share() const override { return job.open() && turns < 3 ? 1 : 0; }
  Work step(Work /*quota*/) override {
    if (++turns == 3) job.submit(Cover(job.graph.size(), true), std::nullopt);
    return 1000;
  }

  CoverJob& job;
  int turns = 0;
};

/// Each graph is an independent part.
struct Covers final : Kind<Cover, CoverJob> {
  Jobs make_jobs(Budget& budget) override {
    while (never_sets_up) {
      budget.check_set_up();
      std::this_thread::yield();
    }
    Jobs jobs;
    for (const Graph& graph : graphs)
      jobs.push_back(std::make_unique<CoverJob>(graph, config, budget));
    return jobs;
  }

  void add_workers(CoverJob& job, cp::Random& seeds, Workers& workers) override {
    workers.push_back(std::make_unique<Prover>(job, std::make_unique<WholeCover>(job, bytes)));
    if (constructs) workers.push_back(std::make_unique<TakeAll>(job));
    if (anneals)
      workers.push_back(
          std::make_unique<Annealer>(job, std::make_unique<Flips>(job, seeds.next())));
    if (!has_lns) return;
    auto windows = std::make_unique<Windows>(job, seeds.next());
    workers.push_back(std::make_unique<Lns>(job, std::move(windows), seeds.next()));
  }

  void join(const CoverJob& /*job*/, const Cover& part, Cover& whole) const override {
    whole.insert(whole.end(), part.begin(), part.end());
  }

  Standing<Cover> solve(double work, const Observer<Cover>& observer = {}) {
    return run(*this, config, {.seconds = 1e6, .work_units = work}, observer);
  }

  std::vector<Graph> graphs;
  Config<Cover> config;
  double bytes = 0;
  bool constructs = true;
  bool anneals = true;
  bool has_lns = true;
  bool never_sets_up = false;
};

WorkerStatistics row_named(const Standing<Cover>& standing, const std::string& name) {
  const auto row = std::ranges::find(standing.workers, name, &WorkerStatistics::name);
  REQUIRE(row != standing.workers.end());
  return *row;
}

}  // namespace

TEST_CASE("a toy kind in several parts is solved to the enumerated optimum", "[search]") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Covers covers;
    covers.graphs = {Graph(seed, 9), Graph(seed + 100, 7)};
    covers.config.threads = 1 + seed % 3;
    covers.config.parameters = test::random_table(seed);
    const Standing<Cover> last = covers.solve(1e6);
    REQUIRE(last.cost == covers.graphs[0].optimum() + covers.graphs[1].optimum());
    REQUIRE(last.bound == last.cost);
    const Cover second(last.schedule->begin() + 9, last.schedule->end());
    REQUIRE(covers.graphs[1].evaluate(second).cost == covers.graphs[1].optimum());
    REQUIRE(row_named(last, "prover").copies == 2);
    REQUIRE(row_named(last, "prover").bounds >= 2);
    REQUIRE(row_named(last, "lns").bounds == 0);
  }
}

TEST_CASE("a bound above the best solution is an error, and never a proof", "[search]") {
  const Graph graph(3, 9);
  const Config<Cover> config;
  Budget budget({.seconds = 1e6, .work_units = 1e6});
  CoverJob job(graph, config, budget);
  job.submit(Cover(graph.size(), true), std::nullopt);
  auto whole = std::make_unique<WholeCover>(job, 0);
  SECTION("a constant too many") {
    whole->plant_fault = [&](CoverModel& model) { model.objective.offset = job.board.cost() + 1; };
  }
  SECTION("terms that are too dear") {
    whole->plant_fault = [](CoverModel& model) {
      for (cp::Term& term : model.objective.terms) term.weight *= 1000;
    };
  }
  SECTION("a clause that leaves no solution") {
    whole->plant_fault = [](CoverModel& model) { model.solver.require(cp::kFalse); };
  }
  Prover prover(job, std::move(whole));
  CHECK(test::message_of<cp::Unsound>([&] { prover.step(1'000'000); }) ==
        "a lower bound exceeds the cost of a valid solution");
}

TEST_CASE("a result whose bound passes its cost is never shown", "[search]") {
  const Graph graph(3, 9);
  const auto cover = std::make_shared<const Cover>(graph.size(), true);
  const Cost cost = graph.evaluate(*cover).cost;
  const Options options;
  const auto status_at = [&](Cost bound) {
    library::Recorder<Cover> recorder(options, 1, "", [&](const Cover& own) {
      return std::pair(Timetable(), graph.evaluate(own));
    });
    const auto search = [&](const Observer<Cover>&) {
      return Standing<Cover>{.schedule = cover, .cost = cost, .bound = bound};
    };
    return recorder.record(search).status;
  };
  CHECK(status_at(cost - 1) == Status::Feasible);
  CHECK(status_at(cost) == Status::Optimal);
  CHECK_THROWS_AS(status_at(cost + 1), CheckFailure);
}

TEST_CASE("a model that is too large waits for the constructor, and then stays idle", "[search]") {
  Covers covers;
  covers.graphs = {Graph(1, 11)};
  covers.bytes = 2e9;
  covers.anneals = false;
  covers.config.threads = GENERATE(1, 3);
  const Standing<Cover> last = covers.solve(0.01);
  CHECK(last.cost == covers.graphs[0].optimum());
  CHECK(last.bound == 0);
  CHECK(row_named(last, "prover").work == 0);
  CHECK(test::contains(row_named(last, "prover").idle, "about 2000 MB"));
  CHECK(row_named(last, "constructor").timetables == 1);
  CHECK(row_named(last, "lns").timetables >= 1);
  CHECK(row_named(last, "lns").idle.empty());
}

TEST_CASE("annealing alone takes a toy kind to its optimum", "[search]") {
  Covers covers;
  covers.graphs = {Graph(2, 11)};
  covers.bytes = 2e9;
  covers.has_lns = false;
  const Standing<Cover> last = covers.solve(0.05);
  CHECK(last.cost == covers.graphs[0].optimum());
  CHECK(row_named(last, "annealer").timetables >= 1);
  CHECK(row_named(last, "annealer").moves > 1000);
}

TEST_CASE("a large model is built at once where nobody else can find a solution", "[search]") {
  Covers covers;
  covers.graphs = {Graph(1, 11)};
  covers.bytes = 2e9;
  covers.constructs = false;
  CHECK(row_named(covers.solve(0.01), "prover").timetables >= 1);
}

TEST_CASE("models that do not fit together take turns", "[search]") {
  Covers covers;
  covers.graphs = {Graph(1, 9), Graph(2, 9), Graph(3, 9)};
  covers.bytes = 500e6;
  const Standing<Cover> last = covers.solve(10);
  CHECK(last.bound == last.cost);
}

TEST_CASE("a set-up that never ends obeys the time limit and a request to stop", "[search]") {
  Covers covers;
  covers.never_sets_up = true;
  CHECK_FALSE(run(covers, covers.config, {.seconds = 0, .work_units = {}}, {}).schedule);
  int polls = 0;
  CHECK_FALSE(covers.solve(1, {.should_stop = [&] { return ++polls > 3; }}).schedule);
}

}  // namespace aula::search::toy
