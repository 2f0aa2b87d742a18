#include "search/weekly/local/pairs.hpp"

#include <algorithm>

namespace aula::search::weekly::local {

bool Pairs::adopt(const model::Rule& rule) {
  if (rule.form != model::Form::Relation) return false;
  const model::Relation& relation = model::relations()[rule.row];
  const int kind = 2 * kinds_.try_emplace({rule.row, rule.parameter}, kinds_.size()).first->second;
  rows_.open();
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
    links_of(a).push_back({&relation, account, rule.parameter, b, kind, true});
    if (a != b) links_of(b).push_back({&relation, account, rule.parameter, a, kind + 1, false});
  }
  return true;
}

inline int Pairs::excess(const Link& link, int lecture, const model::Meeting& own) const {
  int units = 0;
  draft_.for_each_placed({&link.other, 1}, [&](int other) {
    if (other != lecture) units += excess(link, own, draft_.meeting(other));
  });
  return units;
}

float Pairs::fill_excesses(const Link& link, int lecture, int other, float* row) const {
  const model::Meeting theirs = draft_.meeting(other);
  model::Meeting own = draft_.meeting(lecture);
  for (own.day = 0; own.day < draft_.grid.days; ++own.day) {
    for (own.start = 0; own.end() <= draft_.instance.width; ++own.start)
      row[draft_.grid.cell(own.day, own.start)] = static_cast<float>(excess(link, own, theirs));
  }
  return 0;
}

void Pairs::weigh_week(int lecture, WeekWeights& week) {
  const Draft::Lecture& own = draft_.lectures[lecture];
  week.sum([&](const auto sums) {
    for (const Link& link : of_course_[own.course].on_times) {
      const auto weight = static_cast<float>(draft_.ledger.weight(link.account));
      for (int other = draft_.first_of[link.other]; other < draft_.first_of[link.other + 1];
           ++other) {
        if (other == lecture || !draft_.is_placed(other)) continue;
        const std::uint64_t theirs = draft_.grid.cell(draft_.places[other].start) +
                                     draft_.grid.size() * draft_.lectures[other].length;
        const auto fill = [&](float* row) { return fill_excesses(link, lecture, other, row); };
        sums.add(rows_.finder(own.length).find(link.kind, theirs, fill).values, weight);
      }
    }
  });
}

bool Pairs::clash(const model::Meeting& a, const model::Meeting& b) const {
  return std::ranges::any_of(of_course_[a.course].on_times, [&](const Link& link) {
    return link.other == b.course && link.account.is_required() && excess(link, a, b) > 0;
  });
}

double Pairs::weigh_room(int lecture, const Place& place) const {
  const model::Meeting own = draft_.meeting(lecture, place);
  double weight = 0;
  for (const Link& link : of_course_[own.course].on_rooms)
    weight += draft_.ledger.weigh(link.account, excess(link, lecture, own));
  return weight;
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
