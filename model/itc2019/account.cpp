#include "model/itc2019/account.hpp"

#include <map>

#include "model/itc2019/evaluate.hpp"

namespace aula::model::itc2019 {
namespace {

/// Prices one class at any place, against the others where they are.
class Mover {
 public:
  Mover(const Instance& instance, const Solution& solution, int index)
      : instance_(instance), index_(index) {
    for (int other = 0; other < instance.class_count(); ++other) {
      places_.push_back(place_of(instance, solution, other).value_or(Place()));
      is_placed_.push_back(solution.choices[other].time != kNone);
    }
    for (const Distribution& rule : instance.distributions) {
      if (std::ranges::count(rule.classes, index) > 0) rules_.push_back(&rule);
    }
    for (const std::vector<int>& classes : solution.attended) {
      if (std::ranges::count(classes, index) == 0) continue;
      for (const int other : classes) shared_[other] += other == index ? 0 : 1;
    }
  }

  Cost price(Choice choice, std::vector<std::string>& obstacles) {
    const Class& own = instance_.classes[index_];
    const Place& place =
        places_[index_] = {own.times[choice.time].time, own.rooms[choice.room].room};
    const Weights& weights = instance_.weights;
    Cost cost = weights.time * own.times[choice.time].penalty +
                weights.room * own.rooms[choice.room].penalty;
    for (const auto& [other, students] : shared_) {
      if (!can_attend_both(instance_, place, places_[other])) cost += weights.student * students;
    }
    for (const Distribution* rule : rules_) {
      const Cost excess = excess_of(*rule, obstacles);
      cost += rule->required ? 0 : weights.distribution * penalty_for(instance_, *rule, excess);
    }
    if (obstacles.empty() && !is_free(place)) obstacles.emplace_back("no suitable room is free");
    return cost;
  }

 private:
  [[nodiscard]] bool is_free(const Place& place) const {
    if (place.room == kNone) return true;
    const auto clashes = [&](const Time& time) { return clash(time, place.time); };
    const auto is_rival = [&](const Place& other) {
      return &other != &place && other.room == place.room && clashes(other.time);
    };
    return std::ranges::none_of(instance_.rooms[place.room].closed, clashes) &&
           std::ranges::none_of(places_, is_rival);
  }

  Cost excess_of(const Distribution& rule, std::vector<std::string>& obstacles) const {
    Cost excess = 0;
    std::vector<Time> times;
    bool comes_first = false;
    for (const int other : rule.classes) {
      if (!is_placed_[other]) continue;
      times.push_back(places_[other].time);
      comes_first = comes_first || other == index_;
      if (other == index_ || pair_holds(instance_, rule, places_[comes_first ? index_ : other],
                                        places_[comes_first ? other : index_]))
        continue;
      ++excess;
      if (rule.required)
        obstacles.push_back(rule.type + " with class " + instance_.classes[other].id);
    }
    if (!judges_whole_set(rule.kind)) return excess;
    excess = set_excess(rule, times);
    if (rule.required && excess > 0)
      obstacles.push_back(rule.type + " on line " + std::to_string(rule.line));
    return excess;
  }

  const Instance& instance_;
  int index_;
  std::vector<Place> places_;  // Without a date for a class that is not placed.
  std::vector<bool> is_placed_;
  std::vector<const Distribution*> rules_;
  std::map<int, Cost> shared_;
};

}  // namespace

std::vector<Charge> charges(const Instance& instance, const Timetable& timetable) {
  std::vector<Charge> found;
  std::vector<Violation> faults;
  evaluate(instance, to_solution(instance, timetable, faults), &found);
  std::map<std::string_view, int> positions;
  for (const Placement& lecture : timetable) positions.emplace(lecture.course, positions.size());
  for (Charge& charge : found) {
    for (int& lecture : charge.lectures) lecture = positions.at(instance.classes[lecture].id);
  }
  std::ranges::stable_sort(found, std::greater(), &Charge::cost);
  return found;
}

std::vector<Opening> openings(const Instance& instance, const Timetable& timetable, int lecture) {
  std::vector<Violation> faults;
  const Solution solution = to_solution(instance, timetable, faults);
  const auto own = std::ranges::find(instance.classes, timetable[lecture].course, &Class::id);
  const auto index = static_cast<int>(own - instance.classes.begin());
  Mover mover(instance, solution, index);
  std::vector<std::string> obstacles;
  const Cost cost_now = mover.price(solution.choices[index], obstacles);
  std::vector<Opening> found;
  for (int time = 0; time < std::ssize(own->times); ++time) {
    Opening& opening =
        found.emplace_back(Opening{placement_at(instance, index, own->times[time].time), {}, {}});
    for (int option = 0; option < std::ssize(own->rooms); ++option) {
      obstacles.clear();
      const Cost change = mover.price({time, option}, obstacles) - cost_now;
      const int room = own->rooms[option].room;
      if (obstacles.empty())
        opening.offers.push_back({room == kNone ? "" : instance.rooms[room].id, change});
      for (const std::string& obstacle : obstacles) {
        if (std::ranges::count(opening.obstacles, obstacle) == 0)
          opening.obstacles.push_back(obstacle);
      }
    }
  }
  return found;
}

}  // namespace aula::model::itc2019
