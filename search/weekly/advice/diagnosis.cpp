#include "search/weekly/advice/diagnosis.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "encoding/weekly/gecode/seating.hpp"
#include "model/weekly/resolve.hpp"

namespace aula::search::advice {
namespace {

using cp::Outcome;
using Positions = std::vector<int>;

constexpr std::int64_t kConflictsPerQuestion = 30'000;
constexpr int kMostRemedyRounds = 25;
constexpr std::size_t kLongestRemedy = 4;

/// Extends `chosen` by at most `more` members so that it meets every set.
bool hit_all(const std::vector<Positions>& sets, Positions& chosen, std::size_t more) {
  const auto missed = std::ranges::find_if(sets, [&](const Positions& set) {
    return std::ranges::find_first_of(set, chosen) == set.end();
  });
  if (missed == sets.end()) return true;
  for (auto member = missed->begin(); more > 0 && member != missed->end(); ++member) {
    chosen.push_back(*member);
    if (hit_all(sets, chosen, more - 1)) return true;
    chosen.pop_back();
  }
  return false;
}

class Doctor {
 public:
  Doctor(const Problem& problem, const Deadline& deadline)
      : problem_(problem), deadline_(deadline), requirements_(model::requirements(problem)) {}

  Diagnosis run() {
    Diagnosis diagnosis;
    std::vector<bool> kept(requirements_.size(), true);
    const Outcome outcome = ask(kept, kAnyConflicts);
    if (outcome == Outcome::Satisfiable)
      throw cp::Unsound("a problem that was refuted has a timetable");
    if (outcome == Outcome::Unknown) return diagnosis;
    std::vector<Positions> conflicts{shrink(kept)};
    diagnosis.is_minimal = !has_guessed_;
    diagnosis.conflict = spelt_out(conflicts.front());
    std::ranges::stable_sort(diagnosis.conflict, {}, &model::Requirement::line);
    if (!diagnosis.is_minimal || conflicts.front().empty()) return diagnosis;
    const std::optional<Positions> remedy = find_remedy(conflicts);
    diagnosis.remedy_suffices = remedy.has_value();
    diagnosis.remedy = spelt_out(remedy.value_or(Positions{conflicts.front().front()}));
    return diagnosis;
  }

 private:
  [[nodiscard]] std::vector<model::Requirement> spelt_out(const Positions& positions) const {
    std::vector<model::Requirement> found;
    for (const int at : positions) found.push_back(requirements_[at]);
    return found;
  }

  /// Whether the kept requirements can hold. If not, the courses outside the core are let go.
  Outcome ask(std::vector<bool>& kept, std::int64_t conflicts) {
    if (deadline_()) return Outcome::Unknown;
    const model::Relaxation relaxation = model::keeping(problem_, kept);
    for (const bool room_variables : {false, true}) {
      HardModel hard(relaxation.problem, room_variables, true);
      cp::Lits held;
      for (const HardModel::Unit& unit : hard.units()) {
        if (std::ranges::binary_search(relaxation.held, unit.course)) held.push_back(unit.held);
      }
      const Outcome outcome = hard.solve(held, conflicts, deadline_);
      if (outcome == Outcome::Unsatisfiable) keep_only_core(hard, kept);
      if (outcome != Outcome::Satisfiable || room_variables || can_be_seated(hard)) return outcome;
    }
    return Outcome::Unknown;
  }

  static bool can_be_seated(const HardModel& hard) {
    const std::atomic<bool> never = false;
    model::Schedule schedule = hard.schedule();
    return !hard.blueprint().rooms_matter &&
           encoding::seat(hard.blueprint(), schedule, Symmetry::None, never).result ==
               encoding::Seating::Result::Seated;
  }

  void keep_only_core(HardModel& hard, std::vector<bool>& kept) const {
    const std::set<cp::Lit> core(hard.engine().core().begin(), hard.engine().core().end());
    std::set<int> courses{model::kNone};
    for (const HardModel::Unit& unit : hard.units()) {
      if (core.contains(unit.held)) courses.insert(unit.course);
    }
    for (std::size_t at = 0; at < kept.size(); ++at)
      kept[at] = kept[at] && courses.contains(requirements_[at].course);
  }

  /// Returns those left of an infeasible set, the easiest to give up first.
  Positions shrink(std::vector<bool>& kept) {
    Positions order(kept.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [&](int at) { return !kept[at]; });
    const auto kind = [&](int at) { return requirements_[at].kind; };
    std::ranges::stable_sort(order, std::greater(), kind);
    // Courses go first, since that makes all later questions small.
    const auto others = std::ranges::find_if(
        order, [&](int at) { return kind(at) != model::Requirement::Kind::Held; });
    drop_needless(kept, {order.begin(), others});
    drop_needless(kept, {others, order.end()});
    std::erase_if(order, [&](int at) { return !kept[at]; });
    std::ranges::stable_sort(order, {}, kind);
    return order;
  }

  void drop_needless(std::vector<bool>& kept, std::span<const int> candidates) {
    std::vector<bool> fewer = kept;
    for (const int at : candidates) fewer[at] = false;
    if (fewer == kept) return;
    const Outcome outcome = ask(fewer, kConflictsPerQuestion);
    if (outcome == Outcome::Unsatisfiable) {
      kept = fewer;
    } else if (candidates.size() == 1 || deadline_()) {
      has_guessed_ = has_guessed_ || outcome == Outcome::Unknown || candidates.size() > 1;
    } else {
      drop_needless(kept, candidates.first(candidates.size() / 2));
      drop_needless(kept, candidates.subspan(candidates.size() / 2));
    }
  }

  std::optional<Positions> find_remedy(std::vector<Positions>& conflicts) {
    std::size_t length = 1;
    for (int round = 0; round < kMostRemedyRounds && !has_guessed_; ++round) {
      Positions remedy;
      while (!hit_all(conflicts, remedy, length)) {
        if (++length > kLongestRemedy) return std::nullopt;
      }
      std::vector<bool> kept(requirements_.size(), true);
      for (const int at : remedy) kept[at] = false;
      const Outcome outcome = ask(kept, kConflictsPerQuestion);
      if (outcome == Outcome::Satisfiable) return remedy;
      if (outcome == Outcome::Unknown) break;
      conflicts.push_back(shrink(kept));
    }
    return std::nullopt;
  }

  const Problem& problem_;
  const Deadline& deadline_;
  std::vector<model::Requirement> requirements_;
  bool has_guessed_ = false;
};

}  // namespace

Diagnosis diagnose(const Problem& problem, const Deadline& deadline) {
  Diagnosis diagnosis;
  diagnosis.overloads = model::overloads(problem, model::resolve(problem));
  return diagnosis.overloads.empty() ? Doctor(problem, deadline).run() : diagnosis;
}

}  // namespace aula::search::advice
