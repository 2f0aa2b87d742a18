#include "encoding/weekly/forced_rooms.hpp"
#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/state.hpp"

// How a State is built and loaded.

#include <algorithm>
#include <numeric>

namespace aula::search::weekly::local {
namespace {

// In steps of cost. What a start costs beyond this is heavy, and may count for less.
constexpr double kLightPrice = 6;

void keep_each_once(std::vector<int>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

State::State(const encoding::Blueprint& blueprint, Scope scope)
    : draft_(blueprint, scope),
      starts_(blueprint),
      calendars_(draft_),
      gauges_(draft_, calendars_),
      pairs_(draft_),
      sets_(draft_),
      rooms_(draft_),
      pools_(draft_),
      ties_(blueprint.instance.courses.size()),
      light_price_(static_cast<Cost>(kLightPrice * scope.step)) {
  share_out_rules();
  calendars_.add_cliques();
}

void State::share_out_rules() {
  for (const model::Rule& rule : draft_.instance.rules) {
    if (!draft_.keeps(rule)) {
      if (!rule.required && draft_.scope.has_prices)
        forced_cost_ += rule.penalty * encoding::forced_room_excess(draft_.blueprint, rule);
      continue;
    }
    if (!calendars_.adopt(rule) && !gauges_.adopt(rule) && !pairs_.adopt(rule)) sets_.adopt(rule);
    if (rule.required) add_ties(rule);
  }
}

void State::add_ties(const model::Rule& rule) {
  if (!has(rule, model::kTies)) return;
  for (const auto& [a, b] :
       model::related_courses(draft_.instance, draft_.instance.subjects[rule.subject])) {
    ties_[a].push_back(b);
    ties_[b].push_back(a);
  }
}

void State::load(const model::Schedule& meetings) {
  draft_.lectures.clear();
  draft_.first_of.assign(draft_.instance.courses.size() + 1, 0);
  notes_.resize(meetings.size());
  for (const model::Meeting& meeting : meetings) {
    const int course = meeting.course;
    const Starts& starts = starts_.of(meeting);
    Notes& notes = notes_[draft_.lectures.size()];
    draft_.lectures.push_back({&starts, course, meeting.index, meeting.length});
    ++draft_.first_of[course + 1];
    notes.near_cheapest = starts.count_within(light_price_);
    notes.has_gauges = gauges_.binds(course);
    notes.has_pairs = pairs_.binds(course);
    notes.has_sets = sets_.binds(course);
    notes.has_room_rules = gauges_.reads_rooms_of(course) || pairs_.reads_rooms_of(course) ||
                           sets_.reads_rooms_of(course);
    notes.effort = 4 + static_cast<int>(calendars_.of_course(course).size());
    gauges_.for_each_account(course, [&](Account, int, int) { notes.effort += 2; });
    pairs_.for_each_account(course, [&](Account) { ++notes.effort; });
    sets_.for_each_account(course, [&](Account, int, Cost) { notes.effort += 4; });
  }
  std::partial_sum(draft_.first_of.begin(), draft_.first_of.end(), draft_.first_of.begin());
  draft_.places.assign(meetings.size(), {});
  draft_.ledger.clear();
  draft_.ledger.pay(forced_cost_);
  calendars_.reset();
  gauges_.reset();
  sets_.reset();
  rooms_.reset();
  pools_.reset();
  std::vector<int> all = all_positions(meetings);
  for (const int lecture : all) {
    if (meetings[lecture].day != kNone) drop(lecture, draft_.place(meetings[lecture], lecture));
  }
  confine(std::move(all));
}

void State::confine(std::vector<int> region) {
  region_ = std::move(region);
  for (Notes& notes : notes_) notes.may_move = false;
  std::vector<bool> is_near(draft_.ledger.size());
  const auto add = [&](Account account, auto... /*rest*/) {
    if (account.is_required()) is_near[account.constraint] = true;
  };
  region_calendars_.clear();
  for (const int lecture : region_) {
    notes_[lecture].may_move = true;
    const int course = draft_.lectures[lecture].course;
    if (lecture > 0 && may_move(lecture - 1) && draft_.lectures[lecture - 1].course == course)
      continue;
    for (const int calendar : calendars_.of_course(course)) {
      region_calendars_.push_back(calendar);
      add(calendars_.clashes(calendar));
    }
    gauges_.for_each_account(course, add);
    pairs_.for_each_account(course, add);
    sets_.for_each_account(course, add);
  }
  keep_each_once(region_calendars_);
  pools_.for_each_account(add);
  for (int room = 0; !draft_.scope.counts_rooms && room < draft_.instance.room_count(); ++room)
    add(rooms_.clashes(room));
  region_constraints_.clear();
  for (int constraint = 0; constraint < draft_.ledger.size(); ++constraint) {
    if (is_near[constraint]) region_constraints_.push_back(constraint);
  }
}

}  // namespace aula::search::weekly::local
