#include "encoding/itc2019/students.hpp"

#include <algorithm>

#include "propagators/no_overlap.hpp"
#include "propagators/weighted_sum.hpp"

namespace aula::encoding::itc2019 {
namespace {

template <typename Visit>
void for_each_candidate(const Instance& instance, const model::itc2019::Student& student,
                        Visit visit) {
  for (const int course : student.courses) {
    for (const model::itc2019::Config& config : instance.courses[course].configs) {
      for (const model::itc2019::Subpart& subpart : config) std::ranges::for_each(subpart, visit);
    }
  }
}

/// Exactly one of the literals is true if `condition` is, and else none.
void post_one_if(cp::Builder& builder, cp::Lit condition, cp::Lits lits) {
  for (const cp::Lit lit : lits) builder.implies(lit, condition);
  propagators::post_no_overlap(builder, lits);
  lits.push_back(~condition);
  builder.add_clause(lits);
}

/// How many students the course can take without this class.
Cost seats_elsewhere(const Instance& instance, int index) {
  const model::itc2019::Class& own = instance.classes[index];
  const auto seats_in = [&](const model::itc2019::Subpart& subpart) {
    Cost seats = 0;
    for (const int other : subpart) seats += other == index ? 0 : instance.classes[other].limit;
    return seats;
  };
  Cost seats = 0;
  for (const model::itc2019::Config& config : instance.courses[own.course].configs) {
    if (config.empty()) continue;
    const bool is_own = &config == &instance.courses[own.course].configs[own.config];
    seats += seats_in(is_own ? config[own.subpart] : std::ranges::min(config, {}, seats_in));
  }
  return seats;
}

bool descends_from(const Instance& instance, int index, int ancestor) {
  while (index != kNone && index != ancestor) index = instance.classes[index].parent;
  return index == ancestor;
}

std::vector<int> unavoidable_classes(const Instance& instance,
                                     const model::itc2019::Student& student) {
  std::vector<int> classes;
  for_each_candidate(instance, student, [&](int index) {
    if (is_unavoidable(instance, index)) classes.push_back(index);
  });
  return classes;
}

}  // namespace

bool is_unavoidable(const Instance& instance, int index) {
  const model::itc2019::Class& own = instance.classes[index];
  const std::vector<model::itc2019::Config>& configs = instance.courses[own.course].configs;
  return configs.size() == 1 && configs.front()[own.subpart].size() == 1;
}

std::map<ClassPair, Cost> least_company(const Blueprint& blueprint) {
  const Instance& instance = blueprint.instance;
  std::map<std::pair<int, int>, Cost> takers;  // Of both of two courses.
  for (const model::itc2019::Student& student : instance.students) {
    blueprint.checkpoint();
    for (auto first = student.courses.begin(); first != student.courses.end(); ++first) {
      for (auto second = first; second != student.courses.end(); ++second)
        ++takers[{*first, *second}];
    }
  }
  std::vector<Cost> elsewhere;
  std::vector<std::vector<int>> needed(instance.courses.size());
  for (int index = 0; index < instance.class_count(); ++index) {
    const int course = instance.classes[index].course;
    if (elsewhere.emplace_back(seats_elsewhere(instance, index)) < takers[{course, course}])
      needed[course].push_back(index);
  }
  std::map<ClassPair, Cost> together;
  for (const auto& [courses, count] : takers) {
    blueprint.checkpoint();
    for (const int a : needed[courses.first]) {
      for (const int b : needed[courses.second]) {
        // Whoever attends a class attends its parent.
        const Cost shared = count - (descends_from(instance, b, a) ? 0 : elsewhere[a]) -
                            (descends_from(instance, a, b) ? 0 : elsewhere[b]);
        if (a != b && shared * instance.weights.student > 0)
          together[std::minmax(a, b)] = shared * instance.weights.student;
      }
    }
  }
  return together;
}

std::vector<std::vector<int>> unavoidable_timetables(const Instance& instance) {
  std::set<std::vector<int>> timetables;
  for (const model::itc2019::Student& student : instance.students) {
    if (instance.weights.student > 0) timetables.insert(unavoidable_classes(instance, student));
  }
  return {timetables.begin(), timetables.end()};
}

std::map<ClassPair, Cost> unavoidable_company(const Blueprint& blueprint) {
  const Instance& instance = blueprint.instance;
  std::map<ClassPair, Cost> together;
  for (auto student = instance.students.begin();
       instance.weights.student > 0 && student != instance.students.end(); ++student) {
    blueprint.checkpoint();
    const std::vector<int> classes = unavoidable_classes(instance, *student);
    for (auto one = classes.begin(); one != classes.end(); ++one) {
      for (auto other = classes.begin(); other != one; ++other)
        together[std::minmax(*one, *other)] += instance.weights.student;
    }
  }
  return together;
}

std::int64_t sectioning_size(const Instance& instance) {
  std::int64_t size = 0;
  for (const model::itc2019::Student& student : instance.students) {
    for_each_candidate(instance, student,
                       [&](int index) { size += is_unavoidable(instance, index) ? 0 : 1; });
  }
  return size;
}

SectioningEncoding::SectioningEncoding(Encoding& classes, const Blueprint& blueprint)
    : classes_(classes), blueprint_(blueprint) {
  const Instance& instance = blueprint.instance;
  std::vector<std::vector<cp::Term>> rosters(instance.classes.size());
  for (const model::itc2019::Student& student : instance.students) {
    std::map<int, cp::Lit>& attends = attends_.emplace_back();
    for (const int course : student.courses) add_request(attends, instance.courses[course]);
    for (const auto& [index, lit] : attends) rosters[index].push_back({lit, 1});
  }
  for (int index = 0; index < instance.class_count(); ++index) {
    const int limit = instance.classes[index].limit;
    if (std::ssize(rosters[index]) <= limit) continue;
    classes.builder().add_propagator(
        std::make_shared<propagators::WeightedSum>(rosters[index], limit));
  }
}

void SectioningEncoding::add_request(std::map<int, cp::Lit>& attends,
                                     const model::itc2019::Course& course) {
  cp::Builder& builder = classes_.builder();
  cp::Lits configs;
  for (const model::itc2019::Config& config : course.configs) {
    if (config.empty()) continue;  // Nobody can be enrolled in nothing.
    const cp::Lit chosen =
        configs.emplace_back(course.configs.size() == 1 ? cp::kTrue : builder.new_bool());
    for (const model::itc2019::Subpart& subpart : config) {
      cp::Lits lits;
      for (const int index : subpart) {
        const cp::Lit lit = attends[index] =
            lits.emplace_back(subpart.size() == 1 ? chosen : builder.new_bool());
        if (const int parent = blueprint_.instance.classes[index].parent; parent != kNone)
          builder.implies(lit, attends.at(parent));
      }
      post_one_if(builder, chosen, lits);
    }
  }
  post_one_if(builder, cp::kTrue, configs);
}

Attendance SectioningEncoding::decode(const cp::Assignment& solution) const {
  Attendance attended(attends_.size());
  for (std::size_t student = 0; student < attends_.size(); ++student) {
    for (const auto& [index, lit] : attends_[student]) {
      if (solution.is_true(lit)) attended[student].push_back(index);
    }
  }
  return attended;
}

cp::Lits SectioningEncoding::describe(const Attendance& attended) const {
  cp::Lits lits;
  for (std::size_t student = 0; student < attends_.size(); ++student) {
    for (const int index : attended[student]) lits.push_back(attends_[student].at(index));
  }
  return lits;
}

bool SectioningEncoding::refine(const std::vector<Spot>& spots, const Attendance& attended) {
  const Instance& instance = blueprint_.instance;
  const auto place = [&](int index) { return blueprint_.domains[index].place(spots[index]); };
  bool has_grown = false;
  for (std::size_t student = 0; instance.weights.student > 0 && student < attends_.size();
       ++student) {
    for (const int a : attended[student]) {
      for (const int b : attended[student]) {
        if (a >= b || (is_unavoidable(instance, a) && is_unavoidable(instance, b)) ||
            can_attend_both(instance, place(a), place(b)) ||
            !posted_.insert({student, {a, b}}).second) {
          continue;
        }
        const cp::Lit suffers = classes_.new_flag();
        classes_.builder().require({~attends_[student].at(a), ~attends_[student].at(b),
                                    ~classes_.conflict({a, b}), suffers});
        classes_.add_cost(suffers, instance.weights.student, {});
        has_grown = true;
      }
    }
  }
  return has_grown;
}

}  // namespace aula::encoding::itc2019
