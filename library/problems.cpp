#include "aula/generate.hpp"
#include "aula/inspect.hpp"
#include "generator/generator.hpp"
#include "library/kind.hpp"

namespace aula {

Inspection inspect(const Problem& problem) {
  return library::kind_of(problem).inspect(problem);
}

Problem generate(const GenerateOptions& options) {
  return generator::generate(options.preset, options.courses, options.seed);
}

}  // namespace aula
