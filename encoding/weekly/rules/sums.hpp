#pragma once

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// True exactly when the true terms weigh at least `amount`. The caller asks for at most `ceiling`.
Lit weighs_at_least(Encoding& encoding, const std::vector<cp::Term>& terms, Cost amount,
                    Cost ceiling);

}  // namespace aula::encoding
