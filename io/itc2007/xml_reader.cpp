#include "io/itc2007/curriculum.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

int number(const Element& element, const char* attribute, int low, int high) {
  const int value = element.integer(attribute);
  if (value >= low && value <= high) return value;
  element.fail(std::string(attribute) + " is " + std::to_string(value) + ", but must be from " +
               std::to_string(low) + " to " + std::to_string(high));
}

Element required_child(const Element& parent, const char* name, Names attributes,
                       Names children = {}) {
  const std::optional<Element> child = parent.child(name);
  if (!child) parent.fail("<" + std::string(parent.name()) + "> needs a <" + name + ">");
  child->allow(attributes, children);
  return *child;
}

void read_descriptor(const Element& root, CurriculumData& data) {
  const Element descriptor =
      required_child(root, "descriptor", {}, {"days", "periods_per_day", "daily_lectures"});
  data.frame.days =
      number(required_child(descriptor, "days", {"value"}), "value", 1, model::kMaxDays);
  data.frame.slots_per_day = number(required_child(descriptor, "periods_per_day", {"value"}),
                                    "value", 1, model::kMaxSlotsPerDay);
  const Element daily = required_child(descriptor, "daily_lectures", {"min", "max"});
  data.min_daily_lectures = number(daily, "min", -1, model::kMaxCount);
  data.max_daily_lectures = number(daily, "max", 0, model::kMaxCount);
}

void read_constraint(const Element& element, CurriculumData& data) {
  const std::string type = element.text("type");
  if (type != "period" && type != "room") {
    element.fail("type is " + io::quoted(type) + ", but must be 'period' or 'room'");
  }
  element.allow({"type", "course"}, {type == "period" ? "timeslot" : "room"});
  const std::string course = element.text("course");
  for (const Element& slot : element.children("timeslot")) {
    slot.allow({"day", "period"});
    data.barred_slots.push_back({{course, element.line()},
                                 number(slot, "day", 0, data.frame.days - 1),
                                 number(slot, "period", 0, data.frame.slots_per_day - 1)});
  }
  for (const Element& room : element.children("room")) {
    room.allow({"ref"});
    data.unsuitable_rooms.push_back({{course, room.line()}, room.text("ref")});
  }
}

}  // namespace

CurriculumData read_ctt_xml(const Document& document) {
  const Element root = document.root();
  root.allow({"name"}, {"descriptor", "courses", "rooms", "curricula", "constraints"});
  CurriculumData data;
  data.frame = {.name = root.label("name"), .file = document.name(), .line = root.line()};
  data.is_extended = true;
  read_descriptor(root, data);
  for (const Element& course : root.section("courses", "course")) {
    course.allow({"id", "teacher", "lectures", "min_days", "students", "double_lectures"});
    data.courses.push_back(
        {course.text("id"), course.text("teacher"), number(course, "lectures", 0, model::kMaxCount),
         number(course, "min_days", 0, model::kMaxCount), course.integer("students"),
         course.flag("double_lectures"), course.line()});
  }
  for (const Element& room : root.section("rooms", "room")) {
    room.allow({"id", "size", "building"});
    data.frame.rooms.push_back({.id = room.text("id"),
                                .capacity = room.integer("size"),
                                .building = room.optional_text("building"),
                                .line = room.line()});
  }
  for (const Element& curriculum : root.section("curricula", "curriculum")) {
    curriculum.allow({"id"}, {"course"});
    Group& group = data.frame.groups.emplace_back(
        Group{.id = curriculum.text("id"), .line = curriculum.line()});
    for (const Element& member : curriculum.children("course")) {
      member.allow({"ref"});
      group.courses.push_back({.id = member.text("ref"), .line = member.line()});
    }
  }
  for (const Element& constraint : root.section("constraints", "constraint")) {
    read_constraint(constraint, data);
  }
  return data;
}

}  // namespace aula::io
