#include "search/weekly/advice/partial.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "encoding/weekly/rules/rules.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/diagnosis/omission.hpp"
#include "model/weekly/diagnosis/requirements.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/rules.hpp"
#include "propagators/weighted_sum.hpp"

namespace aula::search::advice {
namespace {

using Unit = HardModel::Unit;

// What is easy to place goes first, so that time running out costs only the hard ones.
constexpr std::array<std::int64_t, 3> kConflictsPerBatch{20, 200, 2000};
constexpr std::int64_t kConflictsPerImprovement = 20'000;

/// The required minimums over the week, such as MinDays: leaving lectures out can satisfy every
/// other rule, but never these. Each binds a subject only if that has lectures, and loses none.
class WeeklyMinimums {
 public:
  /// Takes them out of the instance.
  explicit WeeklyMinimums(model::Instance& instance) {
    std::erase_if(instance.rules, [&](const model::Rule& rule) {
      if (!rule.required || !model::wants_lectures(instance, rule)) return false;
      const model::Subject& subject = instance.subjects[rule.subject];
      Minimum& minimum = minimums_[{rule.distribution, subject.kind, subject.id}];
      minimum.rules.push_back(rule);
      for (const int index : subject.courses) {
        const model::Course& course = instance.courses[index];
        if (course.shape != model::Shape::Lectures)
          minimum.lectures.emplace(course.source, model::kNone);
        for (int at = 0; at < std::ssize(course.lectures); ++at)
          minimum.lectures.emplace(course.source, course.source_lecture(at));
      }
      return true;
    });
  }

  void post(HardModel& hard) const {
    std::map<std::pair<int, int>, cp::Lit> held;
    for (const Unit& unit : hard.units()) held[{unit.course, unit.index}] = unit.held;
    for (const auto& [key, minimum] : minimums_) {
      if (minimum.lectures.empty()) continue;
      cp::Lits all;
      for (const auto& lecture : minimum.lectures) all.push_back(held.at(lecture));
      const cp::Lit binds = hard.engine().all_of(all);
      const cp::Objective excess = hard.encoding().costs_of([&, &rules = minimum.rules] {
        for (model::Rule rule : rules) {
          rule.required = false;
          rule.penalty = 1;
          encoding::post_rules(hard.encoding(), {&rule});
        }
      });
      if (excess.offset > 0) hard.engine().require(~binds);
      for (const cp::Term& term : excess.terms) hard.engine().implies(binds, ~term.lit);
    }
  }

  /// Frees from them the subjects that they do not bind when these lectures are left out.
  void waive(std::vector<Distribution>& rules, const model::LectureSet& omitted) const {
    std::set<int> void_rules;
    for (const auto& [key, minimum] : minimums_) {
      const auto is_omitted = [&](const auto& lecture) { return omitted.contains(lecture); };
      if (!minimum.lectures.empty() && std::ranges::none_of(minimum.lectures, is_omitted)) continue;
      const auto& [at, kind, id] = key;
      if (void_rules.contains(at) || !remove_subject(rules[at], kind, id)) void_rules.insert(at);
    }
    for (auto at = void_rules.rbegin(); at != void_rules.rend(); ++at)
      rules.erase(rules.begin() + *at);
  }

 private:
  struct Minimum {
    std::vector<model::Rule> rules;  // One for each track, batch or class of weeks.
    model::LectureSet lectures;
  };

  /// False if nothing is left of the rule.
  static bool remove_subject(Distribution& rule, model::SubjectKind kind, const std::string& id) {
    if (kind == model::SubjectKind::List) return false;
    if (!model::has_subjects(rule)) {
      rule.exempt.emplace_back(id);
      return true;
    }
    std::erase_if(kind == model::SubjectKind::Group     ? rule.groups
                  : kind == model::SubjectKind::Teacher ? rule.teachers
                  : kind == model::SubjectKind::Tag     ? rule.tags
                                                        : rule.courses,
                  [&](const Reference& subject) { return subject.id == id; });
    std::erase_if(rule.lectures, [&](const LectureReference& lecture) {
      return kind == model::SubjectKind::Course && lecture.course == id;
    });
    return model::has_subjects(rule);
  }

  std::map<std::tuple<int, model::SubjectKind, std::string>, Minimum> minimums_;
};

/// The instance without its costs, whose rules still lead back to the problem's distributions.
model::Instance hard_part(const Problem& problem) {
  Problem free = model::without_costs(problem);
  if (free.distributions.size() < problem.distributions.size()) {
    free.distributions = problem.distributions;
    for (Distribution& rule : free.distributions) rule.penalty = 0;
  }
  return model::resolve(free);
}

class Packer {
 public:
  Packer(model::Instance instance, const WeeklyMinimums& minimums, const Deadline& deadline)
      : deadline_(deadline), hard_(std::move(instance), true, true, &deadline) {
    minimums.post(hard_);
  }

  /// Returns whether it is proven that no more can be placed.
  bool run() {
    std::map<int, std::vector<Unit>, std::greater<>> levels;
    for (const Unit& unit : hard_.units())
      levels[hard_.instance().courses[unit.course].priority].push_back(unit);
    for (auto& [priority, units] : levels) {
      std::ranges::stable_sort(units, std::greater(), &Unit::slots);
      std::vector<Unit> left = units;
      for (const std::int64_t conflicts : kConflictsPerBatch) {
        std::vector<Unit> undecided;
        if (!left.empty()) add_greedily(left, conflicts, undecided);
        left = std::move(undecided);
      }
      leave_out_less(units);
    }
    return is_largest_;
  }

  [[nodiscard]] Timetable placed() const { return model::to_timetable(hard_.instance(), best_); }

 private:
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
  void add_greedily(std::span<const Unit> units, std::int64_t conflicts,
                    std::vector<Unit>& undecided) {
    cp::Lits wanted = wanted_;
    for (const Unit& unit : units) wanted.push_back(unit.held);
    const cp::Outcome outcome = attempt(wanted, conflicts);
    if (outcome == cp::Outcome::Satisfiable) {
      wanted_ = wanted;
    } else if (units.size() == 1) {
      if (outcome == cp::Outcome::Unknown) undecided.push_back(units.front());
    } else if (!deadline_()) {
      add_greedily(units.first(units.size() / 2), conflicts, undecided);
      add_greedily(units.subspan(units.size() / 2), conflicts, undecided);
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
      is_largest_ = is_largest_ && outcome != cp::Outcome::Unknown;
    }
    hard_.engine().add_propagator(std::make_shared<propagators::WeightedSum>(absent, missing()));
    // The sum has taken the assumptions' place.
    wanted_.clear();
  }

  const Deadline& deadline_;
  HardModel hard_;
  cp::Lits wanted_;
  std::set<cp::Lit> held_;
  model::Schedule best_;
  bool is_largest_ = true;
};

/// Lists what `placed` lacks, and renumbers its lectures as they are without that.
model::LectureSet find_left_out(const Problem& problem, Partial& partial) {
  std::map<std::pair<std::string, std::optional<int>>, Placement*> placed;
  for (Placement& lecture : partial.placed) placed[{lecture.course, lecture.index}] = &lecture;
  model::LectureSet omitted;
  for (int at = 0; at < std::ssize(problem.courses); ++at) {
    const Course& course = problem.courses[at];
    int slots = course.slots.value_or(0);
    for (const Split& split : course.splits)
      slots = std::max(slots, std::reduce(split.lengths.begin(), split.lengths.end()));
    if (slots > 0 && !placed.contains({course.id, std::nullopt})) {
      omitted.emplace(at, model::kNone);
      partial.left_out.push_back({.course = course.id, .length = slots});
    }
    for (int index = 0, held = 0; index < std::ssize(course.lectures); ++index) {
      if (const auto lecture = placed.find({course.id, index}); lecture != placed.end()) {
        lecture->second->index = held++;
        continue;
      }
      omitted.emplace(at, index);
      partial.left_out.push_back(
          {.course = course.id, .index = index, .length = course.lectures[index].length});
    }
  }
  return omitted;
}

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
  model::Instance instance = hard_part(problem);
  const WeeklyMinimums minimums(instance);
  Partial partial;
  try {
    Packer packer(std::move(instance), minimums, deadline);
    partial.is_largest = packer.run();
    partial.placed = packer.placed();
  } catch (const cp::Interrupted&) {
    partial.is_largest = false;
  }
  const model::LectureSet omitted = find_left_out(problem, partial);
  partial.rest = problem;
  minimums.waive(partial.rest.distributions, omitted);
  partial.rest = model::without_lectures(std::move(partial.rest), omitted);
  return partial;
}

}  // namespace aula::search::advice
