#include "io/aula/writer.hpp"

#include "io/xml.hpp"
#include "model/clock.hpp"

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

void set_flag(Node node, const char* attribute, bool value) {
  if (value) set_text(node, attribute, "true");
}

template <typename Id>
void add_references(Node parent, const char* kind, const std::vector<Id>& ids) {
  for (const Id& id : ids) add_reference(parent, kind, Reference(id).id);
}

/// What both a course and a lecture may state.
template <typename Part>
void add_shared(Node node, const Part& part) {
  set_text(node, "weeks", part.weeks);
  add_references(node, "teacher", part.teachers);
  add_references(node, "candidate", part.teacher_choices);
  add_references(node, "tag", part.tags);
  add_references(node, "feature", part.features);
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
  set_text(node, "dayNames", model::joined(calendar.day_names, ","));
  set_text(node, "slotNames", model::joined(calendar.slot_names, ","));
  set_text(node, "firstSlot", calendar.first_slot);
  set_number(node, "slotMinutes", calendar.slot_minutes);
  set_number(node, "nrWeeks", calendar.weeks);
  for (const Period& period : calendar.periods) {
    const Node child = Node(node).append_child("period");
    set_text(child, "start", period.start);
    set_text(child, "end", period.end);
  }
  add_times(node, calendar);
  if (!node.first_attribute() && !node.first_child()) root.remove_child(node);
}

void add_room(Node node, const Room& room) {
  set_number(node, "capacity", room.capacity);
  set_text(node, "type", room.type);
  set_text(node, "building", room.building);
  add_references(node, "feature", room.features);
  for (const RoomSet& set : room.sets) add_references(node.append_child("set"), "room", set.rooms);
}

void add_trips(Node root, const std::vector<Travel>& travel) {
  if (travel.empty()) return;
  Node section = root.append_child("trips");
  for (const Travel& trip : travel) {
    const Node node = section.append_child("trip");
    set_text(node, "from", trip.from_building);
    set_text(node, "to", trip.to_building);
    set_number(node, "minutes", trip.minutes);
  }
}

void add_course(Node node, const Course& course) {
  set_unless_zero(node, "students", course.students);
  set_unless_zero(node, "priority", course.priority);
  set_text(node, "roomType", course.room_type);
  set_number(node, "slots", course.slots);
  set_number(node, "minDaily", course.min_daily);
  set_number(node, "maxDaily", course.max_daily);
  set_flag(node, "roomOptional", course.room_optional);
  if (course.room_count != 1) set_number(node, "nrRooms", course.room_count);
  add_shared(node, course);
  for (const Lecture& lecture : course.lectures) {
    const Node child = node.append_child("lecture");
    set_number(child, "length", lecture.length);
    set_text(child, "roomType", lecture.room_type);
    set_number(child, "day", lecture.day);
    set_number(child, "start", lecture.start);
    set_text(child, "room", lecture.room);
    set_number(child, "nrRooms", lecture.room_count);
    if (lecture.batches != 1) {
      set_number(child, "batch", lecture.batch);
      set_number(child, "batches", lecture.batches);
    }
    add_shared(child, lecture);
    add_references(child, "realRoom", lecture.real_rooms);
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
  for (const Basket& basket : group.baskets)
    set_number(add_reference(node, "basket", basket.id), "take", basket.take);
  for (const GroupCourse& entry : group.courses) {
    const Node child = add_reference(node, "course", entry.id);
    set_flag(child, "elective", entry.elective);
    set_text(child, "section", entry.section);
    set_text(child, "basket", entry.basket);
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
  set_text(node, "name", distribution.name);
  set_text(node, "withTag", distribution.with_tag);
  set_flag(node, "together", distribution.together);
  set_flag(node, "perSection", distribution.per_section);
  set_text(node, "per", distribution.per);
  set_number(node, "daysAllowed", distribution.days_allowed);
  set_flag(node, "between", distribution.between);
  set_flag(node, "sameWeeks", distribution.same_weeks);
  set_flag(node, "worst", distribution.worst);
  add_references(node, "group", distribution.groups);
  add_references(node, "teacher", distribution.teachers);
  add_references(node, "course", distribution.courses);
  for (const LectureReference& lecture : distribution.lectures) {
    const Node child = Node(node).append_child("lecture");
    set_text(child, "course", lecture.course);
    set_number(child, "index", lecture.index);
  }
  add_references(node, "tag", distribution.tags);
  add_references(node, "exempt", distribution.exempt);
  for (const Span& span : distribution.slots) add_span(node, "slots", span);
  add_references(node, "room", distribution.rooms);
  for (const Hours& hours : distribution.hours) {
    const Node child = Node(node).append_child("hours");
    set_text(child, "days", hours.days);
    set_text(child, "from", hours.from_time);
    set_text(child, "to", hours.to_time);
  }
  for (const PlaceWeight& place : distribution.places) {
    const Node child = add_span(node, "place", place.span);
    set_text(child, "room", place.room);
    set_text(child, "course", place.course);
    set_number(child, "index", place.index);
    set_flag(child, "elsewhere", place.elsewhere);
    if (place.weight != 1) set_number(child, "weight", place.weight);
  }
  add_references(node, "cost", distribution.costs);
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
  add_trips(root, problem.travel);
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
