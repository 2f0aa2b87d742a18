#pragma once

#include "aula/extension.hpp"
#include "encoding/weekly/encoding.hpp"

namespace aula::detail {

struct LiteralAccess {
  static Literal wrap(cp::Lit lit) { return Literal(lit.code()); }
  static cp::Lit unwrap(Literal literal) { return cp::Lit::from_code(literal.code_); }
};

}  // namespace aula::detail

namespace aula::library {

/// Lets a user's function post on the encoding, and returns the costs that it added.
cp::Objective post_extension(encoding::Encoding& encoding,
                             const std::function<void(Model&)>& extension);

/// A user's propagator as one of the engine's. The engine trusts its own; this one is watched.
std::shared_ptr<const cp::Propagator> adapt(std::shared_ptr<const Propagator> propagator);

cp::Lits unwrap(const std::vector<Literal>& literals);

}  // namespace aula::library
