#include "io/aula/writer.hpp"

#include "io/xml.hpp"

namespace aula::io {
namespace {

using Node = pugi::xml_node;

void set_unless_zero(Node node, const char* attribute, Cost value) {
  if (value != 0) set_number(node, attribute, value);
}

Node add_span(Node parent, const char* name, const Span& span) {
  const Node node = parent.append_child(name);
  set_text(node, "days", span.days);
  set_unless_zero(node, "start", span.start);
  set_number(node, "length", span.length);
  return node;
}

Node add_reference(Node parent, const char* kind, const std::string& id) {
  const Node node = parent.append_child(kind);
  set_text(node, "id", id);
  return node;
}

template <typename Owner>
void add_times(Node node, const Owner& owner) {
  for (const Span& span : owner.unavailable) add_span(node, "unavailable", span);
  for (const TimePenalty& time : owner.times) {
    const Node child = add_span(node, "time", time.span);
    set_number(child, "penalty", time.penalty);
    set_text(child, "room", time.room);
  }
}

template <typename Entity, typename AddDetails>
void add_section(Node root, const std::string& kind, const std::vector<Entity>& entities,
                 AddDetails add_details) {
  if (entities.empty()) return;
  const Node section = root.append_child((kind + "s").c_str());
  for (const Entity& entity : entities) {
    const Node node = add_reference(section, kind.c_str(), entity.id);
    set_text(node, "name", entity.name);
    add_details(node, entity);
    add_times(node, entity);
  }
}

void add_calendar(Node root, const Calendar& calendar) {
  const Node node = root.append_child("calendar");
  std::string names;
  for (const std::string& name : calendar.day_names) names += "," + name;
  if (!names.empty()) set_text(node, "dayNames", names.substr(1));
  set_text(node, "firstSlot", calendar.first_slot);
  set_number(node, "slotMinutes", calendar.slot_minutes);
  add_times(node, calendar);
  if (!node.first_attribute() && !node.first_child()) root.remove_child(node);
}

void add_room(Node node, const Room& room) {
  set_number(node, "capacity", room.capacity);
  set_text(node, "type", room.type);
  set_text(node, "building", room.building);
}

void add_course(Node node, const Course& course) {
  set_unless_zero(node, "students", course.students);
  set_unless_zero(node, "priority", course.priority);
  set_text(node, "roomType", course.room_type);
  set_number(node, "slots", course.slots);
  set_number(node, "minDaily", course.min_daily);
  set_number(node, "maxDaily", course.max_daily);
  for (const Reference& teacher : course.teachers) add_reference(node, "teacher", teacher.id);
  for (const Lecture& lecture : course.lectures) {
    const Node child = node.append_child("lecture");
    set_number(child, "length", lecture.length);
    set_text(child, "roomType", lecture.room_type);
    set_number(child, "day", lecture.day);
    set_number(child, "start", lecture.start);
    set_text(child, "room", lecture.room);
  }
  for (const Split& split : course.splits) {
    std::string lengths;
    for (const int length : split.lengths) lengths += "+" + std::to_string(length);
    set_text(node.append_child("split"), "lengths", lengths.substr(1));
  }
  for (const RoomChoice& room : course.rooms) {
    set_unless_zero(add_reference(node, "room", room.id), "penalty", room.penalty);
  }
  for (const Block& block : course.blocks) {
    set_unless_zero(add_span(node, "block", block.span), "penalty", block.penalty);
  }
}

void add_group(Node node, const Group& group) {
  for (const GroupCourse& entry : group.courses) {
    const Node child = add_reference(node, "course", entry.id);
    set_text(child, "elective", entry.elective ? "true" : "");
    set_text(child, "section", entry.section);
  }
}

void add_distribution(Node section, const Distribution& distribution) {
  const Node node = section.append_child("distribution");
  set_text(node, "type", distribution.type);
  if (distribution.required) {
    set_text(node, "required", "true");
  } else {
    set_number(node, "penalty", distribution.penalty);
  }
  for (const Reference& group : distribution.groups) add_reference(node, "group", group.id);
  for (const Reference& teacher : distribution.teachers) add_reference(node, "teacher", teacher.id);
  for (const Reference& course : distribution.courses) add_reference(node, "course", course.id);
}

}  // namespace

std::string to_aula_xml(const Problem& problem, const std::string& comment) {
  pugi::xml_document document;
  if (!comment.empty()) {
    document.append_child(pugi::node_comment).set_value((" " + comment + " ").c_str());
  }
  Node root = document.append_child("problem");
  set_text(root, "format", "aula-1");
  set_text(root, "name", problem.name);
  set_number(root, "nrDays", problem.days);
  set_number(root, "slotsPerDay", problem.slots_per_day);
  add_calendar(root, problem.calendar);
  add_section(root, "room", problem.rooms, add_room);
  add_section(root, "teacher", problem.teachers, [](Node, const Teacher&) {});
  add_section(root, "course", problem.courses, add_course);
  add_section(root, "group", problem.groups, add_group);
  if (!problem.distributions.empty()) {
    const Node section = root.append_child("distributions");
    for (const Distribution& rule : problem.distributions) add_distribution(section, rule);
  }
  return to_text(document);
}

}  // namespace aula::io
