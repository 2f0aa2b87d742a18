#include "io/timetable_file.hpp"

#include "io/aula_reader.hpp"
#include "io/ctt_timetable.hpp"

namespace aula::io {

Timetable parse_timetable(const Problem& problem, const Source& source,
                          std::vector<std::string>& warnings) {
  if (!source.is_xml()) return read_ctt_timetable(problem, source, warnings);
  const Document document(source);
  const Element root = document.root();
  if (root.name() != "solution") {
    root.fail("this is no solution: its root element is " + io::quoted(root.name()));
  }
  require_aula_format(root);
  root.allow({"format", "name", "status", "cost", "bound", "solver", "seed", "options"},
             {"lecture"});
  Timetable timetable;
  for (const Element& lecture : root.children("lecture")) {
    lecture.allow({"course", "index", "day", "start", "length", "room"});
    timetable.push_back({lecture.text("course"), lecture.optional_integer("index"),
                         lecture.integer("day"), lecture.integer("start"),
                         lecture.integer("length"), lecture.optional_text("room")});
  }
  return timetable;
}

std::string to_text(const Problem& problem, const Timetable& timetable, const Claims& claims) {
  if (problem.timetable_format == TimetableFormat::Itc2007) return to_ctt_text(timetable);
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("solution");
  set_text(root, "format", "aula-1");
  set_text(root, "name", problem.name);
  for (const auto& [attribute, value] : claims) set_text(root, attribute, value);
  for (const Placement& placement : timetable) {
    const pugi::xml_node lecture = root.append_child("lecture");
    set_text(lecture, "course", placement.course);
    set_number(lecture, "index", placement.index);
    set_number(lecture, "day", placement.day);
    set_number(lecture, "start", placement.start);
    set_number(lecture, "length", placement.length);
    set_text(lecture, "room", placement.room);
  }
  return to_text(document);
}

}  // namespace aula::io
