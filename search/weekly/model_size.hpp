#pragma once

#include "model/weekly/instance.hpp"

namespace aula::search::weekly {

/// Roughly the bytes that a model of a whole instance takes.
struct ModelSize {
  double times = 0;
  double rooms = 0;  ///< What room variables add.
};

/// Takes time in proportion to the lectures and days.
ModelSize model_size(const model::Instance& instance);

}  // namespace aula::search::weekly
