// A sum becomes weighted literals, and its excess a literal for each step over the limit.

#include "encoding/weekly/rules/sums.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "encoding/weekly/courses.hpp"
#include "encoding/weekly/rules/rules.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/rules.hpp"
#include "model/weekly/rules/sums.hpp"
#include "propagators/reified_sum.hpp"

namespace aula::encoding {
namespace {

// Cores raise a bound a step at a time, so the first steps have a literal each. The rest is binary.
constexpr Cost kMostSteps = 32;
// A counter's inner literals are worth learning about, but it has inputs times outputs clauses.
constexpr Cost kLargestCounter = 20'000;

Cost weight_of(const std::vector<cp::Term>& terms) {
  Cost total = 0;
  for (const cp::Term& term : terms) total += term.weight;
  return total;
}

/// Adds what `weigh` gives the lecture, wherever it is. Places that weigh alike share a literal.
template <typename Weigh>
void add_lecture_weight(Encoding& encoding, const LectureVars& lecture, Weigh weigh) {
  std::map<std::vector<Cost>, Lits> rooms_by_weights;
  for (const int room : lecture.room.values()) {
    encoding.heed_stop();
    std::vector<Cost> weights;
    for (const cp::Interval option : lecture.time.options())
      weights.push_back(weigh(encoding.meeting_at(lecture, option, room)));
    rooms_by_weights[weights].push_back(lecture.room.equals(room));
  }
  for (const auto& [weights, rooms] : rooms_by_weights) {
    std::map<Cost, Lits> options_by_weight;
    for (int option = 0; option < std::ssize(weights); ++option) {
      if (weights[option] > 0)
        options_by_weight[weights[option]].push_back(lecture.time.takes(option));
    }
    for (const auto& [weight, options] : options_by_weight) {
      const Lit is_there = rooms_by_weights.size() == 1 ? cp::kTrue : encoding.shared_any_of(rooms);
      const Lit is_then = options.size() == weights.size() ? lecture.time.present()
                                                           : encoding.shared_one_of(options);
      encoding.add_cost(encoding.shared_all_of({is_there, is_then}), weight);
    }
  }
}

template <typename Weigh>
void add_course_weight(Encoding& encoding, int course, Weigh weigh) {
  for (const model::Meeting& meeting : encoding.focus().fixed[course])
    encoding.add_cost(cp::kTrue, weigh(meeting));
  if (!encoding.focus().decides(course)) return;
  for (const LectureVars& lecture : encoding.lectures(course)) {
    if (!lecture.is_fixed) add_lecture_weight(encoding, lecture, weigh);
  }
}

void add_rule_weights(Encoding& encoding, const model::Rule& rule, Cost price) {
  const model::Instance& instance = encoding.instance();
  for (const int course : instance.subjects[rule.subject].courses) {
    add_course_weight(encoding, course, [&](const model::Meeting& meeting) {
      return price * model::sum_rules()[rule.row].weigh(instance, rule, meeting);
    });
  }
}

void add_sum(Encoding& encoding, const model::Sum& sum) {
  const model::Instance& instance = encoding.instance();
  for (std::size_t at = 0; at < sum.weights.size();) {
    const std::span<const model::Weight> own = model::weights_of(sum, sum.weights[at].course);
    at += own.size();
    add_course_weight(encoding, own.front().course, [&](const model::Meeting& meeting) {
      return model::weigh(instance, own, meeting);
    });
  }
  for (const int course : sum.blocks) {
    if (encoding.focus().decides(course)) {
      post_blocks(encoding, course);
    } else {
      const model::Schedule& fixed = encoding.focus().fixed[course];
      encoding.add_cost(cp::kTrue, model::block_price(instance.courses[course], fixed).value_or(0));
    }
  }
  for (const model::Rule& rule : sum.rules) add_rule_cost(encoding, rule);
}

/// Turns a sum into its distance from the limit, which is positive where that is broken.
void subtract_limit(cp::Objective& sum, const model::Limit& limit) {
  sum.offset -= limit.value;
  if (!limit.is_minimum) return;
  sum.offset = -sum.offset - weight_of(sum.terms);
  for (cp::Term& term : sum.terms) term.lit = ~term.lit;
}

/// Gives what lies beyond the steps in `paid` some binary digits, and appends those. Together they
/// equal one of the sums: the largest, or if any may be `barred`, the least of the others.
void add_digits(Encoding& encoding, const std::vector<cp::Objective>& sums, const Lits& barred,
                Cost step, Cost further, std::vector<cp::Term>& paid) {
  cp::Builder& builder = encoding.builder();
  const Lit last = paid.back().lit;
  for (Cost digit = 1; digit <= further; digit *= 2) {
    paid.push_back({builder.new_bool(), digit * step});
    builder.implies(paid.back().lit, last);
  }
  Lits is_equalled{~last};
  for (std::size_t at = 0; at < sums.size(); ++at) {
    std::vector<cp::Term> unpaid = sums[at].terms;
    for (const cp::Term& term : paid) unpaid.push_back({term.lit, -term.weight});
    const Lit is_more = propagators::sum_at_least(builder, unpaid, 1 - sums[at].offset);
    const Lit is_as_much = propagators::sum_at_least(builder, unpaid, -sums[at].offset);
    if (barred.empty()) {
      builder.require(~is_more);
      is_equalled.push_back(is_as_much);
    } else {
      builder.require({barred[at], is_as_much});
      is_equalled.push_back(encoding.shared_all_of({~barred[at], ~is_more}));
    }
  }
  builder.add_clause(is_equalled);
}

/// Terms that add up to the largest of the sums, or to 0; or if any may be `barred`, to the least
/// of the others.
std::vector<cp::Term> extreme_of(Encoding& encoding, const model::Rule& rule,
                                 const std::vector<cp::Objective>& sums, const Lits& barred = {}) {
  if (sums.size() == 1 && sums.front().offset == 0) return sums.front().terms;
  Cost step = 0;
  Cost most = 0;
  for (const cp::Objective& sum : sums) {
    step = std::gcd(step, sum.offset);
    for (const cp::Term& term : sum.terms) step = std::gcd(step, term.weight);
    most = std::max(most, sum.offset + weight_of(sum.terms));
  }
  if (most == 0) return {};
  const Cost steps = most / step;
  const Cost needed =
      encoding.levels_to_charge(rule, static_cast<int>(std::min(steps, kMostSteps + 1)));
  const Cost ceiling = std::min(needed, kMostSteps) * step;
  std::vector<cp::Term> paid;
  for (Cost amount = step; amount <= ceiling; amount += step) {
    Lits reached;
    for (const cp::Objective& sum : sums)
      reached.push_back(
          weighs_at_least(encoding, sum.terms, amount - sum.offset, ceiling - sum.offset));
    for (std::size_t at = 0; at < barred.size(); ++at)
      reached[at] = encoding.shared_any_of({barred[at], reached[at]});
    paid.push_back({barred.empty() ? encoding.shared_any_of(std::move(reached))
                                   : encoding.shared_all_of(std::move(reached)),
                    step});
    if (paid.size() > 1) encoding.builder().implies(paid.back().lit, paid.end()[-2].lit);
  }
  if (needed > kMostSteps) add_digits(encoding, sums, barred, step, steps - kMostSteps, paid);
  return paid;
}

/// An excess that is paid in whole periods has a literal for each.
void charge_in_periods(Encoding& encoding, const model::Rule& rule, cp::Objective sum) {
  subtract_limit(sum, rule.limit);
  const Cost period = rule.limit.period;
  const Cost most = weight_of(sum.terms);
  const auto periods_in = [&](Cost over) {
    return (std::max<Cost>(0, over) + period - 1) / period;
  };
  const Cost certain = periods_in(sum.offset);
  encoding.charge(rule, cp::kTrue, certain);
  const int levels =
      encoding.levels_to_charge(rule, static_cast<int>(periods_in(sum.offset + most) - certain));
  for (Cost level = certain; level < certain + levels; ++level)
    encoding.charge(rule,
                    weighs_at_least(encoding, sum.terms, level * period + 1 - sum.offset, most));
}

void charge_largest(Encoding& encoding, const model::Rule& rule, std::vector<cp::Objective> sums) {
  Cost certain = 0;
  for (cp::Objective& sum : sums) {
    subtract_limit(sum, rule.limit);
    certain = std::max(certain, sum.offset);
  }
  encoding.charge(rule, cp::kTrue, certain);
  for (cp::Objective& sum : sums) sum.offset -= certain;
  std::erase_if(sums, [](const auto& sum) { return sum.offset + weight_of(sum.terms) <= 0; });
  if (sums.empty()) return;
  const std::vector<cp::Term> paid = extreme_of(encoding, rule, sums);
  for (const cp::Term& term : paid) encoding.charge(rule, term.lit, term.weight);
  if (encoding.rows() == nullptr) return;
  for (cp::Objective& sum : sums) {
    for (const cp::Term& term : paid)
      sum.terms.push_back({term.lit, rule.required ? 0 : -term.weight});
    encoding.rows()->add_at_most(sum.terms, -sum.offset);
  }
}

}  // namespace

void charge_least(Encoding& encoding, const model::Rule& rule, std::vector<cp::Objective> sums,
                  const Lits& barred) {
  if (sums.empty()) return;
  const Cost certain = std::ranges::min(sums, {}, &cp::Objective::offset).offset;
  encoding.charge(rule, cp::kTrue, certain);
  for (cp::Objective& sum : sums) sum.offset -= certain;
  for (const cp::Term& term : extreme_of(encoding, rule, sums, barred))
    encoding.charge(rule, term.lit, term.weight);
}

void add_rule_cost(Encoding& encoding, const model::Rule& rule) {
  const model::Instance& instance = encoding.instance();
  const Focus& focus = encoding.focus();
  const std::vector<int>& courses = instance.subjects[rule.subject].courses;
  if (std::ranges::none_of(courses, [&](int course) { return focus.decides(course); })) {
    const model::Schedule fixed = model::meetings_of(courses, focus.fixed);
    encoding.charge(rule, cp::kTrue, model::excess(instance, rule, fixed));
  } else if (has(rule, model::kFolded)) {
    add_rule_weights(encoding, rule, rule.penalty);
  } else {
    post_rules(encoding, {&rule});
  }
}

Lit weighs_at_least(Encoding& encoding, const std::vector<cp::Term>& terms, Cost amount,
                    Cost ceiling) {
  if (amount <= 0 || terms.empty()) return cp::constant(amount <= 0);
  const Cost weight = terms.front().weight;
  const auto count_for = [&](Cost total) {
    return std::min((total + weight - 1) / weight, std::ssize(terms) + 1);
  };
  if (std::ranges::count(terms, weight, &cp::Term::weight) < std::ssize(terms) ||
      count_for(ceiling) * std::ssize(terms) > kLargestCounter)
    return propagators::sum_at_least(encoding.builder(), terms, amount);
  Lits lits;
  for (const cp::Term& term : terms) lits.push_back(term.lit);
  return encoding.at_least(lits, static_cast<int>(count_for(amount)),
                           static_cast<int>(count_for(ceiling)));
}

void post_sum(Encoding& encoding, const model::Rule& rule) {
  std::vector<cp::Objective> sums;
  if (rule.sums == model::kNone) {
    sums.push_back(encoding.costs_of([&] { add_rule_weights(encoding, rule, 1); }));
  } else {
    for (const model::Sum& sum : encoding.instance().sums[rule.sums])
      sums.push_back(encoding.costs_of([&] { add_sum(encoding, sum); }));
  }
  if (rule.limit.period != 0) return charge_in_periods(encoding, rule, std::move(sums.front()));
  charge_largest(encoding, rule, std::move(sums));
}

}  // namespace aula::encoding
