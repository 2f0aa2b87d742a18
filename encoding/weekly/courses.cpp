#include "encoding/weekly/courses.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "cp/counter.hpp"
#include "encoding/weekly/clique_cuts.hpp"
#include "encoding/weekly/counting.hpp"
#include "encoding/weekly/rooms.hpp"
#include "encoding/weekly/symmetry.hpp"
#include "propagators/no_overlap.hpp"

namespace aula::encoding {
namespace {

void post_splits(Encoding& encoding, int index) {
  cp::Builder& builder = encoding.builder();
  std::vector<std::vector<int>> splits = encoding.instance().courses[index].splits;
  if (encoding.settings().optional_lectures) splits.emplace_back();
  std::vector<int> numbers(splits.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const cp::IntVar chosen(builder, numbers);
  if (cp::LinearModel* rows = encoding.rows()) rows->add_choice(chosen.choices());
  std::set<int> lengths;
  for (const std::vector<int>& split : splits) lengths.insert(split.begin(), split.end());
  for (const int length : lengths) {
    Lits days;
    std::vector<cp::Term> balance;
    for (const LectureVars& lecture : encoding.lectures(index)) {
      balance = cp::weighted(
          lecture.time.options_where([&](cp::Interval at) { return at.length == length; }), 1,
          std::move(balance));
      days.push_back(
          lecture.time.takes_any(builder, [&](cp::Interval at) { return at.length == length; }));
    }
    const cp::Counter parts(builder, days, static_cast<int>(days.size()));
    for (const int number : numbers) {
      const auto wanted = static_cast<int>(std::ranges::count(splits[number], length));
      builder.implies(chosen.equals(number), parts.at_least(wanted));
      builder.implies(chosen.equals(number), parts.at_most(wanted));
      balance.push_back({chosen.equals(number), -wanted});
    }
    if (cp::LinearModel* rows = encoding.rows()) rows->add_equal(balance, 0);
  }
}

void post_range(Encoding& encoding, int index) {
  cp::Builder& builder = encoding.builder();
  const model::Course& course = encoding.instance().courses[index];
  const int longest = std::min(course.max_daily, encoding.instance().width);
  Lits slots;
  for (const LectureVars& lecture : encoding.lectures(index)) {
    for (int length = 1; length <= longest; ++length) {
      slots.push_back(
          lecture.time.takes_any(builder, [&](cp::Interval at) { return at.length >= length; }));
    }
  }
  const Lit held = encoding.settings().optional_lectures ? builder.any_of(slots) : cp::kTrue;
  cp::require_count(builder, slots, course.slots, course.slots, held);
  // Implied: Avella & Vasil'ev's bounds (25) on the number of busy days.
  const Lits& days = encoding.course_days(index);
  const int fewest_days = (course.slots + course.max_daily - 1) / course.max_daily;
  const int most_days = course.slots / course.min_daily;
  cp::require_count(builder, days, fewest_days, most_days, held);
  if (cp::LinearModel* rows = encoding.rows()) {
    std::vector<cp::Term> lengths;
    for (const LectureVars& lecture : encoding.lectures(index)) {
      for (const cp::Interval option : lecture.time.options())
        lengths.push_back({lecture.time.takes(option), option.length});
    }
    rows->add_equal(lengths, course.slots);
    rows->add_at_most(cp::weighted(days), most_days);
    rows->add_at_most(cp::weighted(days, -1), -fewest_days);
  }
}

Cost cheapest_slot(const model::Instance& instance, const model::Course& course) {
  std::optional<Cost> cheapest;
  for (int slot = 0; slot < std::ssize(course.slot_price); ++slot) {
    if (model::has_slot(course.closed[slot / instance.width], slot % instance.width)) continue;
    cheapest = std::min(cheapest.value_or(course.slot_price[slot]), course.slot_price[slot]);
  }
  return cheapest.value_or(0);
}

void post_time_prices(Encoding& encoding, int index) {
  const model::Course& course = encoding.instance().courses[index];
  // Any one optional part may be absent and so cost nothing. What every slot of the course must
  // pay is therefore charged up front, where the bound sees it.
  const Cost base =
      fewest_slots(course) == course.slots ? cheapest_slot(encoding.instance(), course) : 0;
  encoding.add_cost(encoding.is_picked(index), base * course.slots);
  for (const LectureVars& lecture : encoding.lectures(index)) {
    std::vector<cp::Term> choices{{~lecture.time.present(), 0}};
    for (int option = 0; option < lecture.time.option_count(); ++option) {
      const model::Meeting meeting = encoding.meeting_at(lecture, lecture.time.options()[option]);
      choices.push_back({lecture.time.takes(option),
                         model::time_price(encoding.instance(), meeting) +
                             least_room_price(encoding, lecture, meeting) - base * meeting.length});
    }
    encoding.add_priced_choice(std::move(choices));
  }
}

/// A listed lecture is there if its alternative is picked, and a companion if its host is.
void post_presence(Encoding& encoding, int index) {
  const model::Course& course = encoding.instance().courses[index];
  const bool is_optional = encoding.settings().optional_lectures;
  const bool follows_host = is_optional && course.host != model::kNone;
  const Lit due = follows_host ? encoding.lectures(course.host).front().time.present()
                               : encoding.is_picked(index);
  if (due == cp::kTrue) return;
  for (const LectureVars& lecture : encoding.lectures(index)) {
    encoding.builder().implies(lecture.time.present(), due);
    if (is_optional && !follows_host) continue;
    encoding.builder().implies(due, lecture.time.present());
    if (cp::LinearModel* rows = encoding.rows())
      rows->add_equal({{lecture.time.present(), 1}, {due, -1}}, 0);
  }
}

void post_no_overlaps(Encoding& encoding, const std::vector<const Lits*>& covers) {
  if (covers.size() < 2) return;
  encoding.heed_stop();
  Lits column;
  for (std::size_t slot = 0; slot < covers.front()->size(); ++slot) {
    column.clear();
    for (const Lits* row : covers) {
      if ((*row)[slot] != cp::kFalse) column.push_back((*row)[slot]);
    }
    if (column.size() < 2) continue;
    propagators::post_no_overlap(encoding.builder(), column);
    if (cp::LinearModel* rows = encoding.rows()) rows->add_at_most(cp::weighted(column), 1);
  }
}

}  // namespace

void post_blocks(Encoding& encoding, int index) {
  const model::Instance& instance = encoding.instance();
  std::vector<model::PricedBlock> blocks = instance.courses[index].blocks;
  std::stable_sort(blocks.begin(), blocks.end(),
                   [](const auto& a, const auto& b) { return a.penalty < b.penalty; });
  const Lits& covers = encoding.course_covers(index);
  Lit fits_none_yet = encoding.settings().optional_lectures ? encoding.builder().any_of(covers)
                                                            : encoding.is_picked(index);
  Cost paid = 0;
  for (const model::PricedBlock& block : blocks) {
    encoding.add_cost(fits_none_yet, block.penalty - paid);
    paid = block.penalty;
    Lits outside;
    for (int slot = 0; slot < instance.week_slots(); ++slot) {
      if (model::has_slot(block.slots[slot / instance.width], slot % instance.width)) continue;
      outside.push_back(covers[slot]);
    }
    fits_none_yet = encoding.builder().all_of({fits_none_yet, encoding.builder().any_of(outside)});
  }
  encoding.builder().require(~fits_none_yet);
}

void post_course(Encoding& encoding, int course) {
  const model::Course& data = encoding.instance().courses[course];
  if (data.slots == 0) return;
  encoding.heed_stop();
  post_presence(encoding, course);
  if (data.shape == model::Shape::Splits) post_splits(encoding, course);
  if (data.shape == model::Shape::Range) post_range(encoding, course);
  if (!data.blocks.empty()) post_blocks(encoding, course);
  post_lecture_order(encoding, course);
  post_time_prices(encoding, course);
}

void post_cliques(Encoding& encoding) {
  const std::vector<int>& in_focus = encoding.focus().courses;
  std::vector<const Lits*> covers;
  for (const int course : in_focus) {
    if (encoding.instance().courses[course].on_different_days) continue;
    covers.clear();
    for (LectureVars& lecture : encoding.lectures(course)) {
      if (!lecture.is_fixed) covers.push_back(&encoding.covers(lecture));
    }
    post_no_overlaps(encoding, covers);
  }
  std::set<std::vector<int>> posted;
  for (const int clique : encoding.focus().cliques) {
    // The domains already avoid the courses that are fixed.
    std::vector<int> courses = encoding.blueprint().links.cliques[clique];
    std::erase_if(courses, [&](int course) { return !encoding.focus().decides(course); });
    if (courses.size() < 2 || !posted.insert(courses).second) continue;
    post_packing_bounds(encoding, courses);
    covers.clear();
    for (const int course : courses) covers.push_back(&encoding.course_covers(course));
    post_no_overlaps(encoding, covers);
  }
  if (encoding.rows() != nullptr) add_clique_cuts(encoding);
}

}  // namespace aula::encoding
