// Any relation, from its predicate alone: a table of the excess for each two options of two
// lectures, and for each level of excess the pairs that reach it.

#include "model/weekly/rules/relations.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "encoding/weekly/rules/rules.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/rules.hpp"
#include "propagators/option_table.hpp"

namespace aula::encoding {
namespace {

// Up to this many bad pairs for each option, a clause for each pair beats the propagator.
constexpr int kClausesPerOption = 2;

/// Exactly one literal of each side is true, and that pair has a value.
class PairTable {
 public:
  template <typename Value>
  PairTable(Encoding& encoding, Lits first, Lits second, Value value_of)
      : encoding_(encoding), first_(std::move(first)), second_(std::move(second)) {
    values_.reserve(first_.size() * second_.size());
    for (int a = 0; a < std::ssize(first_); ++a) {
      encoding.heed_stop();
      for (int b = 0; b < std::ssize(second_); ++b) {
        const bool is_possible = first_[a] != cp::kFalse && second_[b] != cp::kFalse;
        const int value = values_.emplace_back(is_possible ? value_of(a, b) : kImpossible);
        if (is_possible && std::ranges::find(levels_, value) == levels_.end())
          levels_.push_back(value);
      }
    }
    std::ranges::sort(levels_);
  }

  /// The values that some pair has, ascending.
  [[nodiscard]] const std::vector<int>& levels() const { return levels_; }
  [[nodiscard]] bool always_reaches(int level) const { return levels_.front() >= level; }

  /// Makes `flag` true if the value is at least `level`.
  void imply(int level, Lit flag) const {
    if (levels_.back() < level || flag == cp::kTrue) return;
    if (always_reaches(level)) return encoding_.builder().require(flag);
    post([&](int value) { return value >= level; }, flag);
  }

  /// True if the value is at least `level`; only then, if costs have to be exact.
  [[nodiscard]] Lit reaches(int level) const {
    if (levels_.back() < level || always_reaches(level)) return cp::constant(always_reaches(level));
    if (first_.size() == 1 || second_.size() == 1) {
      Lits options;
      for (std::size_t at = 0; at < values_.size(); ++at) {
        if (values_[at] >= level) options.push_back((first_.size() == 1 ? second_ : first_)[at]);
      }
      return encoding_.shared_one_of(options);
    }
    const Lit flag = encoding_.builder().new_bool();
    imply(level, flag);
    if (encoding_.settings().exact_costs)
      post([&](int value) { return value != kImpossible && value < level; }, ~flag);
    return flag;
  }

 private:
  static constexpr int kImpossible = -1;

  template <typename Predicate>
  void post(Predicate is_bad, Lit flag) const {
    const auto bad_pair = [&](int a, int b) { return is_bad(values_[a * second_.size() + b]); };
    const auto first_count = static_cast<int>(first_.size());
    const auto second_count = static_cast<int>(second_.size());
    const std::ptrdiff_t count = std::ranges::count_if(values_, is_bad);
    const bool is_sparse =
        count <= std::ptrdiff_t{kClausesPerOption} * (first_count + second_count);
    // The table also draws conclusions from the loss of all good partners, if those are few.
    if (!is_sparse || (2 * count > std::ssize(values_) && first_count > 1 && second_count > 1)) {
      return propagators::post_option_table(encoding_.builder(), first_, second_,
                                            {first_count, second_count, bad_pair}, flag);
    }
    for (int a = 0; a < first_count; ++a) {
      for (int b = 0; b < second_count; ++b) {
        if (!bad_pair(a, b)) continue;
        encoding_.builder().require({~first_[a], ~second_[b], flag});
        if (cp::LinearModel* rows = encoding_.rows())
          rows->add_at_most({{first_[a], 1}, {second_[b], 1}, {flag, -1}}, 1);
      }
    }
  }

  Encoding& encoding_;
  Lits first_;
  Lits second_;
  std::vector<int> values_;
  std::vector<int> levels_;
};

/// What a relation can tell apart of a lecture's time. A last literal, with no meeting, stands for
/// its absence.
struct Times {
  Times(Encoding& encoding, LectureVars& lecture, bool days_only) {
    for (const cp::Interval option : lecture.time.options()) {
      const model::Meeting meeting = encoding.meeting_at(lecture, option);
      if (days_only && !meetings.empty() && meetings.back().day == meeting.day) continue;
      meetings.push_back(meeting);
      lits.push_back(days_only ? encoding.on_day(lecture)[meeting.day]
                               : lecture.time.takes(option));
    }
    if (lecture.time.present() != cp::kTrue) lits.push_back(~lecture.time.present());
  }

  model::Schedule meetings;
  Lits lits;
};

void post_pair(Encoding& encoding, const model::Rule& rule, LectureVars& a, LectureVars& b) {
  const model::Instance& instance = encoding.instance();
  const model::Relation& relation = model::relations()[rule.row];
  const Times first(encoding, a, relation.row.has(model::kReadsDaysOnly));
  const Times second(encoding, b, relation.row.has(model::kReadsDaysOnly));
  if (first.meetings.empty() || second.meetings.empty()) return;
  const PairTable times(encoding, first.lits, second.lits, [&](int x, int y) {
    if (x == std::ssize(first.meetings) || y == std::ssize(second.meetings)) return 0;
    return relation.excess(instance, first.meetings[x], second.meetings[y], rule.parameter);
  });
  if (times.levels().empty() || times.levels().back() == 0) return;
  Lit rooms_count = cp::kTrue;
  if (relation.rooms_break != nullptr) {
    const PairTable rooms(encoding, a.room.choices(), b.room.choices(), [&](int x, int y) {
      return relation.rooms_break(instance, a.room.values()[x], b.room.values()[y], rule.parameter)
                 ? 1
                 : 0;
    });
    if (rooms.levels().empty()) return;
    if (rule.required && times.always_reaches(1)) return rooms.imply(1, cp::kFalse);
    rooms_count = rooms.reaches(1);
    if (rooms_count == cp::kFalse) return;
  }
  if (rule.required) return times.imply(1, ~rooms_count);
  int paid = 0;
  for (const int level : times.levels()) {
    if (level == 0) continue;
    encoding.charge(rule, encoding.shared_all_of({times.reaches(level), rooms_count}),
                    level - paid);
    paid = level;
  }
}

void post_course_pair(Encoding& encoding, const model::Rule& rule, int first, int second) {
  std::vector<LectureVars>& firsts = encoding.lectures(first);
  std::vector<LectureVars>& seconds = encoding.lectures(second);
  for (std::size_t a = 0; a < firsts.size(); ++a) {
    for (std::size_t b = first == second ? a + 1 : 0; b < seconds.size(); ++b) {
      if (!firsts[a].is_fixed || !seconds[b].is_fixed)
        post_pair(encoding, rule, firsts[a], seconds[b]);
    }
  }
}

/// A required NotOverlap among all of a subject's lectures is one more clique.
bool is_clique(const model::Subject& subject, const model::Rule& rule) {
  const auto is_one_course = [](const std::vector<int>& member) { return member.size() == 1; };
  return rule.required && is(rule, model::RelationRow::NotOverlap) && !subject.same_weeks &&
         std::ranges::all_of(subject.members, is_one_course);
}

}  // namespace

void post_relations(Encoding& encoding, const std::vector<const model::Rule*>& rules) {
  const model::Instance& instance = encoding.instance();
  const Focus& focus = encoding.focus();
  // Groups share most of their courses, so one pair comes up under many rules.
  std::map<std::tuple<int, int, int, model::Amount>, model::Rule> pairs;
  for (const model::Rule* rule : rules) {
    encoding.heed_stop();
    const model::Subject& subject = instance.subjects[rule->subject];
    if (is_clique(subject, *rule)) {
      post_max_at_once(encoding, *rule, 1);
      continue;
    }
    if (post_as_spread(encoding, *rule)) {
      encoding.attribute_costs(subject.courses);
      continue;
    }
    if (!rule->required) {
      const model::Schedule fixed = model::meetings_of(subject.courses, focus.fixed);
      encoding.charge(*rule, cp::kTrue, model::excess(instance, *rule, fixed));
    }
    for (const auto& [first, second] : model::related_courses(instance, subject)) {
      if (!focus.decides(first) && !focus.decides(second)) continue;
      const auto [entry, is_new] =
          pairs.try_emplace({first, second, rule->row, rule->parameter}, *rule);
      if (is_new) continue;
      entry->second.required = entry->second.required || rule->required;
      entry->second.penalty += rule->penalty;
    }
  }
  for (const auto& [key, rule] : pairs) {
    post_course_pair(encoding, rule, std::get<0>(key), std::get<1>(key));
    encoding.attribute_costs({std::get<0>(key), std::get<1>(key)});
  }
}

}  // namespace aula::encoding
