#include "io/problem_file.hpp"

#include "aula/error.hpp"
#include "io/aula_reader.hpp"
#include "io/curriculum.hpp"
#include "model/check.hpp"

namespace aula::io {
namespace {

Problem parse_unchecked(const Source& source, const std::string& formulation,
                        std::optional<int> afternoon_slot) {
  const auto restated = [&](const CurriculumData& data) {
    return restate(data, formulation.empty() ? "UD2" : formulation, afternoon_slot);
  };
  if (!source.is_xml()) return restated(read_ctt(source));
  const Document document(source);
  const Element root = document.root();
  if (root.name() == "instance") return restated(read_ctt_xml(document));
  if (root.name() == "solution") root.fail("this is a solution, not an instance");
  if (root.name() != "problem") {
    root.fail("this is no instance: its root element is " + io::quoted(root.name()) +
              ", not 'problem' (aula-1) or 'instance' (ITC-2007)");
  }
  if (!formulation.empty()) {
    root.fail("an aula-1 file states its own rules; a formulation is for .ctt and .ectt files");
  }
  return read_aula_problem(document);
}

}  // namespace

Problem parse_problem(const Source& source, const std::string& formulation,
                      std::optional<int> afternoon_slot) {
  if (afternoon_slot && formulation != "avella") {
    throw Error("an afternoon slot applies only to the avella formulation");
  }
  Problem problem = parse_unchecked(source, formulation, afternoon_slot);
  model::check(problem);
  return problem;
}

}  // namespace aula::io
