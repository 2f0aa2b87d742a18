#include "io/aula/reader.hpp"

#include "model/faults.hpp"

namespace aula::io {
namespace {

Cost penalty_of(const Element& element) {
  return element.optional_integer("penalty").value_or(0);
}

Span span_of(const Element& element) {
  return {element.optional_text("days"), element.optional_integer("start").value_or(0),
          element.optional_integer("length"), element.line()};
}

template <typename Owner>
void read_times(const Element& element, Owner& owner) {
  owner.line = element.line();
  for (const Element& child : element.children("unavailable")) {
    child.allow({"days", "start", "length"});
    owner.unavailable.push_back(span_of(child));
  }
  for (const Element& child : element.children("time")) {
    child.allow({"days", "start", "length", "penalty", "room"});
    owner.times.push_back({span_of(child), penalty_of(child), child.optional_text("room")});
  }
}

template <typename Entity>
Entity read_entity(const Element& element) {
  Entity entity{.id = element.text("id"), .name = element.label("name")};
  read_times(element, entity);
  return entity;
}

std::vector<Reference> references(const Element& parent, const char* kind) {
  std::vector<Reference> ids;
  for (const Element& child : parent.children(kind)) {
    child.allow({"id"});
    ids.emplace_back(child.text("id"), child.line());
  }
  return ids;
}

std::vector<std::string> labels(const Element& parent, const char* kind) {
  std::vector<std::string> ids;
  for (Reference& label : references(parent, kind)) ids.push_back(std::move(label.id));
  return ids;
}

/// What both a course and a lecture may state.
template <typename Part>
void read_shared(const Element& element, Part& part) {
  part.room_type = element.optional_text("roomType");
  part.weeks = element.optional_text("weeks");
  part.teachers = references(element, "teacher");
  part.teacher_choices = references(element, "candidate");
  part.tags = labels(element, "tag");
  part.features = labels(element, "feature");
}

Travel read_trip(const Element& element) {
  element.allow({"from", "to", "minutes"});
  return {element.text("from"), element.text("to"), element.integer("minutes"), element.line()};
}

Calendar read_calendar(const Element& element) {
  element.allow({"dayNames", "slotNames", "firstSlot", "slotMinutes", "nrWeeks"},
                {"period", "unavailable", "time"});
  Calendar calendar{.first_slot = element.label("firstSlot"),
                    .slot_minutes = element.optional_integer("slotMinutes")};
  if (element.has("dayNames")) calendar.day_names = split_at(element.label("dayNames"), ',');
  if (element.has("slotNames")) calendar.slot_names = split_at(element.label("slotNames"), ',');
  calendar.weeks = element.optional_integer("nrWeeks");
  for (const Element& child : element.children("period")) {
    child.allow({"start", "end"});
    calendar.periods.push_back({child.text("start"), child.text("end"), child.line()});
  }
  read_times(element, calendar);
  return calendar;
}

Room read_room(const Element& element) {
  element.allow({"id", "name", "capacity", "type", "building"},
                {"feature", "set", "unavailable", "time"});
  Room room = read_entity<Room>(element);
  room.capacity = element.optional_integer("capacity");
  room.type = element.optional_text("type");
  room.building = element.optional_text("building");
  room.features = labels(element, "feature");
  for (const Element& child : element.children("set")) {
    child.allow({}, {"room"});
    room.sets.push_back({references(child, "room"), child.line()});
  }
  return room;
}

Teacher read_teacher(const Element& element) {
  element.allow({"id", "name"}, {"unavailable", "time"});
  return read_entity<Teacher>(element);
}

Split read_split(const Element& element) {
  element.allow({"lengths"});
  Split split{.line = element.line()};
  for (const std::string& part : split_at(element.text("lengths"), '+')) {
    const std::optional<Cost> length = parse_integer(part);
    if (!length || *length != static_cast<int>(*length)) {
      element.fail("lengths is " + io::quoted(element.text("lengths")) +
                   ", but must be like '2+1'");
    }
    split.lengths.push_back(static_cast<int>(*length));
  }
  return split;
}

Lecture read_listed_lecture(const Element& element) {
  element.allow(
      {"length", "roomType", "day", "start", "room", "nrRooms", "weeks", "batch", "batches"},
      {"teacher", "candidate", "tag", "feature", "realRoom"});
  if (element.has("batch") != element.has("batches")) element.fail("batch and batches go together");
  Lecture lecture{.length = element.integer("length"),
                  .day = element.optional_integer("day"),
                  .start = element.optional_integer("start"),
                  .room = element.optional_text("room"),
                  .line = element.line(),
                  .room_count = element.optional_integer("nrRooms"),
                  .batch = element.optional_integer("batch").value_or(1),
                  .batches = element.optional_integer("batches").value_or(1)};
  lecture.real_rooms = references(element, "realRoom");
  read_shared(element, lecture);
  return lecture;
}

Course read_course(const Element& element) {
  element.allow({"id", "name", "students", "priority", "roomType", "slots", "minDaily", "maxDaily",
                 "roomOptional", "nrRooms", "weeks"},
                {"teacher", "candidate", "tag", "feature", "lecture", "split", "room", "block",
                 "unavailable", "time"});
  auto course = read_entity<Course>(element);
  course.students = element.optional_integer("students").value_or(0);
  course.priority = element.optional_integer("priority").value_or(0);
  course.room_optional = element.flag("roomOptional");
  course.room_count = element.optional_integer("nrRooms").value_or(1);
  course.slots = element.optional_integer("slots");
  course.min_daily = element.optional_integer("minDaily");
  course.max_daily = element.optional_integer("maxDaily");
  read_shared(element, course);
  for (const Element& child : element.children("lecture"))
    course.lectures.push_back(read_listed_lecture(child));
  for (const Element& child : element.children("split")) course.splits.push_back(read_split(child));
  for (const Element& child : element.children("room")) {
    child.allow({"id", "penalty"});
    course.rooms.push_back({child.text("id"), penalty_of(child), child.line()});
  }
  for (const Element& child : element.children("block")) {
    child.allow({"days", "start", "length", "penalty"});
    course.blocks.push_back({span_of(child), penalty_of(child)});
  }
  return course;
}

Group read_group(const Element& element) {
  element.allow({"id", "name"}, {"basket", "course", "unavailable", "time"});
  auto group = read_entity<Group>(element);
  for (const Element& child : element.children("course")) {
    child.allow({"id", "elective", "section", "basket"});
    group.courses.push_back({child.text("id"), child.flag("elective"),
                             child.optional_text("section"), child.line(),
                             child.optional_text("basket")});
  }
  for (const Element& child : element.children("basket")) {
    child.allow({"id", "take"});
    group.baskets.push_back({child.text("id"), child.optional_integer("take"), child.line()});
  }
  return group;
}

Distribution read_distribution(const Element& element) {
  element.allow({"type", "required", "penalty", "name", "withTag", "together", "perSection", "per",
                 "daysAllowed", "between", "sameWeeks", "worst"},
                {"group", "teacher", "course", "lecture", "tag", "exempt", "slots", "room", "hours",
                 "place", "cost"});
  Distribution rule{.type = element.text("type"),
                    .required = element.flag("required"),
                    .penalty = penalty_of(element),
                    .groups = references(element, "group"),
                    .teachers = references(element, "teacher"),
                    .courses = references(element, "course"),
                    .line = element.line(),
                    .tags = references(element, "tag"),
                    .with_tag = element.optional_text("withTag"),
                    .together = element.flag("together"),
                    .per = element.optional_text("per"),
                    .days_allowed = element.optional_integer("daysAllowed"),
                    .rooms = references(element, "room"),
                    .name = element.label("name"),
                    .exempt = references(element, "exempt"),
                    .per_section = element.flag("perSection"),
                    .between = element.flag("between"),
                    .same_weeks = element.flag("sameWeeks"),
                    .worst = element.flag("worst"),
                    .costs = references(element, "cost")};
  for (const Element& child : element.children("lecture")) {
    child.allow({"course", "index"});
    rule.lectures.push_back({child.text("course"), child.optional_integer("index"), child.line()});
  }
  for (const Element& child : element.children("slots")) {
    child.allow({"days", "start", "length"});
    rule.slots.push_back(span_of(child));
  }
  for (const Element& child : element.children("hours")) {
    child.allow({"days", "from", "to"});
    rule.hours.push_back(
        {child.optional_text("days"), child.text("from"), child.text("to"), child.line()});
  }
  for (const Element& child : element.children("place")) {
    child.allow({"days", "start", "length", "room", "course", "index", "elsewhere", "weight"});
    rule.places.push_back({span_of(child), child.optional_integer("weight").value_or(1),
                           child.optional_text("room"), child.optional_text("course"),
                           child.optional_integer("index"), child.flag("elsewhere")});
  }
  return rule;
}

}  // namespace

void require_aula_format(const Element& root) {
  if (root.text("format") != "aula-1") {
    root.fail("format " + io::quoted(root.text("format")) + " is not supported; expected 'aula-1'");
  }
}

Problem read_aula_problem(const Document& document) {
  const Element root = document.root();
  require_aula_format(root);
  root.allow({"format", "name", "nrDays", "slotsPerDay"},
             {"calendar", "rooms", "trips", "teachers", "courses", "groups", "distributions"});
  Problem problem{.name = root.label("name"),
                  .days = root.integer("nrDays"),
                  .slots_per_day = root.integer("slotsPerDay"),
                  .file = document.name(),
                  .line = root.line()};
  model::Faults faults;
  faults.attempt([&] {
    if (const std::optional<Element> calendar = root.child("calendar"))
      problem.calendar = read_calendar(*calendar);
  });
  const auto read_all = [&](const std::string& entry, auto& entities, auto read) {
    faults.attempt([&] {
      for (const Element& element : root.section((entry + "s").c_str(), entry.c_str())) {
        faults.attempt([&] { entities.push_back(read(element)); });
      }
    });
  };
  read_all("room", problem.rooms, read_room);
  read_all("trip", problem.travel, read_trip);
  read_all("teacher", problem.teachers, read_teacher);
  read_all("course", problem.courses, read_course);
  read_all("group", problem.groups, read_group);
  read_all("distribution", problem.distributions, read_distribution);
  faults.raise();
  return problem;
}

}  // namespace aula::io
