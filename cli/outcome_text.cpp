#include <fmt/core.h>

#include "cli/outcome.hpp"
#include "cli/report.hpp"
#include "library/wording.hpp"

namespace aula::cli {
namespace {

constexpr std::size_t kMostReasonsShown = 60;

void print_at(const Diagnosis::Reason& reason, const std::string& text) {
  fmt::print("  {}\n", Error(reason.file, reason.line, text).what());
}

void print_diagnosis(const Diagnosis& diagnosis) {
  const auto print_some = [](const auto& items, auto print) {
    for (std::size_t at = 0; at < std::min(items.size(), kMostReasonsShown); ++at) print(items[at]);
    if (items.size() > kMostReasonsShown)
      fmt::print("  and {} more, which --json lists\n", items.size() - kMostReasonsShown);
  };
  if (!diagnosis.overloads.empty()) {
    fmt::print("Counting shows that there is no timetable:\n");
    print_some(diagnosis.overloads, [&](const Diagnosis::Reason& overload) {
      print_at(overload, overload.text);
      fmt::print("      to cure it, {}\n", overload.remedy);
    });
  } else if (diagnosis.conflict.empty()) {
    fmt::print("Time ran out before the requirements that conflict were singled out.\n");
  } else {
    fmt::print("These requirements cannot all hold{}:\n",
               diagnosis.is_minimal ? ", though without any one of them the others can"
                                    : " (time ran out, so the set may not be minimal)");
    print_some(diagnosis.conflict,
               [&](const Diagnosis::Reason& need) { print_at(need, need.text); });
  }
  if (!diagnosis.remedy.empty()) {
    fmt::print("{}:\n", diagnosis.remedy_suffices
                            ? "A smallest change that gives a timetable"
                            : "A change that ends this conflict, though others may remain");
  }
  for (const Diagnosis::Reason& need : diagnosis.remedy) print_at(need, need.remedy);
  fmt::print("\n");
}

void print_partial(const PartialTimetable& partial) {
  fmt::print("partial {} placed at a cost of {}; {}\n",
             library::counted(std::ssize(partial.placed), "lecture"), partial.cost,
             partial.is_largest ? "no more will fit" : "more may fit");
  for (const Placement& missing : partial.left_out) {
    fmt::print("        left out: {} of {} ({})\n",
               missing.index ? fmt::format("lecture {}", *missing.index) : "all", missing.course,
               library::counted(missing.length, "slot"));
  }
}

}  // namespace

void print_outcome(const Problem& problem, const Outcome& outcome, const std::string& saved_to) {
  const Result& result = outcome.result;
  const Timetable& timetable = outcome.partial ? outcome.partial->placed : result.timetable;
  if (saved_to.empty() && !timetable.empty()) {
    for (const Placement& lecture : timetable) fmt::print("{}\n", describe(problem, lecture));
    fmt::print("\n");
  }
  if (outcome.diagnosis) print_diagnosis(*outcome.diagnosis);
  if (outcome.repair) print_changes(problem, outcome.repair->changes);
  fmt::print("status  {}\n", to_string(result.status));
  if (result.status == Status::Infeasible) {
    fmt::print("        no timetable satisfies the hard rules\n");
  }
  if (result.status == Status::Unknown)
    fmt::print("        no timetable was found, though one may exist\n");
  if (outcome.partial) print_partial(*outcome.partial);
  if (outcome.repair) {
    const int moves = outcome.repair->moves;
    const int bound = outcome.repair->moves_bound;
    fmt::print("moves   {} ({}, after {:.2f} s)\n", moves,
               bound == moves ? "proven fewest" : fmt::format("at least {} are needed", bound),
               outcome.repair->seconds);
  }
  if (result.cost) print_cost(problem, *result.cost, result.components);
  if (outcome.restricted_bound) {
    fmt::print("bound   {} (gap {}) {}\n", *outcome.restricted_bound,
               gap(result.cost, outcome.restricted_bound),
               outcome.repair ? "with so few moves" : "with these pins");
  } else if (result.bound && !outcome.partial && !outcome.repair) {
    fmt::print("bound   {} (gap {})\n", *result.bound, gap(result.cost, result.bound));
  }
  fmt::print("time    {:.2f} s\n", result.seconds);
  if (!saved_to.empty()) fmt::print("saved   {}\n", saved_to);
}

}  // namespace aula::cli
