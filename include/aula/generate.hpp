#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "aula/problem.hpp"

namespace aula {

struct GenerateOptions {
  std::string preset = "quito";  ///< Or "sannio", "shiraz" or "hacettepe".
  std::optional<int> courses{};  ///< Everything else grows with it. Absent: the paper's size.
  std::uint64_t seed = 1;
};

/// A synthetic problem in the setting of one of the papers. Throws Error for an unknown preset.
Problem generate(const GenerateOptions& options = {});

}  // namespace aula
