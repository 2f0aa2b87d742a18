#pragma once

#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

/// An instance's relations, looked up from the other side.
struct Links {
  explicit Links(const Instance& instance);

  std::vector<std::vector<int>> cliques;  ///< The courses of each distinct clique.
  std::vector<std::vector<int>> cliques_of_course;
  std::vector<std::vector<int>> subjects_of_course;
  std::vector<std::vector<int>> rules_of_subject;
};

}  // namespace aula::model
