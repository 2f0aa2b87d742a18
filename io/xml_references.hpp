#pragma once

// pugixml misreads a bad reference instead of refusing it: "&#0;" ends the text, a large number
// wraps round, and an unknown entity stays as it is written.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace aula::io {

struct BadReference {
  std::ptrdiff_t offset;
  std::string cause;
};

/// The first in any text or attribute value. An ampersand that begins no reference, as in "R&D",
/// can mean only itself, and passes.
std::optional<BadReference> find_bad_reference(std::string_view xml);

}  // namespace aula::io
