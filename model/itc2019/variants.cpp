#include "model/itc2019/variants.hpp"

#include <set>

#include "model/faults.hpp"
#include "model/itc2019/evaluate.hpp"

namespace aula::model::itc2019 {
namespace {

std::vector<int> named_classes(const Instance& instance, const std::string& name) {
  const auto is_named = [&](const char* kind, const std::string& id) {
    return name == id || name == kind + (":" + id);
  };
  std::vector<int> as_class;
  std::vector<int> as_course;
  for (int index = 0; index < instance.class_count(); ++index) {
    const Class& own = instance.classes[index];
    if (is_named("class", own.id)) as_class.push_back(index);
    if (is_named("course", instance.courses[own.course].id)) as_course.push_back(index);
  }
  if (as_class.empty() && as_course.empty())
    throw Error("cannot pin '" + name + "': there is no such course or class");
  if (as_class.empty() || as_course.empty() || as_class == as_course)
    return as_class.empty() ? as_course : as_class;
  throw Error("cannot pin '" + name + "': write course:" + name + " or class:" + name);
}

}  // namespace

Instance without_costs(Instance instance) {
  instance.weights = {};
  std::erase_if(instance.distributions, [](const Distribution& rule) { return !rule.required; });
  return instance;
}

void confine(Class& own, Choice choice) {
  own.times = {own.times[choice.time]};
  own.rooms = {own.rooms[choice.room]};
}

Instance with_pins(Instance instance, const Timetable& old, const std::vector<std::string>& names) {
  Faults faults;
  std::set<int> pinned;
  for (const std::string& name : names) {
    faults.attempt([&] {
      for (const int index : named_classes(instance, name)) pinned.insert(index);
    });
  }
  std::vector<Violation> lost;
  const Solution places = to_solution(instance, old, lost);
  for (const int index : pinned) {
    Class& own = instance.classes[index];
    if (places.choices[index].time != kNone) {
      confine(own, places.choices[index]);
    } else if (std::ranges::count(old, own.id, &Placement::course) > 0) {
      faults.add(Error("cannot pin class " + own.id + ": its old time or room is gone"));
    }
  }
  faults.raise();
  return instance;
}

}  // namespace aula::model::itc2019
