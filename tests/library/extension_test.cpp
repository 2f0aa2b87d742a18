#include <gecode/search.hh>

#include "aula/aula.hpp"
#include "aula/gecode.hpp"
#include "model/weekly/evaluate.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

/// An odd number of the literals are true.
class Odd final : public Propagator {
 public:
  enum class Manner { Sound, Idle, Forgetful, Stray };

  explicit Odd(std::vector<Literal> literals, Manner manner = Manner::Sound)
      : literals_(std::move(literals)), manner_(manner) {}

  [[nodiscard]] std::string name() const override { return "Odd"; }
  [[nodiscard]] std::vector<Literal> literals() const override {
    return {literals_.begin() + (manner_ == Manner::Stray ? 1 : 0), literals_.end()};
  }

  void propagate(Inferences& state) const override {
    std::vector<Literal> decided;
    std::vector<Literal> open;
    bool odd = false;
    for (const Literal literal : literals_) {
      odd = odd != state.is_true(literal);
      if (state.is_false(literal)) {
        decided.push_back(~literal);
      } else {
        (state.is_true(literal) ? decided : open).push_back(literal);
      }
    }
    if (manner_ == Manner::Forgetful && !decided.empty()) decided.pop_back();
    if (manner_ != Manner::Idle && open.size() == 1) state.infer(odd ? ~open[0] : open[0], decided);
  }

  [[nodiscard]] bool refutes(const Assignment& partial) const override {
    const auto count = [&](bool value) {
      return std::ranges::count_if(
          literals_, [&](Literal literal) { return partial.is_true(value ? literal : ~literal); });
    };
    return count(true) + count(false) == std::ssize(literals_) && count(true) % 2 == 0;
  }

 private:
  std::vector<Literal> literals_;
  Manner manner_;
};

// An extension that tells apart identical lectures and interchangeable rooms, and spans all
// courses.

void post_odd_extension(Model& model, Odd::Manner manner) {
  std::vector<Literal> on_first_day;
  for (LectureVariable* lecture : model.lectures()) {
    on_first_day.push_back(lecture->on_day(0));
    if (lecture->index() == 0) model.add_cost(lecture->starts_by(0, 0), 3);
    if (lecture->index() == 1)
      model.require(~model.all_of({lecture->covers(0, 1), lecture->has_length(2)}));
    model.add_cost(model.all_of({lecture->in_room("R1"), ~lecture->starts_at(0, 1)}), 2);
  }
  model.add_cost(model.at_least(on_first_day, 2), 1);
  model.add_propagator(std::make_shared<Odd>(on_first_day, manner));
}

std::optional<Cost> odd_extension_cost(const Timetable& timetable) {
  Cost cost = 0;
  int on_first_day = 0;
  for (const Placement& lecture : timetable) {
    const bool first_day = lecture.day == 0;
    on_first_day += first_day ? 1 : 0;
    if (lecture.index == 0 && first_day && lecture.start == 0) cost += 3;
    if (lecture.index == 1 && first_day && lecture.length == 2 && lecture.start <= 1)
      return std::nullopt;
    const bool in_r1 = lecture.room == "R1" || std::ranges::count(lecture.more_rooms, "R1") > 0;
    if (in_r1 && !(first_day && lecture.start == 1)) cost += 2;
  }
  return on_first_day % 2 == 1 ? std::optional(cost + (on_first_day >= 2 ? 1 : 0)) : std::nullopt;
}

class OwnSpace : public Gecode::Space {
 public:
  explicit OwnSpace(const Problem& problem) : timetable(*this, problem) {
    for (const Gecode::IntVar& start : timetable.starts())
      Gecode::rel(*this, start, Gecode::IRT_NQ, 1);
    timetable.branch(*this);
  }
  OwnSpace(OwnSpace& other) : Gecode::Space(other) { timetable.update(*this, other.timetable); }
  Gecode::Space* copy() override { return new OwnSpace(*this); }

  GecodeTimetable timetable;
};

}  // namespace

TEST_CASE("under an extension, the optimum is still that of brute force",
          "[library][brute-force]") {
  int feasible = 0;
  for (int seed = 0; seed < 250; ++seed) {
    const TinyCase tiny = tiny_case(seed + 600'000);
    Options options{.time_limit = 1e6, .engine = seed % 3 == 0 ? Engine::Gecode : Engine::Lcg};
    options.check_reasons = options.engine == Engine::Lcg;
    options.extension = [&](Model& model) {
      post_odd_extension(model, seed % 2 == 0 ? Odd::Manner::Sound : Odd::Manner::Idle);
    };
    std::optional<Cost> optimum;
    for (const Priced& valid : tiny.valid) {
      const Timetable timetable = model::to_timetable(tiny.instance, valid.schedule);
      const std::optional<Cost> extra = odd_extension_cost(timetable);
      if (!extra) continue;
      optimum = std::min(optimum.value_or(valid.cost + *extra), valid.cost + *extra);
      if (seed % 3 == 1) options.start = timetable;
    }
    CAPTURE(seed, tiny.xml);
    const Result result = solve(tiny.problem, options);
    REQUIRE(result.cost == optimum);
    REQUIRE(result.bound == optimum);
    if (!optimum) continue;
    REQUIRE(odd_extension_cost(result.timetable) == result.components.at("extension"));
    ++feasible;
  }
  CHECK(feasible > 80);
}

TEST_CASE("a starting timetable that breaks the extension is refused", "[library]") {
  const Problem problem{.days = 2,
                        .slots_per_day = 1,
                        .courses = {{.id = "c", .room_type = "none", .lectures = {{}}}}};
  Options options{.start = Timetable{{"c", 0, 0, 0, 1}}};
  options.extension = [](Model& model) { model.require(model.lectures("c")[0]->on_day(1)); };
  CHECK(contains(message_of<Error>([&] { solve(problem, options); }), "breaks the extension"));
}

TEST_CASE("the reason checker passes a sound propagator and catches faulty ones", "[library]") {
  const int count = GENERATE(4, 12);
  const auto complaint = [&](Odd::Manner manner) {
    return message_of<CheckFailure>([&] {
      check_propagator(count, [&](const std::vector<Literal>& literals) {
        return std::make_shared<Odd>(literals, manner);
      });
    });
  };
  CHECK(complaint(Odd::Manner::Sound).empty());
  CHECK(contains(complaint(Odd::Manner::Forgetful), "Odd gave a reason that does not entail"));
  CHECK(contains(complaint(Odd::Manner::Stray), "literals() does not list"));
}

TEST_CASE("a Gecode space of one's own has each timetable once, at its cost",
          "[library][brute-force]") {
  int found = 0;
  for (int seed = 0; seed < 120; ++seed) {
    const TinyCase tiny = tiny_case(seed + 700'000);
    CAPTURE(seed, tiny.xml);
    std::vector<Cost> expected;
    for (const Priced& valid : tiny.valid) {
      if (std::ranges::count(valid.schedule, 1, &model::Meeting::start) == 0)
        expected.push_back(valid.cost);
    }
    OwnSpace root(tiny.problem);
    Gecode::DFS<OwnSpace> search(&root);
    std::vector<Cost> costs;
    while (const std::unique_ptr<OwnSpace> solution{search.next()}) {
      costs.push_back(solution->timetable.cost().val());
      if (costs.size() == 1)
        REQUIRE(evaluate(tiny.problem, solution->timetable.timetable()).cost == costs[0]);
    }
    std::sort(costs.begin(), costs.end());
    REQUIRE(costs == expected);
    found += static_cast<int>(costs.size());
  }
  CHECK(found > 1000);
}

}  // namespace aula::test
