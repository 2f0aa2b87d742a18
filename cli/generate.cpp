#include "aula/generate.hpp"

#include "cli/command.hpp"
#include "generator/generator.hpp"
#include "io/aula/writer.hpp"
#include "io/output_file.hpp"

namespace aula::cli {
namespace {

int run_generate(const Arguments& arguments) {
  const std::string preset = arguments.text("preset", "quito");
  const Problem problem = generate({preset, arguments.integer("courses"), arguments.seed()});
  const std::string comment = "Synthetic: made by aula " + std::string(version()) +
                              " from preset " + preset + " and seed " +
                              std::to_string(arguments.seed()) + ".";
  io::write_output({arguments.text("output", "/dev/stdout"), io::FileKind::Instance},
                   io::to_aula_xml(problem, comment));
  return kSuccess;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "Write a synthetic instance in the setting of one of the papers",
          {},
          {{"output,o", "FILE", "(default: standard output)"},
           {"preset", "NAME", generator::preset_names() + " (default: quito)"},
           {"courses", "N", "the size; everything else grows with it (default: the paper's)"},
           {"seed", "N", "(default: 1)"}},
          run_generate};
}

}  // namespace aula::cli
