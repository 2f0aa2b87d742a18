#include "aula/solve.hpp"

#include <algorithm>
#include <sstream>

#include "library/kind.hpp"
#include "library/names.hpp"
#include "library/solvers.hpp"
#include "platform/cores.hpp"

namespace aula {
namespace library {
namespace {

constexpr int kMostThreads = 256;

}  // namespace

void check_options(const Options& options) {
  if (!(options.time_limit >= 0)) throw Error("the time limit must be 0 seconds or more");
  if (options.work_limit && !(*options.work_limit > 0))
    throw Error("the work limit must be above 0");
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw Error("the number of threads must be from 1 to " + std::to_string(kMostThreads) +
                ", or 0 for one on each core");
  }
  search::Parameters tried;
  for (const auto& [name, value] : options.parameters) tried.set(name, value);
  if (options.strategy == Strategy::Components &&
      (options.start || options.extension || options.known_timetable ||
       !options.neighbourhoods.empty())) {
    throw Error(
        "the components strategy takes no starting or known timetable, extension or neighbourhood");
  }
  if (options.engine == Engine::Gecode &&
      (options.check_reasons || !options.neighbourhoods.empty() ||
       (options.extension && options.start))) {
    throw Error(
        "reason checks, neighbourhoods of your own and a starting timetable under an extension "
        "need the lcg engine");
  }
  if (options.price && !options.extension)
    throw Error("a price needs the extension that states the same to the engine");
  if (options.extension && options.known_timetable) {
    throw Error("a known timetable cannot be checked under an extension");
  }
}

int thread_count(const Options& options) {
  return options.threads > 0 ? options.threads
                             : std::min(platform::available_cores(), kMostThreads);
}

search::Settings settings_of(const Options& options) {
  search::Settings settings{thread_count(options), options.seed, options.check_reasons};
  for (const auto& [name, value] : options.parameters) settings.parameters.set(name, value);
  return settings;
}

std::string spell_limits(const Options& options) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << "--time-limit " << options.time_limit;
  if (options.work_limit) text << " --work-limit " << *options.work_limit;
  text << " --threads " << thread_count(options);
  for (const auto& [name, value] : options.parameters)
    text << " --set " << name << "=" << search::spell_number(value);
  return text.str();
}

void require_valid(const Evaluation& verdict, const std::string& role) {
  if (!verdict.valid)
    throw Error("the " + role + " timetable is not valid: " + verdict.violations.front().message);
}

}  // namespace library

Result solve(const Problem& problem, const Options& options) {
  library::check_options(options);
  return library::kind_of(problem).solve(problem, options);
}

Evaluation evaluate(const Problem& problem, const Timetable& timetable) {
  return library::kind_of(problem).evaluate(problem, timetable);
}

std::string_view to_string(Status status) {
  return library::kStatuses.entries.at(static_cast<std::size_t>(status)).first;
}

std::string_view version() {
  return AULA_VERSION;
}

}  // namespace aula
