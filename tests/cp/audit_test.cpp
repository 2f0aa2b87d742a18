// The checks are tested too: each kind of planted fault has to be caught.

#include "cp/engine.hpp"
#include "cp/propagator_check.hpp"
#include "tests/support/catch.hpp"

namespace aula::cp {
namespace {

using test::contains;
using test::message_of;

/// With WrongChecker, the checker shares the weak reason's mistake.
enum class Fault { None, WeakReason, WrongChecker, FalseReason, LateLazyReason, NoFiltering };

/// a and b imply c.
class Planted final : public Propagator {
 public:
  Planted(Lits lits, Fault fault) : lits_(std::move(lits)), fault_(fault) {}

  [[nodiscard]] std::string_view name() const override { return "Planted"; }

  [[nodiscard]] Wiring wiring() const override {
    return {.watches = {{lits_[0], 1}, {lits_[1], 1}}, .also_uses = {lits_[2]}, .threshold = 2};
  }

  bool propagate(Context& context, std::uint32_t /*watch*/) const override {
    switch (fault_) {
      case Fault::None:
        return context.infer(lits_[2], {lits_[0], lits_[1]});
      case Fault::WeakReason:
      case Fault::WrongChecker:
        return context.infer(lits_[2], {lits_[0]});
      case Fault::FalseReason:
        return context.infer(lits_[2], {lits_[0], lits_[1], ~lits_[1]});
      case Fault::LateLazyReason:
        return context.infer_lazily(lits_[2], 0);
      default:
        return true;
    }
  }

  void explain(const History& /*before*/, std::uint32_t /*hint*/, Lits& because) const override {
    because = lits_;
  }

  [[nodiscard]] bool refutes(const Assignment& partial) const override {
    const bool has_b = fault_ == Fault::WrongChecker || partial.is_true(lits_[1]);
    return partial.is_true(lits_[0]) && has_b && partial.is_false(lits_[2]);
  }

 private:
  Lits lits_;
  Fault fault_;
};

std::string complaint_about(Fault fault) {
  return message_of<Unsound>([&] {
    check_constraint(
        3,
        [&](Builder& builder, const Lits& lits) {
          builder.add_propagator(std::make_shared<Planted>(lits, fault));
        },
        [](const Assignment& all, const Lits& lits) {
          return !Planted(lits, Fault::None).refutes(all);
        });
  });
}

}  // namespace

TEST_CASE("planted wrong explanations are caught", "[cp]") {
  CHECK(complaint_about(Fault::None).empty());
  CHECK(contains(complaint_about(Fault::WeakReason), "does not entail"));
  CHECK(contains(complaint_about(Fault::FalseReason), "was not true"));
  CHECK(contains(complaint_about(Fault::LateLazyReason), "was not true"));
  CHECK(contains(complaint_about(Fault::NoFiltering), "was accepted"));
}

TEST_CASE("a variable that is newer than the known solution raises no false alarm", "[cp]") {
  Engine engine;
  engine.tune({.abbreviate_from = 3});
  engine.audit().set_witness({1, 0});
  const auto known_true = [&] {
    const Lit lit = engine.new_bool();
    engine.audit().extend_witness(lit);
    return lit;
  };
  const Lit a = known_true();
  const Lit b = known_true();
  const Lit first = known_true();
  const Lit second = known_true();
  const Lit either = known_true();
  const Lit newer = engine.new_bool();
  for (const Lit side : {either, ~either}) {
    engine.require({newer, ~a, ~b, ~first, ~second, side});
    engine.require({~first, second, side});
  }
  // The first conflict abbreviates the assumptions. The next refutes `first` under that name.
  engine.promote(first, 2);
  engine.promote(second, 1);
  engine.prefer(first);
  engine.prefer(second);
  REQUIRE(engine.solve(Lits{~newer, a, b}) == Outcome::Satisfiable);
  CHECK(engine.solution().is_true(~first));
  CHECK(engine.is_internal(Lit::positive(newer.var() + 1)));
}

TEST_CASE("a known solution stops the engine at whatever excludes it", "[cp]") {
  Engine engine;
  const Lit a = engine.new_bool();
  const Lit b = engine.new_bool();
  const Lit c = engine.new_bool();
  const Lit d = engine.new_bool();
  engine.add_propagator(std::make_shared<Planted>(Lits{a, b, c}, Fault::WrongChecker));
  engine.require({~c, ~a, d});
  engine.require({~c, ~a, ~d});
  REQUIRE(engine.solve(Lits{a, ~b}) == Outcome::Satisfiable);
  engine.audit().set_witness(engine.solution_flags());

  SECTION("an added clause") {
    CHECK(contains(message_of<Unsound>([&] { engine.require({~a, b}); }), "an added clause"));
  }
  SECTION("a core") {
    CHECK(contains(message_of<Unsound>([&] { engine.solve(Lits{b, a}); }), "a core excludes"));
  }
  SECTION("a learnt clause") {
    engine.promote(a, 1);
    engine.prefer(a);
    CHECK(
        contains(message_of<Unsound>([&] { engine.solve(Lits{b}); }), "a learnt clause excludes"));
  }
}

}  // namespace aula::cp
