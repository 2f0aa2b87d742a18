// Lowers each distribution to rules in normal form, one for each part of each subject.

#include <algorithm>

#include "model/weekly/resolve/students.hpp"
#include "model/weekly/resolve/sums.hpp"
#include "model/weekly/rules/breaks.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

/// Where every slot adds as much, a limit in minutes is one in slots, and has its fast paths.
void fit_to_bells(Demand& demand, const Bells& bells) {
  Limit& limit = demand.limit;
  if (limit.period == 0) return;
  const Counting counting = measures_table()[demand.row].counting;
  limit.period = bells.period(counting);
  const int pause = bells.pause_after(0);
  const bool is_one_stretch = counting == Counting::Stretch && demand.window == kNone &&
                              limit.fold != Fold::Week && pause == bells.usual_pause;
  if (counting == Counting::Taught ? bells.shortest != bells.longest
                                   : !bells.is_even || (pause > 0 && !is_one_stretch))
    return;
  const int minutes = limit.value + (counting == Counting::Stretch ? pause : 0);
  limit.value = (minutes + (limit.is_minimum ? limit.period - 1 : 0)) / limit.period;
  limit.period = 0;
}

class RuleMaker {
 public:
  explicit RuleMaker(Draft& draft)
      : draft_(draft),
        stated_(draft.problem.distributions),
        instance_(draft.instance),
        scopes_(draft),
        sums_(draft, scopes_) {}

  void add_rules() {
    for (int at = 0; at < std::ssize(stated_); ++at) {
      draft_.statements.push_back(statement(at));
      if (draft_.types[at].type->asks_for_break()) note_break(at);
    }
    for (int at = 0; at < std::ssize(stated_); ++at) {
      if (!is(draft_.types[at].demand, SumRow::Cost)) add_distribution(at);
    }
    for (const auto& [group, options] : draft_.group_options) {
      for (const Rule& rule : sums_.of_options(group, options)) instance_.rules.push_back(rule);
    }
  }

  void add_cost_limits() {
    std::vector<Rule> limits;
    for (int at = 0; at < std::ssize(stated_); ++at) {
      const Distribution& distribution = stated_[at];
      if (!is(draft_.types[at].demand, SumRow::Cost) || !binds(distribution)) continue;
      Statement& statement = draft_.statements[at];
      statement.parts = statement.subjects = scopes_.named_by(distribution, *draft_.types[at].type);
      std::vector<std::vector<Rule>> lists;
      for (const int subject : statement.subjects) {
        const bool is_list = instance_.subjects[subject].kind == SubjectKind::List;
        lists.push_back(
            {sums_.of_costs(rule_of(at, subject), distribution,
                            is_list ? scopes_.owners(distribution) : std::vector{subject})});
      }
      add_subjects_rules(at, std::move(lists), limits);
    }
    instance_.rules.insert(instance_.rules.end(), limits.begin(), limits.end());
  }

 private:
  static bool binds(const Distribution& distribution) {
    return distribution.required || distribution.penalty > 0;
  }

  Statement statement(int at) {
    const Distribution& distribution = stated_[at];
    Statement statement{distribution.type, distribution.name, draft_.types[at].demand};
    std::erase(statement.type, ' ');
    Demand& demand = statement.demand;
    if (!distribution.slots.empty())
      demand.window = draft_.window(draft_.union_of(distribution.slots));
    if (!distribution.rooms.empty()) {
      std::vector<int> rooms;
      for (const Reference& room : distribution.rooms) rooms.push_back(draft_.rooms.at(room.id));
      std::ranges::sort(rooms);
      demand.room_list = intern(room_lists_, instance_.room_lists, rooms);
    }
    fit_to_bells(demand, *instance_.bells);
    return statement;
  }

  [[nodiscard]] Rule rule_of(int at, int subject) const {
    return {draft_.statements[at].demand, stated_[at].required, stated_[at].penalty, subject, at};
  }

  void note_break(int at) {
    const Distribution& distribution = stated_[at];
    if (distribution.together || !distribution.with_tag.empty()) return;
    const BreakPlaces places(draft_.problem, distribution, draft_.types[at].demand.parameter);
    for (const int subject : scopes_.named_by(distribution, *draft_.types[at].type)) {
      std::vector<Break>& own = breaks_[subject];
      if (std::ranges::count(own, places.excused) == 0) own.push_back(places.excused);
    }
  }

  /// A day has its break unless all the starts for it are blocked. Days with as many share a rule.
  std::vector<Rule> break_patterns(Rule rule) {
    const BreakPlaces places(draft_.problem, stated_[rule.distribution], rule.parameter);
    std::map<int, Week> starts_by_count;
    std::vector<Reach> reach(instance_.days);
    for (int day = 0; day < instance_.days; ++day) {
      for (const auto& [start, slots] : places.days[day]) {
        const auto count = static_cast<int>(places.days[day].size());
        starts_by_count.try_emplace(count, instance_.days).first->second[day] |= slot_run(start, 1);
        reach[day].resize(std::max<std::size_t>(reach[day].size(), slots - 1));
        for (int further = 0; further + 1 < slots; ++further)
          reach[day][further] |= slot_run(start, 1);
      }
    }
    if (rule.parameter.in_minutes) rule.reach = intern(reaches_, instance_.reaches, reach);
    rule.parameter = {rule.parameter.in_minutes ? 0 : rule.parameter.value - 1};
    std::vector<Rule> rules;
    for (const auto& [count, starts] : starts_by_count) {
      rule.limit.value = count - 1;
      rule.window = draft_.window(starts);
      rules.push_back(rule);
    }
    return rules;
  }

  /// A limit on each run of so many days is a weekly one that looks only at those.
  std::vector<Rule> runs_of_days(Rule rule, int length) {
    if (length >= instance_.days) return {rule};
    const Week slots = window_of(instance_, rule);
    std::vector<Rule> rules;
    for (int first = 0; first + length <= instance_.days; ++first) {
      Week run(instance_.days);
      std::copy_n(slots.begin() + first, length, run.begin() + first);
      if (run == Week(instance_.days)) continue;
      rule.window = draft_.window(run);
      rules.push_back(rule);
    }
    return rules;
  }

  /// The rules on one subject, or on an option of the group `whole`.
  std::vector<Rule> rules_on(int subject, int whole, int at, const std::vector<Rule>& patterns) {
    std::vector<int>& judged = draft_.statements[at].parts;
    std::vector<Rule> rules;
    for (const std::vector<int>& choices : scopes_.parts(subject, stated_[at], draft_.types[at])) {
      judged.insert(judged.end(), choices.begin(), choices.end());
      add_part(patterns, whole, choices, rules);
    }
    draft_.limit("rules on single subjects", rule_count_, kMaxExpansion);
    return rules;
  }

  void add_distribution(int at) {
    const Distribution& distribution = stated_[at];
    const RuleType& type = *draft_.types[at].type;
    // At no penalty, RoomCapacity still allows smaller rooms.
    if (!binds(distribution) && !is(type.demand, SumRow::RoomCapacity)) return;
    const Rule stated = rule_of(at, kNone);
    const std::vector<Rule> patterns =
        type.asks_for_break() ? break_patterns(stated)
                              : runs_of_days(stated, distribution.per_days.value_or(kMaxDays));
    Statement& statement = draft_.statements[at];
    statement.subjects = scopes_.named_by(distribution, type);
    std::vector<std::vector<Rule>> lists;
    for (const int whole : statement.subjects) {
      const auto options = draft_.group_options.find(whole);
      if (options == draft_.group_options.end() || type.has(kOfLectures) ||
          (distribution.worst && !distribution.required)) {
        lists.push_back(rules_on(whole, whole, at, patterns));
        continue;
      }
      for (GroupOption& option : options->second)
        std::ranges::copy(rules_on(option.subject, whole, at, patterns),
                          std::back_inserter(option.rules));
    }
    if (distribution.each_student && type.is_relation() && !distribution.worst)
      lists = {by_pairs_of_courses(draft_, scopes_, lists)};
    add_subjects_rules(at, std::move(lists), instance_.rules);
  }

  /// Whether another student has all these lectures and more, and so fares no better.
  [[nodiscard]] bool is_outdone(int subject, const std::vector<int>& choices,
                                const Rule& rule) const {
    if (rule.limit.is_minimum || has(rule, kNeedsCompany | kReadsBuildings)) return false;
    const Courses& own = instance_.subjects[subject].courses;
    return std::ranges::any_of(choices, [&](int other) {
      const Courses& more = instance_.subjects[other].courses;
      return more.size() > own.size() && std::ranges::includes(more, own);
    });
  }

  /// Of the choices of electives in one part of a subject, the worst is paid for.
  void add_part(const std::vector<Rule>& patterns, int whole, const std::vector<int>& choices,
                std::vector<Rule>& rules) {
    std::vector<std::vector<Rule>> lists;
    for (const int subject : choices) {
      if (!patterns.empty() && is_outdone(subject, choices, patterns.front())) continue;
      std::vector<Rule> own;
      for (const Rule& pattern : patterns) {
        const Rule rule = fitted(pattern, whole, subject);
        if (!instance_.subjects[rule.subject].courses.empty() || wants_lectures(instance_, rule))
          own.push_back(rule);
      }
      rule_count_ += std::ssize(own);
      if (!own.empty()) lists.push_back(std::move(own));
    }
    if (lists.size() > 1 && !patterns.front().required)
      return rules.push_back(sums_.largest_of(std::move(lists), whole));
    for (const std::vector<Rule>& own : lists) rules.insert(rules.end(), own.begin(), own.end());
  }

  /// `lists` has the rules of each subject.
  void add_subjects_rules(int at, std::vector<std::vector<Rule>> lists, std::vector<Rule>& rules) {
    const Distribution& distribution = stated_[at];
    const bool pays_worst = distribution.worst && distribution.penalty > 0;
    std::erase_if(lists, [](const std::vector<Rule>& own) { return own.empty(); });
    for (const std::vector<Rule>& own : lists) {
      for (Rule rule : own) {
        if (pays_worst) rule.penalty = 0;
        fold_into_courses(draft_, rule);
        // Whoever seats a lecture checks a required RoomCapacity.
        if (rule.required ? !is(rule, SumRow::RoomCapacity) : rule.penalty > 0)
          rules.push_back(rule);
      }
    }
    if (!pays_worst || lists.empty()) return;
    const int all = scopes_.list(draft_.statements[at].subjects, {}, false);
    rules.push_back(sums_.largest_of(std::move(lists), all));
  }

  /// The rule for one subject, which is a part of `whole`.
  Rule fitted(Rule rule, int whole, int subject) {
    rule.subject = subject;
    if (rule.room_list != kNone || has(rule, kReadsBuildings))
      rule.subject = scopes_.with_companions(subject);
    if (const auto own = breaks_.find(whole); own != breaks_.end() && has(rule, kReadsBreaks))
      rule.subject = scopes_.with_breaks(rule.subject, own->second);
    if (is(rule, SumRow::Places)) return sums_.of_places(rule, stated_[rule.distribution]);
    if (const std::optional<Rule> load = sums_.of_shared_load(rule, whole)) return *load;
    if (rule.form != Form::Measure || rule.reach != kNone || !has(rule, kLength)) return rule;
    const Subject& own = instance_.subjects[rule.subject];
    const auto [entry, is_new] =
        reach_numbers_.try_emplace({rule.row, rule.parameter, own.closed, own.breaks}, kNone);
    if (is_new) {
      if (const std::vector<Reach> reach = reach_of(instance_, rule); !reach.empty())
        entry->second = intern(reaches_, instance_.reaches, reach);
    }
    rule.reach = entry->second;
    return rule;
  }

  Draft& draft_;
  const std::vector<Distribution>& stated_;
  Instance& instance_;
  Scopes scopes_;
  SumMaker sums_;
  std::map<int, std::vector<Break>> breaks_;
  std::map<std::vector<int>, int> room_lists_;
  std::map<std::vector<Reach>, int> reaches_;
  std::map<std::tuple<int, Amount, Week, std::vector<Break>>, int> reach_numbers_;
  Cost rule_count_ = 0;
};

}  // namespace

void add_rules(Draft& draft) {
  RuleMaker(draft).add_rules();
}

void add_cost_limits(Draft& draft) {
  RuleMaker(draft).add_cost_limits();
}

}  // namespace aula::model
