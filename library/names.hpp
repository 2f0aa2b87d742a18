#pragma once

// How the options' values are spelt, on the command line, in Python and in solution files.

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "aula/publish.hpp"
#include "aula/solve.hpp"

namespace aula::library {

template <typename Value, std::size_t Count>
struct Spellings {
  std::string_view option;
  std::array<std::pair<std::string_view, Value>, Count> entries;

  [[nodiscard]] std::string name(Value value) const {
    for (const auto& [text, meaning] : entries) {
      if (meaning == value) return std::string(text);
    }
    throw Error("the " + std::string(option) + " is not one of " + choices());
  }

  [[nodiscard]] Value parse(std::string_view name) const {
    for (const auto& [text, meaning] : entries) {
      if (text == name) return meaning;
    }
    throw Error("unknown " + std::string(option) + " '" + std::string(name) + "'; expected " +
                choices());
  }

  /// Such as "lcg|gecode".
  [[nodiscard]] std::string choices() const {
    std::string all;
    for (const auto& entry : entries) all += (all.empty() ? "" : "|") + std::string(entry.first);
    return all;
  }
};

constexpr Spellings<Strategy, 3> kStrategies{"strategy",
                                             {{{"two-phase", Strategy::TwoPhase},
                                               {"single-phase", Strategy::SinglePhase},
                                               {"components", Strategy::Components}}}};
constexpr Spellings<Symmetry, 3> kSymmetries{
    "symmetry",
    {{{"none", Symmetry::None}, {"lectures", Symmetry::Lectures}, {"all", Symmetry::All}}}};
constexpr Spellings<Engine, 2> kEngines{"engine",
                                        {{{"lcg", Engine::Lcg}, {"gecode", Engine::Gecode}}}};

constexpr Spellings<ExportFormat, 5> kExportFormats{"format",
                                                    {{{"html", ExportFormat::Html},
                                                      {"csv", ExportFormat::Csv},
                                                      {"xlsx", ExportFormat::Xlsx},
                                                      {"ics", ExportFormat::Ics},
                                                      {"grid", ExportFormat::Grid}}}};

constexpr Spellings<Status, 4> kStatuses{"status",
                                         {{{"optimal", Status::Optimal},
                                           {"feasible", Status::Feasible},
                                           {"infeasible", Status::Infeasible},
                                           {"unknown", Status::Unknown}}}};

}  // namespace aula::library
