#include "search/weekly/local/pairs.hpp"

#include <algorithm>

namespace aula::search::weekly::local {

bool Pairs::adopt(const model::Rule& rule) {
  if (rule.form != model::Form::Relation) return false;
  const model::Relation& relation = model::relations()[rule.row];
  const auto links_of = [&](int course) -> std::vector<Link>& {
    return relation.rooms_break != nullptr ? of_course_[course].on_rooms
                                           : of_course_[course].on_times;
  };
  for (const auto& [a, b] :
       model::related_courses(draft_.instance, draft_.instance.subjects[rule.subject])) {
    if (a == b && draft_.instance.courses[a].lectures.size() == 1) continue;
    const Account account =
        draft_.ledger.open(rule, Ledger::Keeper::Pairs, static_cast<int>(pairs_.size()));
    if (rule.required) pairs_.emplace_back(a, b);
    links_of(a).push_back({&relation, account, rule.parameter, b, true});
    if (a != b) links_of(b).push_back({&relation, account, rule.parameter, a, false});
  }
  return true;
}

inline int Pairs::excess(const Link& link, int lecture, const model::Meeting& own) const {
  int units = 0;
  draft_.for_each_placed({&link.other, 1}, [&](int other) {
    if (other == lecture) return;
    const model::Meeting theirs = draft_.meeting(other);
    units += model::pair_excess(draft_.instance, *link.relation, link.parameter,
                                link.comes_first ? own : theirs, link.comes_first ? theirs : own);
  });
  return units;
}

inline double Pairs::weigh(const std::vector<Link>& links, int lecture, const Place& place) const {
  const model::Meeting own = draft_.meeting(lecture, place);
  double weight = 0;
  for (const Link& link : links) {
    if (const int units = excess(link, lecture, own); units != 0)
      weight += draft_.ledger.weigh(link.account, units);
  }
  return weight;
}

double Pairs::weigh_time(int lecture, const Place& place) const {
  return weigh(of_course_[draft_.lectures[lecture].course].on_times, lecture, place);
}

double Pairs::weigh_room(int lecture, const Place& place) const {
  return weigh(of_course_[draft_.lectures[lecture].course].on_rooms, lecture, place);
}

double Pairs::book(int lecture, const Place& place, int change) {
  const model::Meeting own = draft_.meeting(lecture, place);
  double weight = 0;
  for (const auto* links : {&of_course_[own.course].on_times, &of_course_[own.course].on_rooms}) {
    for (const Link& link : *links)
      weight += draft_.ledger.book(link.account, change * excess(link, lecture, own));
  }
  return weight;
}

void Pairs::blame(int pair, Lottery& lottery) const {
  const std::array courses{pairs_[pair].first, pairs_[pair].second};
  draft_.for_each_placed(courses, [&](int lecture) { lottery.enter(lecture); });
}

bool Pairs::pays(int lecture) const {
  const model::Meeting own = draft_.meeting(lecture);
  const auto is_paid = [&](const Link& link) {
    return !link.account.is_required() && excess(link, lecture, own) > 0;
  };
  return std::ranges::any_of(of_course_[own.course].on_times, is_paid) ||
         std::ranges::any_of(of_course_[own.course].on_rooms, is_paid);
}

}  // namespace aula::search::weekly::local
