#include "model/weekly/inspect.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "model/weekly/parts.hpp"

namespace aula::model {
namespace {

constexpr std::size_t kMostTies = 10;

void sort_by_load(std::vector<Load>& loads) {
  std::ranges::stable_sort(loads, std::greater(),
                           [](const Load& load) { return load.needed / (load.available + 1e-9); });
}

Load load_of(const Instance& instance, const std::string& id, const std::vector<int>& courses) {
  Load load{id};
  for (const int course : courses) load.needed += instance.courses[course].slots;
  for (const DayMask day : open_slots(instance, courses)) load.available += std::popcount(day);
  return load;
}

std::vector<Load> room_type_loads(const Instance& instance) {
  std::map<std::string, Load> by_type;
  const auto add = [&](const std::string& type, int Load::*field, int slots) {
    by_type[""].*field += slots;
    if (!type.empty()) by_type[type].*field += slots;
  };
  for (const Course& course : instance.courses) {
    if (course.part.room_set != kNone) add(course.part.room_type, &Load::needed, course.slots);
    for (const Need& need : course.lectures) {
      if (need.room_set != kNone) add(need.room_type, &Load::needed, need.length);
    }
  }
  std::vector<int> all(instance.courses.size());
  std::iota(all.begin(), all.end(), 0);
  const Week open = open_slots(instance, all);
  for (const Room& room : instance.rooms) {
    for (int day = 0; day < instance.days; ++day) {
      add(room.type, &Load::available, std::popcount(open[day] & ~room.closed[day]));
    }
  }
  std::vector<Load> loads;
  loads.reserve(by_type.size());
  for (const auto& [type, load] : by_type) loads.push_back({type, load.needed, load.available});
  return loads;
}

void add_subject_loads(const Instance& instance, Inspection& report) {
  std::vector<Load> loads;
  for (const Subject& subject : instance.subjects) {
    loads.push_back(load_of(instance, subject.id, subject.courses));
    // Only mandatory courses count, and the group's cliques hold those.
    if (subject.kind == SubjectKind::Group && (subject.courses.size() > 1 || !subject.exclusive))
      loads.back().needed = 0;
  }
  for (const Clique& clique : instance.cliques) {
    int& needed = loads[clique.subject].needed;
    needed = std::max(needed, load_of(instance, "", clique.courses).needed);
  }
  for (std::size_t at = 0; at < loads.size(); ++at) {
    if (instance.subjects[at].kind == SubjectKind::Teacher) report.teachers.push_back(loads[at]);
    if (instance.subjects[at].kind == SubjectKind::Group) report.groups.push_back(loads[at]);
  }
}

/// The cut vertices of the graph that joins each course to its teachers and groups, by Hopcroft and
/// Tarjan's depth-first search. Vertices are the courses, then the subjects.
class TieFinder {
 public:
  explicit TieFinder(const Instance& instance)
      : instance_(instance),
        courses_(instance.course_count()),
        vertices_(courses_ + instance.subjects.size()) {
    for (int s = 0; s < std::ssize(instance.subjects); ++s) {
      for (const int course : instance.subjects[s].courses) {
        if (instance.courses[course].slots == 0) continue;
        vertices_[course].neighbours.push_back(courses_ + s);
        vertices_[courses_ + s].neighbours.push_back(course);
      }
    }
  }

  std::vector<Tie> run() {
    for (int root = 0; root < courses_; ++root) {
      if (vertices_[root].order != kNone) continue;
      for (const int vertex : explore(root)) consider(vertex, vertices_[root].courses);
    }
    std::ranges::stable_sort(ties_, std::greater(), [](const Tie& tie) {
      return std::reduce(tie.pieces.begin() + 1, tie.pieces.end());
    });
    ties_.resize(std::min(ties_.size(), kMostTies));
    return std::move(ties_);
  }

 private:
  struct Vertex {
    std::vector<int> neighbours;
    std::size_t next = 0;
    int order = kNone;
    int lowest = 0;   // The earliest vertex that its subtree has an edge to.
    int courses = 0;  // In its subtree.
    std::vector<int> pieces;
  };

  std::vector<int> explore(int root) {
    std::vector<int> visited;
    std::vector<int> path;
    const auto enter = [&](int vertex) {
      vertices_[vertex].order = vertices_[vertex].lowest = static_cast<int>(visited.size());
      vertices_[vertex].courses = vertex < courses_ ? 1 : 0;
      visited.push_back(vertex);
      path.push_back(vertex);
    };
    for (enter(root); !path.empty();) {
      Vertex& vertex = vertices_[path.back()];
      if (vertex.next < vertex.neighbours.size()) {
        const int neighbour = vertex.neighbours[vertex.next++];
        if (vertices_[neighbour].order == kNone) enter(neighbour);
        vertex.lowest = std::min(vertex.lowest, vertices_[neighbour].order);
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      Vertex& parent = vertices_[path.back()];
      parent.lowest = std::min(parent.lowest, vertex.lowest);
      parent.courses += vertex.courses;
      if (vertex.lowest >= parent.order) parent.pieces.push_back(vertex.courses);
    }
    return visited;
  }

  void consider(int vertex, int component_courses) {
    const bool is_course = vertex < courses_;
    Tie tie{is_course ? SubjectKind::Course : instance_.subjects[vertex - courses_].kind,
            is_course ? instance_.courses[vertex].id : instance_.subjects[vertex - courses_].id,
            vertices_[vertex].pieces};
    tie.pieces.push_back(component_courses - (is_course ? 1 : 0) -
                         std::reduce(tie.pieces.begin(), tie.pieces.end()));
    std::erase(tie.pieces, 0);
    std::ranges::sort(tie.pieces, std::greater());
    // A piece of one course is no part worth solving on its own.
    if (tie.kind != SubjectKind::Group && tie.pieces.size() > 1 && tie.pieces[1] > 1)
      ties_.push_back(tie);
  }

  const Instance& instance_;
  int courses_;
  std::vector<Vertex> vertices_;
  std::vector<Tie> ties_;
};

}  // namespace

Week open_slots(const Instance& instance, const std::vector<int>& courses) {
  Week open(instance.days, courses.empty() ? slot_run(0, instance.width) : 0);
  for (const int course : courses) {
    for (int day = 0; day < instance.days; ++day) {
      open[day] |= ~instance.courses[course].closed[day] & slot_run(0, instance.width);
    }
  }
  return open;
}

Inspection inspect(const Instance& instance) {
  Inspection report;
  report.room_types = room_type_loads(instance);
  add_subject_loads(instance, report);
  for (auto* loads : {&report.room_types, &report.teachers, &report.groups}) sort_by_load(*loads);
  report.independent_parts = components(instance, Rooms::Shared);
  report.components = components(instance, Rooms::Ignored);
  report.ties = TieFinder(instance).run();
  return report;
}

}  // namespace aula::model
