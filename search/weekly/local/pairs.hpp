#pragma once

// The relations, as links from each course to those that it is related to.

#include <map>

#include "model/weekly/rules/relations.hpp"
#include "search/weekly/local/draft.hpp"
#include "search/weekly/local/row_cache.hpp"
#include "search/weekly/local/week_weights.hpp"

namespace aula::search::weekly::local {

class Pairs {
 public:
  explicit Pairs(Draft& draft)
      : draft_(draft),
        of_course_(draft.instance.courses.size()),
        rows_(draft.grid.size(), 16 * draft.instance.courses.size()) {}

  /// Returns whether the rule is a relation.
  bool adopt(const model::Rule& rule);

  [[nodiscard]] bool binds(int course) const {
    return !of_course_[course].on_times.empty() || reads_rooms_of(course);
  }
  [[nodiscard]] bool reads_rooms_of(int course) const {
    return !of_course_[course].on_rooms.empty();
  }
  /// Adds the relations that read no rooms.
  void weigh_week(int lecture, WeekWeights& week);
  /// Whether two lectures would break a required one of those in these places.
  [[nodiscard]] bool clash(const model::Meeting& a, const model::Meeting& b) const;
  [[nodiscard]] double weigh_room(int lecture, const Place& place) const;
  /// After the lecture has entered (1) or left (-1) the place.
  double book(int lecture, const Place& place, int change);

  void blame(int pair, Lottery& lottery) const;
  /// Visits the accounts of the course's relations.
  template <typename Visit>
  void for_each_account(int course, Visit visit) const {
    for (const auto* links : {&of_course_[course].on_times, &of_course_[course].on_rooms}) {
      for (const Link& link : *links) visit(link.account);
    }
  }
  /// Whether the lecture breaks a soft relation where it is.
  [[nodiscard]] bool pays(int lecture) const;

 private:
  struct Link {
    const model::Relation* relation;
    Account account;
    model::Amount parameter;
    int other;  // A course.
    int kind;   // The same for links that differ only in their courses and account.
    bool comes_first;
  };
  struct OfCourse {
    std::vector<Link> on_times;
    std::vector<Link> on_rooms;
  };

  [[nodiscard]] int excess(const Link& link, int lecture, const model::Meeting& own) const;
  [[nodiscard]] int excess(const Link& link, const model::Meeting& own,
                           const model::Meeting& theirs) const {
    return model::pair_excess(draft_.instance, *link.relation, link.parameter,
                              link.comes_first ? own : theirs, link.comes_first ? theirs : own);
  }
  [[gnu::noinline]] float fill_excesses(const Link& link, int lecture, int other, float* row) const;

  Draft& draft_;
  std::vector<OfCourse> of_course_;
  std::vector<std::pair<int, int>> pairs_;  // The courses of each required link.
  std::map<std::pair<int, model::Amount>, int> kinds_;
  RowCache rows_;
};

}  // namespace aula::search::weekly::local
