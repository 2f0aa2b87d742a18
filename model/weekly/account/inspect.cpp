#include "model/weekly/account/inspect.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "model/weekly/parts/parts.hpp"

namespace aula::model {
namespace {

constexpr std::size_t kMostTies = 10;

void sort_by_load(std::vector<Load>& loads) {
  std::ranges::stable_sort(loads, std::greater(),
                           [](const Load& load) { return load.needed / (load.available + 1e-9); });
}

/// The first alternative stands for a choice.
bool is_counted(const Course& course) {
  return course.alternative <= 0;
}

int slots_needed(const Instance& instance, const Subject& subject,
                 const std::vector<int>& courses) {
  int needed = 0;
  for (const int index : courses) {
    const Course& course = instance.courses[index];
    const bool is_open = subject.kind == SubjectKind::Teacher && course.choice != kNone &&
                         course.chosen_teacher == subject.id;
    if (is_counted(course) && !is_open) needed += course.slots;
  }
  return needed;
}

/// In the busiest class of weeks.
std::vector<Load> room_type_loads(const Instance& instance) {
  struct Slots {
    std::map<WeekClasses, int> needed;
    int available = 0;
  };
  std::map<std::string, Slots> by_type;
  for (const Course& course : instance.courses) {
    const auto add = [&](const Need& need, int slots) {
      if (need.room_set == kNone || !is_counted(course)) return;
      by_type[""].needed[course.weeks] += slots;
      if (!need.room_type.empty()) by_type[need.room_type].needed[course.weeks] += slots;
      for (const std::string& feature : need.features) {
        if (feature != need.room_type) by_type[feature].needed[course.weeks] += slots;
      }
    };
    add(course.part, course.slots);
    for (const Need& need : course.lectures) add(need, need.length);
  }
  std::vector<int> all(instance.courses.size());
  std::iota(all.begin(), all.end(), 0);
  const Week open = open_slots(instance, all);
  for (const Room& room : instance.rooms) {
    int slots = 0;
    for (int day = 0; day < instance.days; ++day)
      slots += count_slots(open[day] & ~room.closed[day]);
    by_type[""].available += slots;
    for (const std::string& feature : room.features) by_type[feature].available += slots;
  }
  std::vector<Load> loads;
  for (const auto& [type, slots] : by_type) {
    Load& load = loads.emplace_back(Load{type, 0, slots.available});
    for (int kind = 0; kind < instance.week_classes; ++kind) {
      int needed = 0;
      for (const auto& [weeks, count] : slots.needed) needed += has_slot(weeks, kind) ? count : 0;
      load.needed = std::max(load.needed, needed);
    }
  }
  return loads;
}

void add_subject_loads(const Instance& instance, Inspection& report) {
  // Only courses that cannot overlap add up, and a subject's cliques hold those.
  std::vector<int> needed(instance.subjects.size());
  for (const Clique& clique : instance.cliques) {
    needed[clique.subject] =
        std::max(needed[clique.subject],
                 slots_needed(instance, instance.subjects[clique.subject], clique.courses));
  }
  for (std::size_t at = 0; at < needed.size(); ++at) {
    const Subject& subject = instance.subjects[at];
    const bool teaches = subject.kind == SubjectKind::Teacher;
    if (subject.is_part || (!teaches && subject.kind != SubjectKind::Group)) continue;
    Load load{subject.id, needed[at]};
    for (const int course : teaches || subject.exclusive ? subject.courses : std::vector<int>())
      load.needed = std::max(load.needed, slots_needed(instance, subject, {course}));
    for (const DayMask day : open_slots(instance, subject.courses))
      load.available += count_slots(day);
    (teaches ? report.teachers : report.groups).push_back(std::move(load));
  }
}

/// Leaves one course for each of the problem's.
std::vector<std::vector<int>> stated_courses(const Instance& instance,
                                             std::vector<std::vector<int>> sets) {
  for (std::vector<int>& set : sets)
    std::erase_if(set, [&](int course) { return instance.courses[course].source != course; });
  return sets;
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
      if (instance.subjects[s].is_part) continue;
      for (const int piece : instance.subjects[s].courses) {
        if (instance.courses[piece].slots == 0) continue;
        const int course = instance.courses[piece].source;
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
    const bool can_go = tie.kind == SubjectKind::Teacher || tie.kind == SubjectKind::Course;
    if (can_go && tie.pieces.size() > 1 && tie.pieces[1] > 1) ties_.push_back(tie);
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
  report.independent_parts = stated_courses(instance, components(instance, Rooms::Shared));
  report.components = stated_courses(instance, components(instance, Rooms::Ignored));
  report.ties = TieFinder(instance).run();
  return report;
}

}  // namespace aula::model
