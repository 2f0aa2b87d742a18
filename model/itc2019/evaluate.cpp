#include "model/itc2019/evaluate.hpp"

#include <bitset>
#include <map>

#include "model/clock.hpp"

namespace aula::model::itc2019 {
namespace {

class Evaluator {
 public:
  Evaluator(const Instance& instance, const Solution& solution, std::vector<Charge>* charges)
      : instance_(instance), solution_(solution), charges_(charges) {
    for (int index = 0; index < instance.class_count(); ++index)
      places_.push_back(place_of(instance, solution, index));
  }

  Evaluation run() {
    check_places();
    for (const Distribution& rule : instance_.distributions) check_rule(rule);
    check_students();
    const Weights& weights = instance_.weights;
    result_.unweighted = {{"time", sums_.time},
                          {"room", sums_.room},
                          {"distribution", sums_.distribution},
                          {"student", sums_.student}};
    result_.components = {{"time", sums_.time * weights.time},
                          {"room", sums_.room * weights.room},
                          {"distribution", sums_.distribution * weights.distribution},
                          {"student", sums_.student * weights.student}};
    for (const auto& [name, cost] : result_.components) result_.cost += cost;
    result_.valid = result_.violations.empty();
    return std::move(result_);
  }

 private:
  [[nodiscard]] const std::string& id(int index) const { return instance_.classes[index].id; }

  void broken(std::string rule, std::string message, const std::vector<int>& classes = {}) {
    Violation& violation =
        result_.violations.emplace_back(Violation{std::move(rule), std::move(message)});
    for (const int index : classes) {
      if (!places_[index]) continue;
      Placement& lecture =
          violation.lectures.emplace_back(placement_at(instance_, index, places_[index]->time));
      if (places_[index]->room != kNone) lecture.room = instance_.rooms[places_[index]->room].id;
    }
  }

  /// `item` makes the Charge, but for its cost, if anybody wants it.
  template <typename Item>
  void charge(Cost Weights::*component, Cost penalty, Item item) {
    sums_.*component += penalty;
    const Cost cost = penalty * instance_.weights.*component;
    if (charges_ != nullptr && cost > 0) charges_->emplace_back(item()).cost = cost;
  }

  void check_places() {
    std::vector<std::vector<int>> guests(instance_.rooms.size());
    for (int index = 0; index < instance_.class_count(); ++index) {
      if (!places_[index]) continue;
      const Class& own = instance_.classes[index];
      const Choice choice = solution_.choices[index];
      charge(&Weights::time, own.times[choice.time].penalty, [&] {
        return Charge{"time", "class", own.id, 0, {index}};
      });
      charge(&Weights::room, own.rooms[choice.room].penalty, [&] {
        return Charge{"room", "class", own.id, 0, {index}};
      });
      const Place& place = *places_[index];
      if (place.room == kNone) continue;
      const Room& room = instance_.rooms[place.room];
      if (std::ranges::any_of(room.closed,
                              [&](const Time& closed) { return clash(closed, place.time); })) {
        broken("Unavailable", "room " + room.id + " is unavailable", {index});
      }
      const auto rival = std::ranges::find_if(
          guests[place.room], [&](int other) { return clash(places_[other]->time, place.time); });
      if (rival != guests[place.room].end())
        broken("Overlap", "room " + room.id + " has overlapping classes", {*rival, index});
      guests[place.room].push_back(index);
    }
  }

  void check_rule(const Distribution& rule) {
    std::vector<int> placed;
    std::ranges::copy_if(rule.classes, std::back_inserter(placed),
                         [&](int index) { return places_[index].has_value(); });
    Cost excess = 0;
    std::vector<bool> involved(placed.size(), judges_whole_set(rule.kind));
    if (judges_whole_set(rule.kind)) {
      std::vector<Time> times(placed.size());
      std::ranges::transform(placed, times.begin(),
                             [&](int index) { return places_[index]->time; });
      excess = set_excess(rule, times);
    }
    for (std::size_t a = 0; a < placed.size() && !judges_whole_set(rule.kind); ++a) {
      for (std::size_t b = a + 1; b < placed.size(); ++b) {
        if (pair_holds(instance_, rule, *places_[placed[a]], *places_[placed[b]])) continue;
        ++excess;
        involved[a] = involved[b] = true;
      }
    }
    if (excess == 0) return;
    std::vector<int> culprits;
    for (std::size_t at = 0; at < placed.size(); ++at) {
      if (involved[at]) culprits.push_back(placed[at]);
    }
    const std::string line = "on line " + std::to_string(rule.line);
    if (rule.required) {
      return broken(rule.type.substr(0, rule.type.find('(')),
                    rule.type + " " + line + " is broken by " + std::to_string(excess), culprits);
    }
    charge(&Weights::distribution, penalty_for(instance_, rule, excess), [&] {
      return Charge{rule.type, "distribution", line, 0, culprits};
    });
  }

  void check_students() {
    std::vector<int> sizes(instance_.classes.size());
    std::map<std::pair<int, int>, Cost> conflicts;
    for (std::size_t student = 0; student < instance_.students.size(); ++student) {
      const std::vector<int>& classes = solution_.attended[student];
      check_sectioning(instance_.students[student], classes);
      for (auto a = classes.begin(); a != classes.end(); ++a) {
        ++sizes[*a];
        for (auto b = classes.begin(); b != a && places_[*a]; ++b) {
          if (places_[*b] && !can_attend_both(instance_, *places_[*a], *places_[*b]))
            ++conflicts[std::minmax(*a, *b)];
        }
      }
    }
    for (const auto& conflict : conflicts) {
      const std::vector pair{conflict.first.first, conflict.first.second};
      charge(&Weights::student, conflict.second, [&] {
        return Charge{"student", "classes", id(pair[0]) + " and " + id(pair[1]), 0, pair};
      });
    }
    for (int index = 0; index < instance_.class_count(); ++index) {
      const int limit = instance_.classes[index].limit;
      if (sizes[index] <= limit) continue;
      broken("Limit",
             "class " + id(index) + " has " + counted(sizes[index], "student") +
                 " and a limit of " + std::to_string(limit),
             {index});
    }
  }

  void check_sectioning(const Student& student, const std::vector<int>& classes) {
    const auto fault = [&](const std::string& cause) {
      broken("Students", "student " + student.id + " " + cause);
    };
    for (const int index : classes) {
      const Class& own = instance_.classes[index];
      if (own.parent != kNone && std::ranges::count(classes, own.parent) == 0) {
        fault("attends class " + own.id + " without its parent " + id(own.parent));
      }
      if (!std::ranges::binary_search(student.courses, own.course)) {
        fault("attends class " + own.id + " without asking for course " +
              instance_.courses[own.course].id);
      }
    }
    for (const int wanted : student.courses) {
      const Course& course = instance_.courses[wanted];
      int config = kNone;
      std::bitset<kMaxSubparts> subparts;
      bool is_mixed = false;
      for (const int index : classes) {
        const Class& own = instance_.classes[index];
        if (own.course != wanted) continue;
        is_mixed = is_mixed || (config != kNone && config != own.config) || subparts[own.subpart];
        config = own.config;
        subparts.set(own.subpart);
      }
      if (config == kNone) {
        fault("is not enrolled in course " + course.id);
      } else if (is_mixed || subparts.count() != course.configs[config].size()) {
        fault("needs one class of each subpart of one configuration of course " + course.id);
      }
    }
  }

  const Instance& instance_;
  const Solution& solution_;
  std::vector<Charge>* charges_;
  std::vector<std::optional<Place>> places_;
  Weights sums_;
  Evaluation result_;
};

}  // namespace

Evaluation evaluate(const Instance& instance, const Solution& solution,
                    std::vector<Charge>* charges) {
  return Evaluator(instance, solution, charges).run();
}

Evaluation evaluate(const Instance& instance, const Timetable& timetable) {
  std::vector<Violation> faults;
  Evaluation result = evaluate(instance, to_solution(instance, timetable, faults));
  result.violations.insert(result.violations.begin(), faults.begin(), faults.end());
  result.valid = result.violations.empty();
  return result;
}

}  // namespace aula::model::itc2019
