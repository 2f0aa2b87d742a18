#pragma once

#include "io/sheets/write/writer.hpp"

namespace aula::io {

/// The synthetic faculties that `aula init` writes: a small one, and the tutorial's, which has bell
/// times, batches, fortnightly labs and a lunch window.
std::vector<WrittenSheet> small_example();
std::vector<WrittenSheet> full_example();

}  // namespace aula::io
