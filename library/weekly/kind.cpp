#include "library/kind.hpp"

#include <memory>

#include "io/aula/writer.hpp"
#include "io/sheets/files/save.hpp"
#include "io/sheets/write/writer.hpp"
#include "library/solvers.hpp"
#include "library/weekly/check.hpp"
#include "library/weekly/inspect.hpp"
#include "library/weekly/repair.hpp"
#include "library/weekly/starting_rules.hpp"
#include "model/clock.hpp"
#include "model/weekly/account/account.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/pins.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "publish/agendas.hpp"
#include "search/weekly/advice/diagnosis.hpp"
#include "search/weekly/advice/partial.hpp"

namespace aula::library {
namespace {

class WeeklyKind final : public Kind {
 public:
  [[nodiscard]] std::string problem_text(const Problem& problem) const override {
    model::check(problem);
    return io::to_aula_xml(problem);
  }

  [[nodiscard]] TimetableFile parse_timetable(const Problem& problem,
                                              const io::Source& source) const override {
    return io::parse_timetable(problem, source);
  }

  void write_sheets(const Problem& problem, const std::filesystem::path& path) const override {
    io::save_sheets(io::to_sheets(problem), path);
  }

  [[nodiscard]] CheckReport check(const Problem& problem) const override {
    return check_weekly(problem);
  }

  [[nodiscard]] std::string timetable_text(const Problem& problem, const Timetable& timetable,
                                           const Result* result) const override {
    return io::to_text(problem, timetable, claims_of(result));
  }

  [[nodiscard]] Evaluator evaluator(const Problem& problem) const override {
    return [instance = model::resolve(problem)](const Timetable& timetable) {
      return model::evaluate(instance, timetable);
    };
  }

  [[nodiscard]] Inspection inspect(const Problem& problem) const override {
    return inspect_weekly(problem);
  }

  [[nodiscard]] Result solve(const Problem& problem, const Options& options) const override {
    return solve_from_starting_rules(problem, options);
  }

  [[nodiscard]] Diagnosis diagnose(const Problem& problem,
                                   const Deadline& deadline) const override {
    const auto reasons = [&](const auto& items) {
      std::vector<Diagnosis::Reason> all;
      all.reserve(items.size());
      for (const auto& item : items)
        all.push_back(reason_at(problem, item.line, item.text, item.remedy));
      return all;
    };
    const search::advice::Diagnosis found = search::advice::diagnose(problem, deadline);
    return {reasons(found.overloads), reasons(found.conflict), found.is_minimal,
            reasons(found.remedy), found.remedy_suffices};
  }

  [[nodiscard]] Subproblem with_pins(const Problem& problem, const Timetable& timetable,
                                     const std::vector<std::string>& pins) const override {
    model::Pins pinned = model::pin(problem, timetable, pins);
    Timetable start = model::indexed_for(pinned.problem, timetable);
    Subproblem own{pinned.problem, std::move(start), [&problem](Timetable found) {
                     return model::indexed_for(problem, std::move(found));
                   }};
    if (pinned.is_whole_reading) return own;
    own.solve = [pinned = std::move(pinned), timetable](const Options& options) {
      return solve_with_quotas(pinned.problem, timetable, pinned.quotas, options);
    };
    return own;
  }

  [[nodiscard]] std::function<Subproblem(const Deadline&)> partial_search(
      const Problem& problem) const override {
    return [&problem](const Deadline& deadline) {
      const auto most = std::make_shared<const search::advice::Partial>(
          search::advice::place_most(problem, deadline));
      const auto in_whole = [&problem, most](Timetable own) {
        return model::indexed_for(problem, most->in_whole(std::move(own)));
      };
      return Subproblem{most->rest, most->placed, in_whole, most->left_out, most->is_largest};
    };
  }

  [[nodiscard]] Repaired repair(const Problem& problem, const RepairTask& task,
                                const Options& options) const override {
    return repair_weekly(problem, task, options);
  }

  [[nodiscard]] std::vector<int> known_lectures(const Problem& problem,
                                                const Timetable& timetable) const override {
    std::vector<Violation> strays;
    model::to_schedule(model::resolve(problem), timetable, strays);
    std::vector<int> known;
    auto stray = strays.begin();  // They come in the timetable's order.
    for (int at = 0; at < std::ssize(timetable); ++at) {
      if (stray != strays.end() && stray->lectures.front() == timetable[at]) {
        ++stray;
      } else {
        known.push_back(at);
      }
    }
    return known;
  }

  [[nodiscard]] std::vector<Charge> charges(const Problem& problem,
                                            const Timetable& timetable) const override {
    return model::charges(problem, timetable);
  }

  [[nodiscard]] std::vector<Opening> openings(const Problem& problem, const Timetable& timetable,
                                              int lecture) const override {
    return model::openings(problem, timetable, lecture);
  }

  [[nodiscard]] publish::Agenda agenda(const Problem& problem, const Timetable& timetable,
                                       Evaluation verdict,
                                       const ExportOptions& options) const override {
    return publish::weekly_agenda(problem, timetable, std::move(verdict), options);
  }

  [[nodiscard]] std::string name_of(const Placement& lecture) const override {
    return lecture.course;
  }

  [[nodiscard]] std::string time_of(const Problem& problem,
                                    const Placement& lecture) const override {
    const std::string words = model::Clock(problem).when(lecture);
    const std::string numbers = model::Clock({}).when(lecture);
    std::string text = words == numbers ? words : words + " (" + numbers + ")";
    for (const std::string& note : publish::weeks_and_batch(problem, lecture)) text += ", " + note;
    return text;
  }
};

}  // namespace

const Kind& weekly_kind() {
  static const WeeklyKind kKind;
  return kKind;
}

}  // namespace aula::library
