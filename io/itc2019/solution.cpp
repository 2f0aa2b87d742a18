#include "io/itc2019/solution.hpp"

#include <map>

#include "io/itc2019/fields.hpp"
#include "model/faults.hpp"
#include "model/itc2019/evaluate.hpp"

namespace aula::io {
namespace {

Placement read_class_placement(const Element& element, const model::itc2019::Instance& instance,
                               const std::map<std::string_view, int>& classes) {
  element.allow({"id", "days", "start", "length", "weeks", "room"}, {"student"});
  Placement place{.course = element.text("id")};
  // A class that a solver could not place has an id and nothing else.
  if (element.has("days") || element.has("start") || element.has("weeks")) {
    place.days = mask_attribute(element, "days", instance.days);
    place.weeks = mask_attribute(element, "weeks", instance.weeks);
    place.start = element.integer("start");
  }
  if (const auto own = classes.find(place.course); own != classes.end()) {
    for (const model::itc2019::Class::TimeOption& option : instance.classes[own->second].times) {
      if (option.time.start != place.start) continue;
      const Placement listed = model::itc2019::placement_at(instance, own->second, option.time);
      if (listed.days != place.days || listed.weeks != place.weeks) continue;
      // The competition's format has no length, but some solvers repeat it.
      if (element.optional_integer("length").value_or(listed.length) != listed.length) {
        element.fail("length is " + element.text("length") + ", but this time of the class has " +
                     std::to_string(listed.length));
      }
      place = listed;
    }
  }
  place.room = element.optional_text("room");
  for (const Element& student : element.children("student")) {
    student.allow({"id"});
    place.students.push_back(student.text("id"));
  }
  return place;
}

}  // namespace

Timetable read_itc2019_timetable(const Problem& problem, const Source& source) {
  if (!source.is_xml())
    throw Error(source.name, 1,
                "this is no ITC 2019 solution, which is XML, and no list of classes");
  const Document document(source);
  const Element root = document.root().child("solution").value_or(document.root());
  if (root.name() != "solution")
    root.fail("this is no solution: its root element is " + io::quoted(root.name()));
  if (root.has("format"))
    root.fail("this is a weekly timetable, and the instance is an ITC 2019 one");
  root.allow({"name", "runtime", "cores", "technique", "author", "institution", "country"},
             {"class"});
  if (root.has("name") && root.label("name") != problem.name) {
    root.fail("this is a solution of " + io::quoted(root.label("name")) + ", not of " +
              io::quoted(problem.name));
  }
  std::map<std::string_view, int> classes;
  for (const model::itc2019::Class& own : problem.term->classes)
    classes.emplace(own.id, classes.size());
  model::Faults faults;
  Timetable timetable;
  for (const Element& element : root.children("class")) {
    faults.attempt(
        [&] { timetable.push_back(read_class_placement(element, *problem.term, classes)); });
  }
  faults.raise();
  return timetable;
}

std::string to_itc2019_text(const Problem& problem, const Timetable& timetable,
                            const Claims& claims) {
  pugi::xml_document document;
  std::string runtime = "0";
  std::string cores;
  std::string comment;
  for (const auto& [name, value] : claims) {
    if (std::string_view(name) == "runtime") {
      runtime = value;
    } else if (std::string_view(name) == "cores") {
      cores = value;
    } else {
      comment.append(" ").append(name).append(": ").append(value).append(";");
    }
  }
  // A comment cannot hold the two hyphens of an option.
  for (std::size_t at = 0; (at = comment.find("--", at)) != std::string::npos;)
    comment.erase(at, 2);
  if (!comment.empty())
    document.append_child(pugi::node_comment).set_value((comment + " ").c_str());
  pugi::xml_node root = document.append_child("solution");
  root.append_attribute("name") = problem.name.c_str();
  set_text(root, "runtime", runtime);
  set_text(root, "cores", cores);
  set_text(root, "technique", "Lazy clause generation and annealing");
  set_text(root, "author", "Aula");
  for (const char* unknown : {"institution", "country"}) root.append_attribute(unknown) = "";
  for (const Placement& place : timetable) {
    pugi::xml_node own = root.append_child("class");
    set_text(own, "id", place.course);
    set_text(own, "days", place.days);
    if (!place.days.empty()) set_number(own, "start", place.start);
    set_text(own, "weeks", place.weeks);
    set_text(own, "room", place.room);
    for (const std::string& student : place.students)
      set_text(own.append_child("student"), "id", student);
  }
  return to_text(document);
}

}  // namespace aula::io
