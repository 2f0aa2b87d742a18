#pragma once

// Makes the rules whose terms are listed in Instance::sums.

#include "model/weekly/resolve/scopes.hpp"
#include "model/weekly/rules/sets.hpp"

namespace aula::model {

class SumMaker {
 public:
  SumMaker(Draft& draft, Scopes& scopes) : draft_(draft), scopes_(scopes) {}

  /// Gives a MaxSum or MinSum the weights of its places, for its subject.
  Rule of_places(Rule rule, const Distribution& distribution);
  /// The weekly load of a part of the teacher `whole`, if the rule is that and some of the lectures
  /// do not count as they last.
  std::optional<Rule> of_shared_load(Rule rule, int whole);
  /// The rules by which the group takes the best of its options.
  std::vector<Rule> of_options(int group, const std::vector<GroupOption>& options);
  /// One soft rule that costs as much as the dearest of these lists of rules, which have one
  /// penalty. Its subject is like the given one.
  Rule largest_of(std::vector<std::vector<Rule>> lists, int subject);
  /// Gives a MaxCost the costs of these groups, teachers or courses; of everything if there are
  /// none. All other rules must be in the instance.
  Rule of_costs(Rule rule, const Distribution& distribution, const std::vector<int>& owners);

 private:
  /// The subject keeps only the courses that the sums read.
  Rule with_sums(Rule rule, std::vector<Sum> sums);
  /// What the group's own times say of the courses that only this option gives it.
  std::vector<Rule> of_times(int group, int option);
  Rule with_options(int group, SetRow row, std::vector<Sum> options);
  [[nodiscard]] bool is_counted(const Distribution& distribution, const Rule& soft) const;
  void add_time_prices(Sum& sum, const std::vector<TimePenalty>& times, const Courses& courses);
  void add_prices(Sum& sum, const Distribution& distribution, int owner);
  void add_course_prices(Sum& sum, const Distribution& distribution, int course) const;
  const std::vector<int>& soft_rules_of(int owner);

  Draft& draft_;
  Scopes& scopes_;
  std::map<std::pair<SubjectKind, std::string>, std::vector<int>> soft_rules_;
  std::vector<int> all_soft_rules_;
  Cost terms_ = 0;
};

}  // namespace aula::model
