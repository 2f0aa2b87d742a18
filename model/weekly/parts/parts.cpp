#include "model/weekly/parts/parts.hpp"

#include <algorithm>
#include <numeric>

namespace aula::model {

DisjointSets::DisjointSets(int size) : parent_(size) {
  std::iota(parent_.begin(), parent_.end(), 0);
}

int DisjointSets::find(int element) {
  while (parent_[element] != element) {
    parent_[element] = parent_[parent_[element]];
    element = parent_[element];
  }
  return element;
}

void DisjointSets::unite(int a, int b) {
  const int root = find(a);
  parent_[find(b)] = root;
}

void DisjointSets::unite(const std::vector<int>& elements) {
  for (const int element : elements) unite(elements.front(), element);
}

std::vector<std::vector<int>> DisjointSets::sets(int count) {
  std::vector<int> position(parent_.size(), kNone);
  std::vector<std::vector<int>> result;
  for (int element = 0; element < count; ++element) {
    int& at = position[find(element)];
    if (at == kNone) {
      at = static_cast<int>(result.size());
      result.emplace_back();
    }
    result[at].push_back(element);
  }
  return result;
}

std::vector<std::vector<int>> components(const Instance& instance, Rooms rooms) {
  const int count = instance.course_count();
  const auto has_lectures = [&](int course) { return instance.courses[course].slots > 0; };
  DisjointSets linked(count + instance.room_count());
  std::vector<int> courses;
  // A list that no rule judges as it stands, such as the whole timetable, joins nothing.
  std::vector<bool> is_judged(instance.subjects.size());
  for (const Rule& rule : instance.rules) is_judged[rule.subject] = true;
  for (std::size_t at = 0; at < is_judged.size(); ++at) {
    const Subject& subject = instance.subjects[at];
    if (subject.kind >= SubjectKind::List && !is_judged[at]) continue;
    courses.clear();
    std::ranges::copy_if(subject.courses, std::back_inserter(courses), has_lectures);
    linked.unite(courses);
  }
  std::vector<bool> is_united(instance.room_sets.size());
  int first_held = 0;
  while (first_held + 1 < count && !has_lectures(first_held)) ++first_held;
  for (int c = 0; c < count; ++c) {
    const Course& course = instance.courses[c];
    if (!has_lectures(c)) linked.unite(first_held, c);
    if (rooms == Rooms::Ignored) continue;
    for (int index = kNone; index < std::ssize(course.lectures); ++index) {
      const int set = course.need(index).room_set;
      if (set == kNone) continue;
      for (const int room : instance.room_sets[set]) {
        linked.unite(count + room, c);
        if (is_united[set]) break;
      }
      is_united[set] = true;
    }
  }
  std::vector<std::vector<int>> sets = linked.sets(count);
  if (sets.empty()) sets.emplace_back();
  return sets;
}

}  // namespace aula::model
