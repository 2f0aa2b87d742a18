#include "io/problem_file.hpp"

#include "aula/error.hpp"
#include "io/aula/reader.hpp"
#include "io/fet/reader.hpp"
#include "io/itc2007/curriculum.hpp"
#include "io/itc2019/reader.hpp"
#include "io/sheets/files/sources.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

constexpr const char* kOwnRules =
    "it states its own rules; a formulation is for .ctt and .ectt files";

Problem parse_unchecked(const Source& source, const std::string& formulation,
                        std::optional<int> afternoon_slot) {
  const auto restated = [&](const CurriculumData& data) {
    return restate(data, formulation.empty() ? "UD2" : formulation, afternoon_slot);
  };
  if (!source.is_xml()) return restated(read_ctt(source));
  if (fet::is_fet(source)) {
    if (!formulation.empty()) throw Error(source.name, 0, kOwnRules);
    return fet::read_problem(source);
  }
  const Document document(source);
  const Element root = document.root();
  if (root.name() == "instance") return restated(read_ctt_xml(document));
  if (root.name() == "solution") root.fail("this is a solution, not an instance");
  if (root.name() == "timetable") {
    root.fail(
        "this looks like a file of UniTime or aSc Timetables, which Aula does not read: its root "
        "element is 'timetable'");
  }
  if (root.name() != "problem") {
    root.fail("this is no instance: its root element is " + io::quoted(root.name()) +
              ", not 'problem' (aula-1, ITC 2019), 'instance' (ITC-2007) or 'fet'");
  }
  if (!formulation.empty()) {
    root.fail(kOwnRules);
  }
  const bool is_term = root.has("nrWeeks") || !root.children("optimization").empty() ||
                       !root.children("students").empty();
  if (!root.has("format") && is_term) return read_itc2019_problem(document);
  return read_aula_problem(document);
}

}  // namespace

Problem parse_problem(const Source& source, const std::string& formulation,
                      std::optional<int> afternoon_slot) {
  if (afternoon_slot && formulation != "avella") {
    throw Error("an afternoon slot applies only to the avella formulation");
  }
  Problem problem = parse_unchecked(source, formulation, afternoon_slot);
  if (!problem.term) model::check(problem);  // ITC 2019's reader has checked its own.
  return problem;
}

Problem load_problem(const std::filesystem::path& path, const ReadOptions& options) {
  check_encoding(options.encoding);
  if (!holds_sheets(path)) {
    if (!options.columns.empty() || !options.week.empty() || !options.recipe.empty())
      throw Error(path.string(), 0, "a week, columns and a recipe can be given only for sheets");
    return parse_problem(read_source(path, options.encoding), options.formulation,
                         options.afternoon_slot);
  }
  if (!options.formulation.empty() || options.afternoon_slot)
    throw Error(path.string(), 0, kOwnRules);
  Problem problem = load_sheets(path, options);
  problem.good_week = true;
  return problem;
}

}  // namespace aula::io
