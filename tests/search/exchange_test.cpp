// What provers tell each other.

#include "search/portfolio/exchange.hpp"

#include <array>

#include "tests/support/catch.hpp"

namespace aula::search {

TEST_CASE("a clause reaches the other engines of the same model, once", "[search]") {
  std::array<cp::Engine, 3> engines;
  const cp::Lit a = cp::Lit::positive(1);
  const cp::Lit b = cp::Lit::positive(2);
  for (cp::Engine& engine : engines) {
    engine.new_bool();
    engine.new_bool();
    engine.require({a, &engine == &engines.back() ? ~b : b});
  }
  Exchange exchange;
  Exchange::Member sender(exchange, engines[0]);
  Exchange::Member stranger(exchange, engines[2]);
  sender.send(cp::Lits{a});
  // Made after it joined, so the same number may mean anything to the others.
  sender.send(cp::Lits{b, engines[0].new_bool()});

  Exchange::Member latecomer(exchange, engines[1]);
  CHECK(latecomer.receive() == std::vector<cp::Lits>(1, {a}));
  CHECK(latecomer.receive().empty());
  CHECK(sender.receive().empty());
  CHECK(stranger.receive().empty());
}

}  // namespace aula::search
