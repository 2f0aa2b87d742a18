#include "aula/explain.hpp"

#include <algorithm>
#include <map>

#include "library/kind.hpp"
#include "library/user_words.hpp"
#include "model/faults.hpp"
#include "publish/agenda.hpp"

namespace aula {

std::vector<Charge> charges(const Problem& problem, const Timetable& timetable) {
  const library::Kind& kind = library::kind_of(problem);
  const std::vector<int> known = kind.known_lectures(problem, timetable);
  std::vector<Charge> all = kind.charges(problem, library::lectures_at(timetable, known));
  for (Charge& charge : all) {
    for (int& lecture : charge.lectures) lecture = known[lecture];
  }
  return all;
}

std::string describe_payer(const Charge& charge) {
  return publish::payer_of(charge);
}

std::vector<Opening> openings(const Problem& problem, const Timetable& timetable, int lecture) {
  if (lecture < 0 || lecture >= std::ssize(timetable))
    throw Error("the timetable has no lecture at position " + std::to_string(lecture));
  const library::Kind& kind = library::kind_of(problem);
  const std::vector<int> known = kind.known_lectures(problem, timetable);
  const auto own = std::ranges::find(known, lecture);
  if (own == known.end()) return {};
  std::vector<Opening> all = kind.openings(problem, library::lectures_at(timetable, known),
                                           static_cast<int>(own - known.begin()));
  for (Opening& opening : all) {
    std::ranges::stable_sort(opening.offers, {}, &Opening::Offer::change);
    if (!opening.offers.empty()) opening.obstacles.clear();
  }
  return all;
}

std::vector<int> find_lectures(const Problem& problem, const Timetable& timetable,
                               const std::string& name) {
  std::vector<int> found;
  std::vector<std::string_view> courses;
  std::map<std::string, int> seen;
  const bool is_course = std::ranges::count(timetable, name, &Placement::course) > 0;
  for (int at = 0; at < std::ssize(timetable); ++at) {
    const Placement& lecture = timetable[at];
    const int number = lecture.index.value_or(seen[lecture.course]++);
    if (name == (is_course ? lecture.course : lecture.course + ":" + std::to_string(number)))
      found.push_back(at);
    courses.emplace_back(lecture.course);
  }
  if (!found.empty()) return found;
  if (const std::vector<std::string> parts = io::split_at(name, '@');
      parts.size() == 2 || parts.size() == 3) {
    library::When when{library::days_named(problem, parts[1])};
    if (parts.size() == 3) when.start = library::slot_named(problem, parts[2]);
    for (int at = 0; at < std::ssize(timetable); ++at) {
      if (timetable[at].course == parts[0] && when.matches(timetable[at])) found.push_back(at);
    }
    if (found.empty()) throw Error("the timetable has no lecture " + io::quoted(name));
    return found;
  }
  const std::string course = name.substr(0, name.rfind(':'));
  const auto count = std::ranges::count(courses, course);
  throw Error("the timetable has no lecture " + io::quoted(name) +
              (count > 0 ? "; those of " + course + " count from 0 to " + std::to_string(count - 1)
                         : model::suggestion(course, courses)));
}

std::string describe_place(const Problem& problem, const Placement& lecture) {
  std::string text = library::kind_of(problem).time_of(problem, lecture);
  if (!lecture.room.empty()) text += ", room " + lecture.room;
  for (const std::string& room : lecture.more_rooms) text += " + " + room;
  return lecture.teacher.empty() ? text : text + ", with " + lecture.teacher;
}

std::string describe(const Problem& problem, const Placement& lecture) {
  return library::kind_of(problem).name_of(lecture) + ", " + describe_place(problem, lecture);
}

}  // namespace aula
