#include "search/weekly/advice/diagnosis.hpp"

#include <algorithm>
#include <set>

#include "encoding/weekly/gecode/seating.hpp"
#include "model/weekly/resolve/resolve.hpp"

namespace aula::search::advice {
namespace {

using cp::Outcome;
using Kind = model::Requirement::Kind;
using Positions = std::vector<int>;

constexpr std::int64_t kConflictsPerQuestion = 30'000;
constexpr int kMostRemedyRounds = 100;
constexpr std::int64_t kMostRemedySteps = 200'000'000;
constexpr std::size_t kLongestRemedy = 4;

/// A remedy that gives up all of `given` also has to give up one of `members`.
struct Obstacle {
  Positions members;
  Positions given;
};

/// Extends `chosen` by at most `more` members so that it clears every obstacle.
bool clear_all(const std::vector<Obstacle>& obstacles, Positions& chosen, std::size_t more,
               std::int64_t& steps_left) {
  const auto is_chosen = [&](int at) { return std::ranges::find(chosen, at) != chosen.end(); };
  const auto missed = std::ranges::find_if(obstacles, [&](const Obstacle& obstacle) {
    steps_left -= std::ssize(obstacle.members);
    return std::ranges::all_of(obstacle.given, is_chosen) &&
           std::ranges::none_of(obstacle.members, is_chosen);
  });
  if (missed == obstacles.end()) return true;
  for (const int member : missed->members) {
    if (more == 0 || steps_left < 0) break;
    chosen.push_back(member);
    if (clear_all(obstacles, chosen, more - 1, steps_left)) return true;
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
    const Positions conflict = shrink(kept);
    diagnosis.is_minimal = !has_guessed_;
    diagnosis.conflict = spelt_out(conflict);
    std::ranges::stable_sort(diagnosis.conflict, {}, &model::Requirement::line);
    if (!diagnosis.is_minimal || conflict.empty()) return diagnosis;
    const std::optional<Positions> remedy = find_remedy(conflict);
    diagnosis.remedy_suffices = remedy.has_value();
    diagnosis.remedy = spelt_out(remedy.value_or(Positions{conflict.front()}));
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
    const model::Relaxation relaxation = model::keeping(problem_, kept, given_up_);
    const model::Instance instance = model::resolve(relaxation.problem);
    try {
      for (const bool room_variables : {false, true}) {
        HardModel hard(instance, room_variables, true, &deadline_);
        cp::Lits held;
        for (const HardModel::Unit& unit : hard.units()) {
          if (std::ranges::binary_search(relaxation.held, unit.course)) held.push_back(unit.held);
        }
        const Outcome outcome = hard.solve(held, conflicts, deadline_);
        if (outcome == Outcome::Unsatisfiable) keep_only_core(hard, kept);
        if (outcome != Outcome::Satisfiable || room_variables || can_be_seated(hard))
          return outcome;
      }
    } catch (const cp::Interrupted&) {
      return Outcome::Unknown;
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
    std::set<int> courses;
    for (const HardModel::Unit& unit : hard.units()) {
      if (core.contains(unit.held)) courses.insert(unit.course);
    }
    for (std::size_t at = 0; at < kept.size(); ++at) {
      if (requirements_[at].kind == Kind::Held)
        kept[at] = kept[at] && courses.contains(requirements_[at].courses.front());
    }
  }

  /// Those kept that name no course that is still to be held, nor a teacher or group of one.
  [[nodiscard]] Positions bystanders(const std::vector<bool>& kept) const {
    std::set<int> held;
    for (const int at : kept_where(kept, [](const auto& need) { return need.kind == Kind::Held; }))
      held.insert(requirements_[at].courses.front());
    const auto names_held = [&](const model::Requirement& need) {
      return std::ranges::any_of(need.courses, [&](int course) { return held.contains(course); });
    };
    std::set<std::string_view> owners{"the calendar"};
    for (const model::Requirement& need : requirements_) {
      if (need.kind == Kind::Membership && names_held(need)) owners.insert(need.owner);
    }
    return kept_where(kept, [&](const model::Requirement& need) {
      if (!need.courses.empty()) return !names_held(need);
      return !need.owner.empty() && !owners.contains(need.owner);
    });
  }

  template <typename Predicate>
  [[nodiscard]] Positions kept_where(const std::vector<bool>& kept, Predicate wanted) const {
    Positions found;
    for (int at = 0; at < std::ssize(requirements_); ++at) {
      if (kept[at] && wanted(requirements_[at])) found.push_back(at);
    }
    return found;
  }

  /// Returns those left of an infeasible set, the easiest to give up first.
  Positions shrink(std::vector<bool>& kept) {
    const auto drop_where = [&](auto wanted) { drop_needless(kept, kept_where(kept, wanted)); };
    // One question mostly leaves only the core's surroundings, which makes all later ones small.
    drop_at_once(kept, bystanders(kept));
    // While such a rule is kept, what it holds in force would seem needless.
    drop_where([](const model::Requirement& need) { return need.holds_others; });
    drop_where([](const model::Requirement& need) { return need.kind == Kind::Held; });
    drop_at_once(kept, bystanders(kept));
    for (const Kind kind : {Kind::Membership, Kind::Room, Kind::Rule, Kind::Closure, Kind::Pin})
      drop_where([&](const auto& need) { return need.kind == kind && !need.holds_others; });
    Positions left = kept_where(kept, [](const model::Requirement&) { return true; });
    sort_by_ease(left);
    return left;
  }

  void sort_by_ease(Positions& positions) const {
    std::ranges::stable_sort(positions, {}, [&](int at) { return requirements_[at].kind; });
  }

  Outcome drop_at_once(std::vector<bool>& kept, std::span<const int> candidates) {
    std::vector<bool> fewer = kept;
    for (const int at : candidates) fewer[at] = false;
    if (fewer == kept) return Outcome::Unsatisfiable;
    const Outcome outcome = ask(fewer, kConflictsPerQuestion);
    if (outcome == Outcome::Unsatisfiable) kept = fewer;
    return outcome;
  }

  void drop_needless(std::vector<bool>& kept, std::span<const int> candidates) {
    const Outcome outcome = drop_at_once(kept, candidates);
    if (outcome == Outcome::Unsatisfiable) return;
    if (candidates.size() == 1 || deadline_()) {
      has_guessed_ = has_guessed_ || outcome == Outcome::Unknown || candidates.size() > 1;
    } else {
      drop_needless(kept, candidates.first(candidates.size() / 2));
      drop_needless(kept, candidates.subspan(candidates.size() / 2));
    }
  }

  /// A conflict also ends if something changes that its rules rest on: by giving that up, or by
  /// not giving up what the remedy being tried does.
  [[nodiscard]] Obstacle obstacle_of(const Positions& conflict) const {
    std::set<model::Requirement::Basis> bases;
    for (const int at : conflict)
      bases.insert(requirements_[at].rests_on.begin(), requirements_[at].rests_on.end());
    Obstacle obstacle{conflict, {}};
    for (int at = 0; !bases.empty() && at < std::ssize(requirements_); ++at) {
      const model::Requirement& need = requirements_[at];
      if (!bases.contains({need.kind, need.owner})) continue;
      (std::ranges::count(given_up_, at) > 0 ? obstacle.given : obstacle.members).push_back(at);
    }
    encoding::sort_unique(obstacle.members);
    sort_by_ease(obstacle.members);
    return obstacle;
  }

  std::optional<Positions> find_remedy(const Positions& conflict) {
    std::vector<Obstacle> obstacles{obstacle_of(conflict)};
    std::size_t length = 1;
    std::int64_t steps_left = kMostRemedySteps;
    for (int round = 0; round < kMostRemedyRounds && !has_guessed_; ++round) {
      given_up_.clear();
      while (!clear_all(obstacles, given_up_, length, steps_left)) {
        if (++length > kLongestRemedy || steps_left < 0) return std::nullopt;
      }
      std::vector<bool> kept(requirements_.size(), true);
      for (const int at : given_up_) kept[at] = false;
      const Outcome outcome = ask(kept, kConflictsPerQuestion);
      if (outcome == Outcome::Satisfiable) return given_up_;
      if (outcome == Outcome::Unknown) break;
      obstacles.push_back(obstacle_of(shrink(kept)));
    }
    return std::nullopt;
  }

  const Problem& problem_;
  const Deadline& deadline_;
  std::vector<model::Requirement> requirements_;
  Positions given_up_;  // The remedy that is being tried.
  bool has_guessed_ = false;
};

}  // namespace

Diagnosis diagnose(const Problem& problem, const Deadline& deadline) {
  Diagnosis diagnosis;
  diagnosis.overloads = model::overloads(problem, model::resolve(problem));
  return diagnosis.overloads.empty() ? Doctor(problem, deadline).run() : diagnosis;
}

}  // namespace aula::search::advice
