#include <algorithm>
#include <numeric>

#include "library/itc2019/advice.hpp"
#include "library/itc2019/dead_ends.hpp"
#include "library/solvers.hpp"
#include "model/clock.hpp"
#include "model/itc2019/variants.hpp"

namespace aula::library {
namespace {

/// Something that an instance asks for, and how to give it up. That never makes it harder.
struct Demand {
  Diagnosis::Reason reason;
  std::function<void(TermProblem&)> give_up;
};

void add_rule_demands(const Problem& problem, const TermProblem& hard, std::vector<Demand>& all) {
  for (std::size_t at = 0; at < hard.distributions.size(); ++at) {
    const model::itc2019::Distribution& rule = hard.distributions[at];
    std::vector<std::string> ids;
    ids.reserve(rule.classes.size());
    for (const int index : rule.classes) ids.push_back(hard.classes[index].id);
    const std::string name = rule.type + " on classes " + model::joined(ids);
    all.push_back({reason_at(problem, rule.line, name + " is required", "make " + name + " soft"),
                   [at](TermProblem& own) { own.distributions[at].required = false; }});
  }
}

void add_course_demands(const Problem& problem, const TermProblem& hard, std::vector<Demand>& all) {
  const std::vector<int> requests = hard.request_counts();
  for (int at = 0; at < std::ssize(requests); ++at) {
    if (requests[at] == 0) continue;
    const model::itc2019::Course& course = hard.courses[at];
    all.push_back({reason_at(problem, course.line,
                             "the classes of course " + course.id + " must seat its " +
                                 model::counted(requests[at], "student"),
                             "raise the limits of the classes of course " + course.id),
                   [at](TermProblem& own) {
                     for (model::itc2019::Student& student : own.students)
                       std::erase(student.courses, at);
                   }});
  }
}

/// From the easiest to give up to the hardest. Each class has a time and a room, and keeps its
/// times.
std::vector<Demand> demands_of(const Problem& problem, const TermProblem& hard) {
  std::vector<Demand> all;
  for (std::size_t at = 0; at < hard.rooms.size(); ++at) {
    if (hard.rooms[at].closed.empty()) continue;
    const std::string name = "room " + hard.rooms[at].id;
    all.push_back({reason_at(problem, 0, name + " is unavailable at some times", "open " + name),
                   [at](TermProblem& own) { own.rooms[at].closed.clear(); }});
  }
  add_rule_demands(problem, hard, all);
  for (std::size_t at = 0; at < hard.classes.size(); ++at) {
    const model::itc2019::Class& held = hard.classes[at];
    if (held.rooms.front().room == model::kNone) continue;
    const std::string name = "class " + held.id;
    all.push_back({reason_at(problem, held.line,
                             name + " needs a room, and has " +
                                 model::counted(std::ssize(held.rooms), "room") + " and " +
                                 model::counted(std::ssize(held.times), "time") + " to choose from",
                             "give " + name + " a room of its own"),
                   [at](TermProblem& own) {
                     own.classes[at].rooms.push_back({model::kNone, 0});
                   }});
  }
  add_course_demands(problem, hard, all);
  return all;
}

class ConflictShrinker {
 public:
  ConflictShrinker(const Problem& problem, const Deadline& deadline)
      : hard_(model::itc2019::without_costs(*problem.term)),
        demands_(demands_of(problem, hard_)),
        deadline_(deadline) {}

  Diagnosis run() {
    std::vector<int> kept(demands_.size());
    std::iota(kept.begin(), kept.end(), 0);
    const std::vector<int> all = kept;
    Diagnosis found;
    for (std::size_t batch = kept.size(); batch > 0 && !deadline_(); batch /= 2)
      found.is_minimal = shrink(kept, batch) && batch == 1;
    if (!found.is_minimal && kept.size() == all.size()) return found;
    for (const int at : kept) found.conflict.push_back(demands_[at].reason);
    for (const int at : kept) {
      std::vector<int> others = all;
      std::erase(others, at);
      if (status_with(others) != Status::Optimal) continue;
      found.remedy = {demands_[at].reason};
      found.remedy_suffices = true;
      return found;
    }
    if (found.is_minimal && !kept.empty()) found.remedy = {found.conflict.front()};
    return found;
  }

 private:
  /// Drops each run of `batch` that is not needed. Returns whether all trials were settled.
  bool shrink(std::vector<int>& kept, std::size_t batch) const {
    bool is_settled = true;
    for (std::size_t first = 0; first < kept.size();) {
      if (deadline_()) return false;
      std::vector<int> fewer = kept;
      fewer.erase(
          fewer.begin() + static_cast<std::ptrdiff_t>(first),
          fewer.begin() + static_cast<std::ptrdiff_t>(std::min(first + batch, kept.size())));
      const Status status = status_with(fewer);
      is_settled = is_settled && status != Status::Unknown;
      if (status == Status::Infeasible) {
        kept = std::move(fewer);
      } else {
        first += batch;
      }
    }
    return is_settled;
  }

  [[nodiscard]] Status status_with(const std::vector<int>& kept) const {
    constexpr double kWorkForOneTrial = 5;
    constexpr double kNoTimeLimit = 1e9;
    if (deadline_()) return Status::Unknown;
    TermProblem relaxed = hard_;
    for (int at = 0; at < std::ssize(demands_); ++at) {
      if (!std::ranges::binary_search(kept, at)) demands_[at].give_up(relaxed);
    }
    const Options options{.time_limit = kNoTimeLimit,
                          .work_limit = kWorkForOneTrial,
                          .threads = 1,
                          .should_stop = deadline_};
    return solve_itc2019(model::itc2019::without_costs(std::move(relaxed)), options).status;
  }

  TermProblem hard_;
  std::vector<Demand> demands_;
  const Deadline& deadline_;
};

}  // namespace

Diagnosis diagnose_itc2019(const Problem& problem, const Deadline& deadline) {
  const Diagnosis plain{.overloads = itc2019_dead_ends(problem)};
  return plain.overloads.empty() ? ConflictShrinker(problem, deadline).run() : plain;
}

}  // namespace aula::library
