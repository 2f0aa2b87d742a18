#include "cp/counter.hpp"
#include "encoding/weekly/counting.hpp"
#include "encoding/weekly/courses.hpp"
#include "encoding/weekly/rules/rules.hpp"
#include "propagators/weekly_load.hpp"

namespace aula::encoding {
namespace {

void add_window_rows(cp::LinearModel& rows, const propagators::DayExtent& day, int limit,
                     const Lits& excess) {
  const int width = static_cast<int>(day.begun.size());
  const Lit working = day.begun.back();
  std::vector<cp::Term> length = cp::weighted(excess, -1, {{working, -width - limit}});
  rows.add_at_most(cp::weighted(day.begun, 1, cp::weighted(day.lasting, 1, std::move(length))), 0);
  for (int over = 0; over <= std::ssize(excess); ++over) {
    const Lit allowed = over < std::ssize(excess) ? excess[over] : cp::kFalse;
    if (over > 0) rows.add_at_most({{allowed, 1}, {excess[over - 1], -1}}, 0);
    for (int first = 0, last = limit + over; last < width; ++first, ++last) {
      rows.add_at_most(
          {{day.begun[first], 1}, {day.lasting[last], 1}, {working, -1}, {allowed, -1}}, 0);
    }
  }
}

/// The rows above weigh a day's start, its end and the excess two at a time. A column for each
/// window of each length makes the three fit together at once.
void add_window_columns(Encoding& encoding, const propagators::DayExtent& day, int limit,
                        const Lits& excess) {
  const int width = static_cast<int>(day.begun.size());
  const Lit working = day.begun.back();
  if (excess.empty() || working == cp::kFalse) return;
  cp::LinearModel& rows = *encoding.rows();
  Lits all;
  std::vector<Lits> open_by(width);
  std::vector<Lits> open_from(width);
  for (int over = 0; over <= std::ssize(excess); ++over) {
    const Lit reached = over > 0 ? excess[over - 1] : cp::kTrue;
    const Lit passed = over < std::ssize(excess) ? excess[over] : cp::kFalse;
    const int length = limit + over;
    Lits alike;
    for (int first = 0; first + length <= width; ++first) {
      // The last window also serves the days that begin later still.
      const Lit begun = first + length == width ? working : day.begun[first];
      const Lit earlier = first > 0 ? day.begun[first - 1] : cp::kFalse;
      if (begun == earlier) continue;
      const Lit window = encoding.builder().all_of({reached, ~passed, begun, ~earlier});
      alike.push_back(window);
      all.push_back(window);
      for (int slot = first; slot < width; ++slot) open_by[slot].push_back(window);
      for (int slot = 0; slot < first + length; ++slot) open_from[slot].push_back(window);
    }
    rows.add_at_most(cp::weighted(alike, 1, {{reached, -1}, {passed, 1}}), 0);
  }
  rows.add_equal(cp::weighted(all, 1, {{working, -1}}), 0);
  for (int slot = 0; slot < width; ++slot) {
    if (open_by[slot].size() < all.size())
      rows.add_at_most(cp::weighted(open_by[slot], -1, {{day.begun[slot], 1}}), 0);
    if (open_from[slot].size() < all.size())
      rows.add_at_most(cp::weighted(open_from[slot], -1, {{day.lasting[slot], 1}}), 0);
  }
}

/// Implied: if no day may be long, a full week leaves no day short. Clause learning cannot find
/// that counting argument by itself.
void post_full_week(Encoding& encoding, const model::Rule& rule, const Lits& excess) {
  const model::Instance& instance = encoding.instance();
  const model::Subject& subject = instance.subjects[rule.subject];
  int slots = 0;
  for (const int course : subject.courses) {
    if (instance.courses[course].choice == model::kNone)
      slots += fewest_slots(instance.courses[course]);
  }
  // In an LNS step, or with a half-empty week, it costs more than it saves.
  const bool is_full = 20 * slots >= 11 * rule.limit.value * instance.days;
  if (!subject.exclusive || !is_full || !encoding.is_whole()) return;
  if (encoding.settings().optional_lectures) return;
  const int longest = rule.limit.value + static_cast<int>(excess.size());
  std::vector<Lits> loads(instance.days);
  for (int day = 0; day < instance.days; ++day) {
    const cp::Counter load(encoding.builder(), encoding.busy(rule.subject, day), longest);
    for (int count = 1; count <= longest; ++count) {
      const Lit reached = load.at_least(count);
      if (count > 1) encoding.builder().implies(reached, loads[day].back());
      if (count > rule.limit.value)
        encoding.builder().implies(reached, excess[count - rule.limit.value - 1]);
      loads[day].push_back(reached);
    }
  }
  // A day's rungs count its load again, and these are tied to the excess.
  post_overload(encoding, rule, loads, Adds::Length);
  propagators::post_weekly_load(encoding.builder(), std::move(loads), slots);
}

}  // namespace

void post_max_day_length(Encoding& encoding, const model::Rule& rule) {
  cp::Builder& builder = encoding.builder();
  const int days = encoding.instance().days;
  const int width = encoding.instance().width;
  if (rule.limit.value >= width) return;
  Lits excess;
  for (int over = 1; !rule.required && rule.limit.value + over <= width; ++over) {
    if (over * rule.penalty > encoding.focus().ceiling) break;
    const Lit reached = builder.new_bool();
    if (!excess.empty()) builder.implies(reached, excess.back());
    excess.push_back(reached);
    encoding.charge(rule, reached);
  }
  for (int day = 0; day < days; ++day) {
    const propagators::DayExtent& extent = encoding.extent(rule.subject, day);
    propagators::post_day_length(builder, extent, rule.limit.value, excess);
    if (encoding.rows() == nullptr) continue;
    add_window_rows(*encoding.rows(), extent, rule.limit.value, excess);
    add_window_columns(encoding, extent, rule.limit.value, excess);
  }
  post_full_week(encoding, rule, excess);
  if (!encoding.settings().exact_costs) return;
  for (int over = 0; over < std::ssize(excess); ++over) {
    Lits long_days{~excess[over]};
    for (int day = 0; day < days; ++day) {
      const propagators::DayExtent& extent = encoding.extent(rule.subject, day);
      for (int first = 0, last = rule.limit.value + over; last < width; ++first, ++last) {
        long_days.push_back(builder.all_of({extent.begun[first], extent.lasting[last]}));
      }
    }
    builder.add_clause(long_days);
  }
}

}  // namespace aula::encoding
