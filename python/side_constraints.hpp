#pragma once

// The conditions that a Python program has written, as a list in which each step reads only
// earlier ones. They are posted and priced from here, so that no solver thread waits for the GIL.

#include <optional>
#include <string>
#include <vector>

#include "aula/solve.hpp"

namespace aula::python {

struct Step {
  /// "sum", or a question about a lecture, named as in LectureVariable.
  std::string test;
  std::string course;
  std::optional<int> index;
  std::optional<int> part_day;  ///< In place of an index, for a course that chooses its parts.
  int day = 0;
  int number = 0;  ///< A slot or a length.
  std::string room;
  /// A sum holds if the weights of its inputs that hold come to at least the bound.
  std::vector<int> inputs;
  std::vector<Cost> weights;
  Cost bound = 0;
  bool required = false;
  Cost penalty = 0;
};

/// Sets the extension and the price.
void impose(std::vector<Step> steps, Options& options);

}  // namespace aula::python
