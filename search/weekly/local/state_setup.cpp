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

}  // namespace

State::State(const encoding::Blueprint& blueprint, Scope scope)
    : draft_(blueprint, scope),
      light_price_(static_cast<Cost>(kLightPrice * scope.step)),
      starts_(blueprint, scope.has_prices, light_price_),
      calendars_(draft_),
      gauges_(draft_, calendars_),
      pairs_(draft_),
      sets_(draft_),
      rooms_(draft_),
      pools_(draft_),
      ties_(blueprint.instance.courses.size()),
      week_(draft_.grid) {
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

void State::take_notes(int lecture) {
  const int course = draft_.lectures[lecture].course;
  Notes& notes = notes_[lecture];
  notes.near_cheapest = draft_.lectures[lecture].starts->count_within(light_price_);
  notes.has_gauges = gauges_.binds(course);
  notes.has_pairs = pairs_.binds(course);
  notes.has_sets = sets_.binds(course);
  notes.has_room_rules = gauges_.reads_rooms_of(course) || pairs_.reads_rooms_of(course) ||
                         sets_.reads_rooms_of(course);
  notes.is_plain = !notes.has_sets && !notes.has_room_rules && !gauges_.weighs_singly(course) &&
                   rooms_.is_given(lecture);
  notes.effort = 4 + static_cast<int>(calendars_.of_course(course).size());
  gauges_.for_each_account(course, [&](Account, int, int) { notes.effort += 2; });
  pairs_.for_each_account(course, [&](Account) { ++notes.effort; });
  notes.week_effort =
      (notes.effort + 3 + pools_.count_of(lecture)) * (draft_.grid.size() + 160) / 96;
  notes.effort += pools_.count_of(lecture);
  sets_.for_each_account(course, [&](Account, int, Cost) { notes.effort += 4; });
}

void State::load(const model::Schedule& meetings) {
  const std::vector<Draft::Lecture> old = std::exchange(draft_.lectures, {});
  draft_.first_of.assign(draft_.instance.courses.size() + 1, 0);
  notes_.resize(meetings.size());
  for (const model::Meeting& meeting : meetings) {
    draft_.lectures.push_back(
        {&starts_.of(meeting), meeting.course, meeting.index, meeting.length});
    ++draft_.first_of[meeting.course + 1];
  }
  if (draft_.lectures != old) ++edition_;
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
    take_notes(lecture);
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
  region_strains_.clear();
  region_heavies_.clear();
  strained_.clear();
  for (const int lecture : region_) {
    notes_[lecture].may_move = true;
    if (draft_.lectures[lecture].starts->least_heavy > 0) region_heavies_.push_back(lecture);
    const int course = draft_.lectures[lecture].course;
    if (lecture > 0 && may_move(lecture - 1) && draft_.lectures[lecture - 1].course == course)
      continue;
    for (const int calendar : calendars_.of_course(course)) add(calendars_.clashes(calendar));
    gauges_.for_each_account(course, [&](Account account, int gauge, int /*excess*/) {
      add(account);
      add(gauges_.strain_account(gauge));
      if (gauges_.strain_account(gauge).is_required()) region_strains_.push_back(gauge);
    });
    pairs_.for_each_account(course, add);
    sets_.for_each_account(course, add);
  }
  model::sort_unique(region_strains_);
  pools_.for_each_account(add);
  for (int room = 0; !draft_.scope.counts_rooms && room < draft_.instance.room_count(); ++room)
    add(rooms_.clashes(room));
  region_constraints_.clear();
  for (int constraint = 0; constraint < draft_.ledger.size(); ++constraint) {
    if (is_near[constraint]) region_constraints_.push_back(constraint);
  }
}

}  // namespace aula::search::weekly::local
