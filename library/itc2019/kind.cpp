#include "library/kind.hpp"

#include <cmath>
#include <set>

#include "io/itc2019/solution.hpp"
#include "io/list/lecture_list.hpp"
#include "library/itc2019/advice.hpp"
#include "library/itc2019/inspect.hpp"
#include "library/solvers.hpp"
#include "model/clock.hpp"
#include "model/itc2019/account.hpp"
#include "model/itc2019/evaluate.hpp"
#include "model/itc2019/variants.hpp"
#include "publish/agendas.hpp"

namespace aula::library {
namespace {

/// Throws Error if a program has added to the problem what it would ignore.
const TermProblem& instance_of(const Problem& problem) {
  if (problem.rooms.empty() && problem.teachers.empty() && problem.courses.empty() &&
      problem.groups.empty() && problem.distributions.empty() &&
      problem.calendar.unavailable.empty() && problem.calendar.times.empty())
    return *problem.term;
  throw Error(problem.file, 0, "an ITC 2019 problem cannot be given the parts of a weekly one");
}

class Itc2019Kind final : public Kind {
 public:
  [[nodiscard]] std::string problem_text(const Problem& problem) const override {
    throw Error(problem.file, 0,
                "convert does not apply to an ITC 2019 instance: aula-1 cannot hold it");
  }

  [[nodiscard]] TimetableFile parse_timetable(const Problem& problem,
                                              const io::Source& source) const override {
    if (const std::optional<io::Tab> list = io::list_in_text(source))
      return io::read_lecture_list(problem, *list);
    return {io::read_itc2019_timetable(problem, source)};
  }

  void write_sheets(const Problem& problem, const std::filesystem::path& /*path*/) const override {
    throw Error(problem.file, 0, "sheets cannot state an ITC 2019 instance");
  }

  [[nodiscard]] CheckReport check(const Problem& problem) const override {
    throw Error(problem.file, 0,
                "check does not apply to an ITC 2019 instance; 'aula inspect' counts its rules");
  }

  [[nodiscard]] std::string timetable_text(const Problem& problem, const Timetable& timetable,
                                           const Result* result) const override {
    io::Claims claims = claims_of(result);
    if (result != nullptr)
      claims.emplace_back("runtime", std::to_string(std::lround(result->seconds)));
    if (result != nullptr && result->threads > 0)
      claims.emplace_back("cores", std::to_string(result->threads));
    return io::to_itc2019_text(problem, timetable, claims);
  }

  [[nodiscard]] Evaluator evaluator(const Problem& problem) const override {
    return [&instance = instance_of(problem)](const Timetable& timetable) {
      return model::itc2019::evaluate(instance, timetable);
    };
  }

  [[nodiscard]] Inspection inspect(const Problem& problem) const override {
    return inspect_itc2019(instance_of(problem));
  }

  [[nodiscard]] Result solve(const Problem& problem, const Options& options) const override {
    return solve_itc2019(instance_of(problem), options);
  }

  [[nodiscard]] Diagnosis diagnose(const Problem& problem,
                                   const Deadline& deadline) const override {
    return diagnose_itc2019(problem, deadline);
  }

  [[nodiscard]] Subproblem with_pins(const Problem& problem, const Timetable& timetable,
                                     const std::vector<std::string>& pins) const override {
    return {with_instance(problem, model::itc2019::with_pins(*problem.term, timetable, pins)),
            timetable, [](Timetable own) { return own; }};
  }

  [[nodiscard]] std::function<Subproblem(const Deadline&)> partial_search(
      const Problem& problem) const override {
    throw Error(problem.file, 0, "--partial does not apply to an ITC 2019 instance");
  }

  [[nodiscard]] Repaired repair(const Problem& problem, const RepairTask& task,
                                const Options& options) const override {
    instance_of(problem);
    return repair_itc2019(problem, task, options);
  }

  [[nodiscard]] std::vector<int> known_lectures(const Problem& problem,
                                                const Timetable& timetable) const override {
    const TermProblem& instance = instance_of(problem);
    std::vector<Violation> faults;
    const model::itc2019::Solution solution =
        model::itc2019::to_solution(instance, timetable, faults);
    std::set<std::string_view> placed;
    for (int index = 0; index < instance.class_count(); ++index) {
      if (solution.choices[index].time != model::kNone) placed.insert(instance.classes[index].id);
    }
    std::vector<int> known;
    for (int at = 0; at < std::ssize(timetable); ++at) {
      if (placed.erase(timetable[at].course) > 0) known.push_back(at);
    }
    return known;
  }

  [[nodiscard]] std::vector<Charge> charges(const Problem& problem,
                                            const Timetable& timetable) const override {
    return model::itc2019::charges(*problem.term, timetable);
  }

  [[nodiscard]] std::vector<Opening> openings(const Problem& problem, const Timetable& timetable,
                                              int lecture) const override {
    return model::itc2019::openings(*problem.term, timetable, lecture);
  }

  [[nodiscard]] publish::Agenda agenda(const Problem& problem, const Timetable& timetable,
                                       Evaluation verdict,
                                       const ExportOptions& options) const override {
    if (!options.first_slot.empty() || options.slot_minutes)
      throw Error(problem.file, 0, "a clock of one's own does not apply to an ITC 2019 instance");
    return publish::itc2019_agenda(problem, timetable, std::move(verdict), options);
  }

  [[nodiscard]] std::string name_of(const Placement& lecture) const override {
    return "class " + lecture.course;
  }

  [[nodiscard]] std::string time_of(const Problem& problem,
                                    const Placement& lecture) const override {
    return model::Clock(problem).when(lecture);
  }
};

}  // namespace

const Kind& itc2019_kind() {
  static const Itc2019Kind kKind;
  return kKind;
}

}  // namespace aula::library
