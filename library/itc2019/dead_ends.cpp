#include "library/itc2019/dead_ends.hpp"

#include <algorithm>

#include "library/kind.hpp"
#include "model/clock.hpp"
#include "model/itc2019/instance.hpp"

namespace aula::library {
namespace {

bool is_shut_out(const TermProblem& instance, const model::itc2019::Class& held) {
  for (const model::itc2019::Class::RoomOption& where : held.rooms) {
    if (where.room == model::kNone) return false;
    for (const model::itc2019::Class::TimeOption& when : held.times) {
      const auto clashes = [&](const model::itc2019::Time& shut) { return clash(shut, when.time); };
      if (std::ranges::none_of(instance.rooms[where.room].closed, clashes)) return false;
    }
  }
  return true;
}

void add_class_dead_ends(const Problem& problem, const model::itc2019::Class& held,
                         std::vector<Diagnosis::Reason>& all) {
  const std::string name = "class " + held.id;
  const auto add = [&](const std::string& fault, const std::string& cure) {
    all.push_back(reason_at(problem, held.line, name + " " + fault, cure));
  };
  if (held.times.empty()) add("lists no time", "give " + name + " a <time>");
  if (held.rooms.empty()) {
    add("needs a room, and lists none",
        "give " + name + " a <room>, or room=\"false\" if it needs none");
  }
  if (held.times.empty() || held.rooms.empty() || !is_shut_out(*problem.term, held)) return;
  std::vector<std::string> ids;
  ids.reserve(held.rooms.size());
  for (const model::itc2019::Class::RoomOption& where : held.rooms)
    ids.push_back(problem.term->rooms[where.room].id);
  const std::string rooms = (ids.size() == 1 ? "room " : "rooms ") + model::joined(ids);
  add("can meet only in " + rooms + ", which " + (ids.size() == 1 ? "is" : "are") +
          " unavailable whenever it can meet",
      "give " + name + " another time or room, or open " + (ids.size() == 1 ? "" : "one of ") +
          rooms);
}

/// Such as "no <config>"; empty if some configuration has a class for each of its subparts.
std::string lack_of(const model::itc2019::Course& course) {
  if (course.configs.empty()) return "no <config>";
  bool has_subparts = false;
  for (const model::itc2019::Config& config : course.configs) {
    if (config.empty()) continue;
    if (std::ranges::none_of(config, std::ranges::empty)) return "";
    has_subparts = true;
  }
  return has_subparts ? "no <config> with a <class> in each <subpart>"
                      : "no <config> with a <subpart>";
}

}  // namespace

std::vector<Diagnosis::Reason> itc2019_dead_ends(const Problem& problem) {
  const TermProblem& instance = *problem.term;
  std::vector<Diagnosis::Reason> all;
  for (const model::itc2019::Class& held : instance.classes)
    add_class_dead_ends(problem, held, all);
  const std::vector<int> requests = instance.request_counts();
  for (std::size_t at = 0; at < requests.size(); ++at) {
    const model::itc2019::Course& course = instance.courses[at];
    const std::string lack = lack_of(course);
    if (requests[at] == 0 || lack.empty()) continue;
    all.push_back(reason_at(problem, course.line,
                            "course " + course.id + " is requested by " +
                                model::counted(requests[at], "student") + ", and has " + lack,
                            "give course " + course.id + " one, or remove the requests for it"));
  }
  std::ranges::stable_sort(all, {}, &Diagnosis::Reason::line);
  return all;
}

}  // namespace aula::library
