#include "model/weekly/parts.hpp"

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
  for (const Subject& subject : instance.subjects) {
    std::vector<int> courses;
    std::copy_if(subject.courses.begin(), subject.courses.end(), std::back_inserter(courses),
                 has_lectures);
    linked.unite(courses);
  }
  int first_held = 0;
  while (first_held + 1 < count && !has_lectures(first_held)) ++first_held;
  for (int c = 0; c < count; ++c) {
    const Course& course = instance.courses[c];
    if (!has_lectures(c)) linked.unite(first_held, c);
    if (rooms == Rooms::Ignored) continue;
    for (int index = kNone; index < std::ssize(course.lectures); ++index) {
      const int set = course.need(index).room_set;
      if (set == kNone) continue;
      for (const int room : instance.room_sets[set]) linked.unite(c, count + room);
    }
  }
  std::vector<std::vector<int>> sets = linked.sets(count);
  if (sets.empty()) sets.emplace_back();
  return sets;
}

Schedule Part::to_whole(Schedule schedule) const {
  for (Meeting& meeting : schedule) meeting.course = courses[meeting.course];
  return schedule;
}

Schedule Part::from_whole(const Schedule& schedule) const {
  Schedule own;
  for (Meeting meeting : schedule) {
    const auto at = std::lower_bound(courses.begin(), courses.end(), meeting.course);
    if (at == courses.end() || *at != meeting.course) continue;
    meeting.course = static_cast<int>(at - courses.begin());
    own.push_back(meeting);
  }
  return own;
}

std::vector<Part> split(const Instance& instance, const std::vector<std::vector<int>>& components) {
  std::vector<Part> parts(components.size());
  std::vector<int> part_of(instance.courses.size());
  std::vector<int> position(instance.courses.size());
  for (int p = 0; p < std::ssize(parts); ++p) {
    Instance& own = parts[p].instance;
    own = {instance.days, instance.width, instance.rooms, {}, {}, {}, {}, {}, instance.room_sets};
    parts[p].courses = components[p];
    for (const int course : components[p]) {
      part_of[course] = p;
      position[course] = own.course_count();
      for (int& closure : own.courses.emplace_back(instance.courses[course]).closures) {
        own.closures.push_back(instance.closures[closure]);
        closure = static_cast<int>(own.closures.size()) - 1;
      }
    }
  }
  const auto within = [&](int part, const std::vector<int>& courses) {
    std::vector<int> own;
    for (const int course : courses) {
      if (part_of[course] == part) own.push_back(position[course]);
    }
    return own;
  };
  std::vector<std::pair<int, int>> new_home;
  for (Subject subject : instance.subjects) {
    int part = subject.kind == SubjectKind::Course ? part_of[subject.courses.front()] : 0;
    for (const int course : subject.courses) {
      if (instance.courses[course].slots > 0) part = part_of[course];
    }
    subject.courses = within(part, subject.courses);
    for (std::vector<int>& track : subject.tracks) track = within(part, track);
    new_home.emplace_back(part, parts[part].instance.subjects.size());
    parts[part].instance.subjects.push_back(std::move(subject));
  }
  for (const Clique& clique : instance.cliques) {
    const auto [part, subject] = new_home[clique.subject];
    parts[part].instance.cliques.push_back({subject, within(part, clique.courses)});
  }
  for (Rule rule : instance.rules) {
    const auto [part, subject] = new_home[rule.subject];
    rule.subject = subject;
    parts[part].instance.rules.push_back(rule);
  }
  return parts;
}

}  // namespace aula::model
