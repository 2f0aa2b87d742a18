#pragma once

#include <vector>

#include "model/weekly/links.hpp"

namespace aula::encoding {

/// A set of rooms, and which of the instance's room sets lie inside it.
struct Pool {
  Pool(const model::Instance& instance, std::vector<int> pooled_rooms);

  std::vector<int> rooms;
  std::vector<bool> confines;
};

/// What every model of an instance needs, worked out once. The instance must outlive it.
struct Blueprint {
  explicit Blueprint(const model::Instance& source);

  const model::Instance& instance;
  model::Links links;
  std::vector<Pool> pools;
  bool rooms_matter;
};

}  // namespace aula::encoding
