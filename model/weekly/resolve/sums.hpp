#pragma once

// Makes the rules whose terms are listed in Instance::sums.

#include "model/weekly/resolve/scopes.hpp"

namespace aula::model {

class SumMaker {
 public:
  SumMaker(Draft& draft, Scopes& scopes) : draft_(draft), scopes_(scopes) {}

  /// Gives a MaxSum or MinSum the weights of its places, for its subject.
  Rule of_places(Rule rule, const Distribution& distribution);
  /// One soft rule that costs as much as the dearest of these lists of rules, which have one
  /// penalty. Its subject is like the given one.
  Rule largest_of(std::vector<std::vector<Rule>> lists, int subject);
  /// Gives a MaxCost the costs of these groups, teachers or courses; of everything if there are
  /// none. All other rules must be in the instance.
  Rule of_costs(Rule rule, const Distribution& distribution, const std::vector<int>& owners);

 private:
  /// The subject keeps only the courses that the sums read.
  Rule with_sums(Rule rule, std::vector<Sum> sums);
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
