#include <algorithm>

#include "aula/error.hpp"
#include "cp/propagator_check.hpp"
#include "library/extension.hpp"

namespace aula {
namespace {

class UserPropagator final : public cp::Propagator {
 public:
  explicit UserPropagator(std::shared_ptr<const aula::Propagator> own)
      : own_(std::move(own)), name_(own_->name()), scope_{cp::kTrue} {
    for (const cp::Lit lit : library::unwrap(own_->literals())) {
      scope_.push_back(cp::Lit::positive(lit.var()));
    }
    std::sort(scope_.begin(), scope_.end());
    scope_.erase(std::unique(scope_.begin(), scope_.end()), scope_.end());
  }

  [[nodiscard]] std::string_view name() const override { return name_; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (const cp::Lit lit : scope_) wiring.watch_both_ways(lit);
    wiring.deferred = true;
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t /*watch*/) const override {
    View view(*this, context, &context);
    own_->propagate(view);
    if (!view.consistent()) return false;
    // The definition has the last word, so weak filtering cannot let a wrong timetable through.
    if (std::ranges::any_of(scope_, [&](cp::Lit lit) { return context.is_open(lit); })) return true;
    if (!own_->refutes(view)) return true;
    cp::Lits everything;
    for (const cp::Lit lit : scope_) everything.push_back(context.is_true(lit) ? lit : ~lit);
    return context.infer(cp::kFalse, everything);
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    return own_->refutes(View(*this, partial, nullptr));
  }

 private:
  class View final : public Inferences {
   public:
    View(const UserPropagator& owner, const cp::Assignment& values, cp::Context* context)
        : owner_(owner), values_(values), context_(context) {}

    [[nodiscard]] bool is_true(Literal literal) const override {
      return values_.is_true(in_scope(literal));
    }

    bool infer(Literal literal, const std::vector<Literal>& because) override {
      if (!consistent_) return false;
      if (!std::ranges::all_of(because, [&](Literal cause) { return is_true(cause); })) {
        throw CheckFailure("propagator " + owner_.name_ +
                           " gave a reason with a literal that was not true");
      }
      consistent_ = context_->infer(in_scope(literal), library::unwrap(because));
      return consistent_;
    }

    [[nodiscard]] bool consistent() const { return consistent_; }

   private:
    [[nodiscard]] cp::Lit in_scope(Literal literal) const {
      const cp::Lit lit = detail::LiteralAccess::unwrap(literal);
      if (std::ranges::binary_search(owner_.scope_, cp::Lit::positive(lit.var()))) return lit;
      throw CheckFailure("propagator " + owner_.name_ +
                         " uses a literal that literals() does not list");
    }

    const UserPropagator& owner_;
    const cp::Assignment& values_;
    cp::Context* context_;
    bool consistent_ = true;
  };

  std::shared_ptr<const aula::Propagator> own_;
  std::string name_;
  cp::Lits scope_;
};

}  // namespace

std::shared_ptr<const cp::Propagator> library::adapt(std::shared_ptr<const Propagator> propagator) {
  if (!propagator) throw Error("the propagator is null");
  return std::make_shared<UserPropagator>(std::move(propagator));
}

void check_propagator(
    int literal_count,
    const std::function<std::shared_ptr<const Propagator>(const std::vector<Literal>&)>& make) {
  constexpr int kMostLiterals = 1000;
  if (literal_count < 0 || literal_count > kMostLiterals) {
    throw Error("the number of literals must be from 0 to " + std::to_string(kMostLiterals));
  }
  std::shared_ptr<const cp::Propagator> propagator;
  const auto post = [&](cp::Builder& builder, const cp::Lits& lits) {
    std::vector<Literal> literals;
    for (const cp::Lit lit : lits) literals.push_back(detail::LiteralAccess::wrap(lit));
    propagator = library::adapt(make(literals));
    builder.add_propagator(propagator);
  };
  try {
    cp::check_constraint(literal_count, post, [&](const cp::Assignment& all, const cp::Lits&) {
      return !propagator->refutes(all);
    });
  } catch (const cp::Unsound& failure) {
    throw CheckFailure(failure.what());
  }
}

}  // namespace aula
