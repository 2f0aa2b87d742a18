#include "encoding/weekly/gecode/warm_up.hpp"

#include <gecode/int.hh>
#include <gecode/search.hh>
#include <memory>

#include "encoding/weekly/gecode/space_model.hpp"

namespace aula::encoding {
namespace {

class WarmUpSpace final : public Gecode::Space {
 public:
  WarmUpSpace() {
    Decisions decisions;
    decisions.times = Gecode::IntVarArgs(*this, 4, 0, 3);
    Gecode::distinct(*this, decisions.times, Gecode::IPL_DOM);
    decisions.branch(*this, 1);
  }
  WarmUpSpace(WarmUpSpace& other) = default;
  Gecode::Space* copy() override { return new WarmUpSpace(*this); }
};

}  // namespace

void warm_up_gecode() {
  [[maybe_unused]] static const bool done = [] {
    const auto root = std::make_unique<WarmUpSpace>();
    return std::unique_ptr<WarmUpSpace>(Gecode::dfs(root.get())) != nullptr;
  }();
}

}  // namespace aula::encoding
