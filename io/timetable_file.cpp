#include "io/timetable_file.hpp"

#include "io/aula/reader.hpp"
#include "io/fet/locks.hpp"
#include "io/fet/reader.hpp"
#include "io/itc2007/timetable.hpp"
#include "io/list/lecture_list.hpp"
#include "io/stored_week.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

Placement read_lecture(const Element& lecture) {
  lecture.allow({"course", "index", "day", "start", "length", "room", "weeks", "teacher"},
                {"room"});
  Placement placement{.course = lecture.text("course"),
                      .index = lecture.optional_integer("index"),
                      .day = lecture.integer("day"),
                      .start = lecture.integer("start"),
                      .length = lecture.integer("length"),
                      .room = lecture.optional_text("room"),
                      .weeks = lecture.optional_text("weeks"),
                      .teacher = lecture.optional_text("teacher")};
  for (const Element& room : lecture.children("room")) {
    room.allow({"id"});
    placement.more_rooms.push_back(room.text("id"));
  }
  return placement;
}

pugi::xml_node add_solution(pugi::xml_document& document, const Problem& problem,
                            const Timetable& timetable, const Claims& claims) {
  pugi::xml_node root = document.append_child("solution");
  set_text(root, "format", "aula-1");
  set_text(root, "name", problem.name);
  for (const auto& [attribute, value] : claims) set_text(root, attribute, value);
  record_week(root, problem);
  for (const Placement& placement : timetable) {
    pugi::xml_node lecture = root.append_child("lecture");
    set_text(lecture, "course", placement.course);
    set_number(lecture, "index", placement.index);
    set_number(lecture, "day", placement.day);
    set_number(lecture, "start", placement.start);
    set_number(lecture, "length", placement.length);
    set_text(lecture, "room", placement.room);
    set_text(lecture, "weeks", placement.weeks);
    set_text(lecture, "teacher", placement.teacher);
    for (const std::string& room : placement.more_rooms)
      set_text(lecture.append_child("room"), "id", room);
  }
  return root;
}

}  // namespace

TimetableFile parse_timetable(const Problem& problem, const Source& source) {
  if (fet::is_fet(source)) return fet::read_locks(problem, source);
  if (const std::optional<Tab> list = list_in_text(source))
    return read_lecture_list(problem, *list);
  TimetableFile file;
  if (!source.is_xml()) {
    file.timetable = read_ctt_timetable(problem, source, file.warnings);
    return file;
  }
  const Document document(source);
  const Element root = document.root();
  if (root.name() != "solution")
    root.fail("this is no solution: its root element is " + io::quoted(root.name()));
  if (!root.children("class").empty())
    root.fail("this is an ITC 2019 solution, and the instance is a weekly one");
  require_aula_format(root);
  root.allow({"format", "name", "status", "cost", "bound", "solver", "seed", "options", "dayNames",
              "firstSlot", "slotMinutes", "periods"},
             {"lecture", "unplaced"});
  const StoredWeek week(problem, root);
  const auto warn = [&](const Element& where, const std::string& cause) {
    if (!cause.empty()) file.warnings.emplace_back(Error(source.name, where.line(), cause).what());
  };
  if (week.is_renamed()) warn(root, "all days have new names, so they are matched in their order");
  model::Faults faults;
  for (const Element& lecture : root.children("lecture")) {
    faults.attempt(
        [&] { warn(lecture, week.restate(file.timetable.emplace_back(read_lecture(lecture)))); });
  }
  for (const Element& lecture : root.children("unplaced"))
    lecture.allow({"course", "index", "length"});
  faults.raise();
  file.is_partial = root.label("status") == "partial" || !root.children("unplaced").empty();
  if (file.is_partial) warn(root, "this timetable is marked as partial");
  return file;
}

std::string to_text(const Problem& problem, const Timetable& timetable, const Claims& claims) {
  if (problem.timetable_format == TimetableFormat::Itc2007) return to_ctt_text(timetable);
  if (problem.timetable_format == TimetableFormat::Fet) return fet::with_locks(problem, timetable);
  pugi::xml_document document;
  add_solution(document, problem, timetable, claims);
  return to_text(document);
}

std::string to_partial_text(const Problem& problem, const Timetable& placed,
                            const Timetable& left_out) {
  if (problem.timetable_format == TimetableFormat::Fet)
    return fet::with_locks(problem, placed, true);
  pugi::xml_document document;
  pugi::xml_node root = add_solution(document, problem, placed, {{"status", "partial"}});
  for (const Placement& missing : left_out) {
    const pugi::xml_node lecture = root.append_child("unplaced");
    set_text(lecture, "course", missing.course);
    set_number(lecture, "index", missing.index);
    set_number(lecture, "length", missing.length);
  }
  return to_text(document);
}

}  // namespace aula::io
