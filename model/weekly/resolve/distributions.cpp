// Turns each distribution into a rule for each of its subjects.

#include <algorithm>
#include <set>

#include "model/weekly/resolve/scopes.hpp"
#include "model/weekly/rules/measures/table.hpp"

namespace aula::model {
namespace {

Limit limit_of(const Distribution& distribution, const RuleType& type) {
  Limit limit{type.limit, type.meaning->is_minimum};
  if (distribution.per == "week" || type.kind == RuleKind::MinDays) limit.fold = Fold::Week;
  if (distribution.per == "worstDay" || type.kind == RuleKind::MaxDayLength)
    limit.fold = Fold::WorstDay;
  if (distribution.days_allowed)
    limit = {type.limit, limit.is_minimum, Fold::Days, *distribution.days_allowed};
  if (type.kind == RuleKind::MaxDays) limit = {0, false, Fold::Days, type.limit};
  if (type.kind == RuleKind::HalfDay) limit.value = 0;
  return limit;
}

void charge_other_rooms(RoomPrices& prices, const std::vector<int>& rooms, Cost penalty) {
  RoomPrices sum{{}, prices.others + penalty};
  for (const int room : rooms) sum.listed.emplace_back(room, prices[room]);
  for (const auto& [room, price] : prices.listed) {
    if (!std::ranges::binary_search(rooms, room)) sum.listed.emplace_back(room, price + penalty);
  }
  std::ranges::sort(sum.listed);
  prices = std::move(sum);
}

class RuleMaker {
 public:
  explicit RuleMaker(Draft& draft)
      : draft_(draft),
        stated_(draft.problem.distributions),
        instance_(draft.instance),
        scopes_(draft) {}

  void run() {
    for (int at = 0; at < std::ssize(stated_); ++at) {
      if (asks_for_break(*draft_.types[at].meaning)) note_break(at);
    }
    for (int at = 0; at < std::ssize(stated_); ++at) add_distribution(at);
    for (const int course : seating_required_) instance_.courses[course].must_be_seated = true;
    if (std::ranges::all_of(stated_, &std::string::empty, &Distribution::name)) return;
    std::vector<std::string> labels(stated_.size());
    std::ranges::transform(stated_, labels.begin(), &Distribution::name);
    instance_.rule_labels = std::make_shared<const std::vector<std::string>>(std::move(labels));
  }

 private:
  struct Break {
    Week window;
    int length = 0;
  };

  static bool asks_for_break(const RuleDefinition& meaning) {
    return meaning.kind == RuleKind::Measure && meaning.row == row_of<measures::BlockedRuns>();
  }

  void note_break(int at) {
    const Distribution& distribution = stated_[at];
    if (distribution.together || !distribution.with_tag.empty()) return;
    const Week window = draft_.union_of(distribution.slots);
    for (const int subject : scopes_.named_by(distribution, *draft_.types[at].meaning)) {
      Break& pause = breaks_.try_emplace(subject, Break{window}).first->second;
      unite(pause.window, window);
      pause.length = std::max(pause.length, draft_.types[at].parameter);
    }
  }

  template <typename Item>
  static int intern(std::map<Item, int>& numbers, std::vector<Item>& items, const Item& item) {
    const auto [entry, is_new] = numbers.try_emplace(item, items.size());
    if (is_new) items.push_back(item);
    return entry->second;
  }

  int window_of(const Week& slots) { return intern(windows_, instance_.windows, slots); }

  /// The rules that the distribution makes for any one subject.
  std::vector<Rule> patterns(int at) {
    const Distribution& distribution = stated_[at];
    const RuleType& type = draft_.types[at];
    Rule rule{type.kind, type.limit, distribution.required, distribution.penalty, kNone};
    rule.row = type.meaning->row;
    rule.parameter = type.kind == RuleKind::HalfDay ? type.limit : type.parameter;
    rule.days = limit_of(distribution, type);
    rule.distribution = at;
    rule.type = static_cast<int>(type.meaning - rule_definitions().data());
    if (asks_for_break(*type.meaning))
      return break_patterns(rule, draft_.union_of(distribution.slots));
    if (!distribution.slots.empty()) rule.window = window_of(draft_.union_of(distribution.slots));
    if (type.kind == RuleKind::InRooms) {
      std::vector<int> rooms;
      for (const Reference& room : distribution.rooms) rooms.push_back(draft_.rooms.at(room.id));
      std::ranges::sort(rooms);
      rule.parameter = intern(room_lists_, instance_.room_lists, rooms);
    }
    return {rule};
  }

  /// A day has its break unless all the starts for it are blocked. Days with as many share a rule.
  std::vector<Rule> break_patterns(Rule rule, const Week& window) {
    std::map<int, Week> starts_by_count;
    for (int day = 0; day < instance_.days; ++day) {
      const DayMask starts = run_starts(window[day], rule.parameter);
      if (starts == 0) continue;
      starts_by_count.try_emplace(count_slots(starts), instance_.days).first->second[day] = starts;
    }
    std::vector<Rule> rules;
    for (const auto& [count, starts] : starts_by_count) {
      rule.days.value = count - 1;
      rule.window = window_of(starts);
      rules.push_back(rule);
    }
    return rules;
  }

  void add_distribution(int at) {
    const Distribution& distribution = stated_[at];
    const RuleDefinition& meaning = *draft_.types[at].meaning;
    const bool binds = distribution.required || distribution.penalty > 0;
    if (!binds && meaning.kind != RuleKind::RoomCapacity) return;
    const std::vector<Rule> rules = patterns(at);
    for (const int whole : scopes_.named_by(distribution, meaning)) {
      for (const int subject : scopes_.parts(whole, distribution, meaning)) {
        for (Rule rule : rules) {
          rule.subject = rule.kind == RuleKind::InRooms ? with_companions(subject) : subject;
          fold(rule);
          if (!binds || is_void(rule)) continue;
          if (const auto pause = breaks_.find(whole); pause != breaks_.end())
            excuse(rule, pause->second);
          instance_.rules.push_back(rule);
        }
      }
      draft_.limit("rules on single subjects", std::ssize(instance_.rules), kMaxExpansion);
    }
  }

  [[nodiscard]] bool is_void(const Rule& rule) const {
    const Subject& subject = instance_.subjects[rule.subject];
    const bool wants_lectures = rule.days.is_minimum && rule.days.fold == Fold::Week;
    const bool is_derived = rule.subject >= draft_.course_subject(0);
    return subject.courses.empty() && !wants_lectures &&
           (is_derived || rule.kind >= RuleKind::Measure);
  }

  int with_companions(int subject) {
    std::vector<int> courses = instance_.subjects[subject].courses;
    for (const int course : instance_.subjects[subject].courses) {
      const std::vector<int>& companions = instance_.courses[course].companions;
      courses.insert(courses.end(), companions.begin(), companions.end());
    }
    std::ranges::sort(courses);
    return scopes_.narrowed(subject, std::move(courses));
  }

  /// Restates a rule on gaps so that the subject's break is none.
  void excuse(Rule& rule, const Break& pause) {
    const bool skips_closed =
        rule.kind == RuleKind::Measure && rule.row == row_of<measures::Gaps>();
    if (rule.kind != RuleKind::NoGaps && !skips_closed) return;
    Subject subject = instance_.subjects[rule.subject];
    subject.is_part = true;
    Week counted = rule.window == kNone ? Week(instance_.days, slot_run(0, instance_.width))
                                        : instance_.windows[rule.window];
    for (int day = 0; day < instance_.days; ++day) {
      const DayMask skipped = skips_closed ? subject.closed[day] : 0;
      counted[day] &= ~skipped;
      subject.closed[day] = pause.window[day] & ~skipped;
    }
    rule.kind = RuleKind::Measure;
    rule.row = row_of<measures::IdleBesideBreak>();
    rule.parameter = pause.length;
    rule.window = window_of(counted);
    rule.subject = draft_.add_subject(std::move(subject));
  }

  /// Puts into the subject's courses what the rule says of each on its own.
  void fold(const Rule& rule) {
    if (!definition(rule.kind).is_folded && rule.kind != RuleKind::DifferentDays) return;
    const std::vector<int>& courses = instance_.subjects[rule.subject].courses;
    if (rule.kind == RuleKind::StartsWithin) return fold_starts(rule, courses);
    for (const int index : courses) {
      Course& course = instance_.courses[index];
      if (rule.kind == RuleKind::DifferentDays) {
        course.on_different_days = course.on_different_days || rule.required;
      } else if (rule.kind == RuleKind::RoomCapacity) {
        course.must_be_seated = false;
        course.price_per_unseated += rule.penalty;
        if (rule.required) seating_required_.push_back(index);
      } else if (rule.required) {
        draft_.confinements[index].push_back(rule.parameter);
      } else {
        charge_other_rooms(course.lecture_room_price, instance_.room_lists[rule.parameter],
                           rule.penalty);
        course.roomless_price += rule.penalty;
      }
    }
  }

  void fold_starts(const Rule& rule, const std::vector<int>& courses) {
    Week outside = instance_.windows[rule.window];
    for (DayMask& day : outside) day = ~day & slot_run(0, instance_.width);
    if (!rule.required) return draft_.start_prices.add({{outside, rule.penalty}}, courses);
    for (const int index : courses) {
      Week& closed = instance_.courses[index].closed_starts;
      closed.resize(instance_.days);
      unite(closed, outside);
    }
  }

  Draft& draft_;
  const std::vector<Distribution>& stated_;
  Instance& instance_;
  Scopes scopes_;
  std::map<int, Break> breaks_;
  std::map<Week, int> windows_;
  std::map<std::vector<int>, int> room_lists_;
  std::vector<int> seating_required_;
};

}  // namespace

void add_rules(Draft& draft) {
  RuleMaker(draft).run();
}

}  // namespace aula::model
