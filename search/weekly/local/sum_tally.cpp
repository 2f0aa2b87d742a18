#include "search/weekly/local/sum_tally.hpp"

#include <algorithm>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::search::weekly::local {

SumTally::SumTally(const Draft& draft, const model::Rule& rule)
    : draft_(draft), limit_(rule.limit) {
  const auto add = [&](Term term, std::span<const int> courses) {
    for (const int course : courses)
      terms_of_course_[course].push_back(static_cast<int>(terms_.size()));
    terms_.push_back(term);
  };
  for (const model::Sum& sum : draft.instance.sums[rule.sums]) {
    const auto number = static_cast<int>(totals_.size());
    totals_.push_back(0);
    for (std::size_t at = 0; at < sum.weights.size(); at += terms_.back().weights.size()) {
      const int& course = sum.weights[at].course;
      add({.sum = number, .weights = model::weights_of(sum, course)}, {&course, 1});
    }
    for (const int& course : sum.blocks) add({.sum = number, .block = course}, {&course, 1});
    for (const model::Rule& inner : sum.rules)
      add({number, &inner}, draft.instance.subjects[inner.subject].courses);
  }
}

void SumTally::clear() {
  std::ranges::fill(totals_, 0);
  for (Term& term : terms_) {
    term.value = term.rule == nullptr
                     ? 0
                     : term.rule->penalty * model::excess(draft_.instance, *term.rule, {});
    totals_[term.sum] += term.value;
  }
}

Cost SumTally::growth(const Term& term, const model::Meeting& meeting, int change,
                      bool is_guest) const {
  const model::Instance& instance = draft_.instance;
  if (!term.weights.empty()) return change * model::weigh(instance, term.weights, meeting);
  gathered_.clear();
  draft_.for_each_placed(term.rule == nullptr ? std::span<const int>(&term.block, 1)
                                              : instance.subjects[term.rule->subject].courses,
                         [&](int lecture) { gathered_.push_back(draft_.meeting(lecture)); });
  if (is_guest) gathered_.push_back(meeting);
  if (term.rule != nullptr)
    return term.rule->penalty * model::excess(instance, *term.rule, gathered_) - term.value;
  return model::block_price(instance.courses[term.block], gathered_).value_or(0) - term.value;
}

Cost SumTally::excess_with(int guest, const Place& place) const {
  if (guest == kNone) return limit_.excess(std::ranges::max(totals_));
  const model::Meeting meeting = draft_.meeting(guest, place);
  trial_totals_ = totals_;
  for (const int at : terms_of_course_.at(meeting.course))
    trial_totals_[terms_[at].sum] += growth(terms_[at], meeting, 1, true);
  return limit_.excess(std::ranges::max(trial_totals_));
}

void SumTally::book(int lecture, const Place& place, int change) {
  const model::Meeting meeting = draft_.meeting(lecture, place);
  for (const int at : terms_of_course_.at(meeting.course)) {
    Term& term = terms_[at];
    const Cost more = growth(term, meeting, change, false);
    term.value += more;
    totals_[term.sum] += more;
  }
}

}  // namespace aula::search::weekly::local
