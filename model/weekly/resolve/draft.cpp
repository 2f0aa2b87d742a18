#include "model/weekly/resolve/draft.hpp"

#include <algorithm>
#include <set>

#include "model/faults.hpp"

namespace aula::model {
namespace {

template <typename Entity>
IndexById index_by_id(const std::vector<Entity>& entities) {
  IndexById indices(entities.size());
  for (const Entity& entity : entities) indices.emplace(entity.id, indices.size());
  return indices;
}

}  // namespace

Draft::Draft(const Problem& source)
    : problem(source),
      rooms(index_by_id(source.rooms)),
      teachers(index_by_id(source.teachers)),
      courses(index_by_id(source.courses)),
      groups(index_by_id(source.groups)) {
  instance.days = source.days;
  instance.width = source.slots_per_day;
  instance.breaks = union_of(source.calendar.unavailable);
  instance.all_slots.assign(source.days, slot_run(0, instance.width));
  instance.bells = std::make_shared<Bells>(source);
  for (const Distribution& distribution : source.distributions) {
    types.push_back(parse_rule_type(source, distribution));
    for (const Reference& tag : distribution.tags) tags.emplace(tag.id, tags.size());
    if (!distribution.with_tag.empty()) tags.emplace(distribution.with_tag, tags.size());
  }
}

void unite(Week& week, const Week& more) {
  for (std::size_t day = 0; day < week.size(); ++day) week[day] |= more[day];
}

Week Draft::union_of(const std::vector<Span>& spans) const {
  return slots_of(instance.days, instance.width, spans);
}

int Draft::add_subject(Subject subject) {
  if (subject.closed.empty()) subject.closed = instance.breaks;
  instance.subjects.push_back(std::move(subject));
  return static_cast<int>(instance.subjects.size()) - 1;
}

void Draft::limit(const char* what, Cost count, Cost most) const {
  if (count <= most) return;
  throw error_at(problem, problem.line,
                 std::string("the number of ") + what + " is more than " + std::to_string(most));
}

void Draft::count_divided(Cost more) {
  limit("courses in tracks, batches and weeks", divided += more, 8 * kMaxExpansion);
}

int Draft::window(const Week& slots) {
  return intern(windows, instance.windows, slots);
}

std::vector<View> Draft::divide(const std::vector<int>& of, bool by_batch) {
  // Students who are cut in two for one course and in three for another may be in any two batches.
  std::map<int, int> batch_by_count;
  for (const int course : of) {
    if (by_batch && traits[course].batches > 1) batch_by_count[traits[course].batches] = 1;
  }
  if (batch_by_count.empty() && instance.week_classes == 1) return {{of}};
  const auto next_batches = [&] {
    for (auto& [count, batch] : batch_by_count) {
      if (++batch <= count) return true;
      batch = 1;
    }
    return false;
  };
  std::vector<View> views;
  std::set<std::vector<int>> seen;
  do {
    for (int kind = 0; kind < instance.week_classes; ++kind) {
      View view{{}, instance.first_weeks[kind]};
      std::ranges::copy_if(of, std::back_inserter(view.courses), [&](int course) {
        const auto batch = batch_by_count.find(traits[course].batches);
        return has_slot(instance.courses[course].weeks, kind) &&
               (batch == batch_by_count.end() || batch->second == traits[course].batch);
      });
      count_divided(std::ssize(of));
      if (!view.courses.empty() && seen.insert(view.courses).second) views.push_back(view);
    }
  } while (next_batches());
  if (views.empty()) return {{of}};
  const bool has_weeks =
      std::ranges::any_of(of, [&](int c) { return !instance.courses[c].term_weeks.empty(); });
  for (View& view : views) view.week = has_weeks ? view.week : 0;
  return views;
}

}  // namespace aula::model
