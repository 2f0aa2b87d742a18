#include "search/weekly/advice/partial.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "cp/counter.hpp"
#include "model/weekly/check.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/requirements.hpp"
#include "model/weekly/resolve.hpp"
#include "model/weekly/rules.hpp"
#include "propagators/weighted_sum.hpp"

namespace aula::search::advice {
namespace {

using Unit = HardModel::Unit;

constexpr std::int64_t kConflictsPerBatch = 2000;
constexpr std::int64_t kConflictsPerImprovement = 20'000;

/// Leaving lectures out can satisfy every other rule, but never this one.
bool is_hard_min_days(const Problem& problem, const Distribution& rule) {
  return rule.required && model::parse_rule_type(problem, rule).kind == model::RuleKind::MinDays;
}

Problem without_min_days(const Problem& problem) {
  Problem relaxed = model::without_costs(problem);
  std::erase_if(relaxed.distributions,
                [&](const Distribution& rule) { return is_hard_min_days(problem, rule); });
  return relaxed;
}

class Packer {
 public:
  Packer(const Problem& problem, const Deadline& deadline)
      : problem_(problem),
        whole_(model::resolve(problem)),
        deadline_(deadline),
        hard_(without_min_days(problem), true, true) {
    for (const model::Rule& rule : whole_.rules) {
      if (rule.required && rule.kind == model::RuleKind::MinDays) post_min_days_if_complete(rule);
    }
  }

  Partial run() {
    std::map<int, std::vector<Unit>, std::greater<>> levels;
    for (const Unit& unit : hard_.units())
      levels[whole_.courses[unit.course].priority].push_back(unit);
    for (auto& [priority, units] : levels) {
      std::ranges::stable_sort(units, std::greater(), &Unit::slots);
      add_greedily(units);
      leave_out_less(units);
    }
    describe_rest();
    return std::move(partial_);
  }

 private:
  /// Binds only a subject that has lectures, and all of them held.
  void post_min_days_if_complete(const model::Rule& rule) {
    cp::Lits clause;
    for (const Unit& unit : hard_.units()) {
      if (std::ranges::binary_search(whole_.subjects[rule.subject].courses, unit.course))
        clause.push_back(~unit.held);
    }
    if (clause.empty()) return;
    const cp::Counter days(hard_.engine(), hard_.encoding().working_days(rule.subject),
                           whole_.days);
    clause.push_back(rule.limit > whole_.days ? cp::kFalse : days.at_least(rule.limit));
    hard_.engine().add_clause(clause);
  }

  cp::Outcome attempt(const cp::Lits& assumptions, std::int64_t conflicts) {
    const cp::Outcome outcome =
        deadline_() ? cp::Outcome::Unknown : hard_.solve(assumptions, conflicts, deadline_);
    if (outcome != cp::Outcome::Satisfiable) return outcome;
    best_ = hard_.schedule();
    held_.clear();
    for (const Unit& unit : hard_.units()) {
      if (hard_.engine().solution().is_true(unit.held)) held_.insert(unit.held);
    }
    return outcome;
  }

  /// Adds all at once if it can, and else by halves.
  void add_greedily(std::span<const Unit> units) {
    cp::Lits wanted = wanted_;
    for (const Unit& unit : units) wanted.push_back(unit.held);
    if (attempt(wanted, kConflictsPerBatch) == cp::Outcome::Satisfiable) {
      wanted_ = wanted;
    } else if (units.size() > 1 && !deadline_()) {
      add_greedily(units.first(units.size() / 2));
      add_greedily(units.subspan(units.size() / 2));
    }
  }

  /// Then holds the level to what it has reached, while later ones may exchange its lectures.
  void leave_out_less(const std::vector<Unit>& units) {
    std::vector<cp::Term> absent;
    Cost all = 0;
    for (const Unit& unit : units) {
      absent.push_back({~unit.held, unit.slots});
      all += unit.slots;
    }
    const auto missing = [&] {
      Cost slots = 0;
      for (const Unit& unit : units) slots += held_.contains(unit.held) ? 0 : unit.slots;
      return slots;
    };
    for (cp::Outcome outcome = cp::Outcome::Satisfiable;
         outcome == cp::Outcome::Satisfiable && missing() > 0;) {
      const cp::Lit guard = hard_.engine().new_bool();
      std::vector<cp::Term> guarded = absent;
      guarded.push_back({guard, all + 1});
      hard_.engine().add_propagator(
          std::make_shared<propagators::WeightedSum>(guarded, all + missing()));
      outcome = attempt({guard}, kConflictsPerImprovement);
      hard_.engine().require(~guard);
      partial_.is_largest = partial_.is_largest && outcome != cp::Outcome::Unknown;
    }
    hard_.engine().add_propagator(std::make_shared<propagators::WeightedSum>(absent, missing()));
    // The sum has taken the assumptions' place.
    wanted_.clear();
  }

  void describe_rest() {
    Problem& rest = partial_.rest = problem_;
    std::vector<bool> is_short(rest.courses.size());
    for (auto unit = hard_.units().rbegin(); unit != hard_.units().rend(); ++unit) {
      if (held_.contains(unit->held)) continue;
      Course& course = rest.courses[unit->course];
      is_short[unit->course] = true;
      partial_.left_out.push_back({.course = course.id, .length = unit->slots});
      if (unit->index == model::kNone) {
        course.splits.clear();
        course.slots = course.min_daily = course.max_daily = std::nullopt;
        continue;
      }
      partial_.left_out.back().index = unit->index;
      course.lectures.erase(course.lectures.begin() + unit->index);
      for (model::Meeting& meeting : best_)
        meeting.index -= meeting.course == unit->course && meeting.index > unit->index ? 1 : 0;
    }
    std::ranges::reverse(partial_.left_out);
    partial_.placed = model::to_timetable(whole_, best_);
    std::erase_if(rest.distributions,
                  [&](const Distribution& rule) { return is_hard_min_days(problem_, rule); });
    for (const model::Rule& rule : whole_.rules) {
      const model::Subject& subject = whole_.subjects[rule.subject];
      if (!rule.required || rule.kind != model::RuleKind::MinDays ||
          std::ranges::any_of(subject.courses, [&](int course) { return is_short[course]; }) ||
          std::ranges::all_of(subject.courses,
                              [&](int course) { return whole_.courses[course].slots == 0; })) {
        continue;
      }
      Distribution& kept =
          rest.distributions.emplace_back(Distribution{model::describe(rule), true});
      (subject.kind == model::SubjectKind::Group     ? kept.groups
       : subject.kind == model::SubjectKind::Teacher ? kept.teachers
                                                     : kept.courses)
          .emplace_back(subject.id);
    }
  }

  const Problem& problem_;
  model::Instance whole_;
  const Deadline& deadline_;
  HardModel hard_;
  cp::Lits wanted_;
  std::set<cp::Lit> held_;
  model::Schedule best_;
  Partial partial_;
};

}  // namespace

Timetable Partial::in_whole(Timetable timetable) const {
  for (const Placement& missing : left_out) {
    for (Placement& lecture : timetable) {
      if (lecture.course == missing.course && lecture.index && lecture.index >= missing.index)
        ++*lecture.index;
    }
  }
  return timetable;
}

Partial place_most(const Problem& problem, const Deadline& deadline) {
  return Packer(problem, deadline).run();
}

}  // namespace aula::search::advice
