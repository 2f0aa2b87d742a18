#include <algorithm>
#include <cctype>

#include "io/itc2007/curriculum.hpp"
#include "io/itc2007/tokens.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

using model::kMaxCount;

bool is_label(std::string_view word, std::string_view label) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  return std::ranges::equal(word, label, {}, lower, lower);
}

class CttReader {
 public:
  explicit CttReader(const Source& source) : tokens_(source) { data_.frame.file = source.name; }

  CurriculumData run() {
    read_header();
    section("COURSES:", course_count_, [&] { read_course(); });
    section("ROOMS:", room_count_, [&] { read_room(); });
    section("CURRICULA:", curriculum_count_, [&] { read_curriculum(); });
    section("UNAVAILABILITY_CONSTRAINTS:", barred_count_, [&] {
      data_.barred_slots.push_back(
          {course(), tokens_.integer("the day", 0, data_.frame.days - 1),
           tokens_.integer("the period", 0, data_.frame.slots_per_day - 1)});
    });
    if (data_.is_extended) {
      section("ROOM_CONSTRAINTS:", unsuitable_count_, [&] {
        data_.unsuitable_rooms.push_back({course(), tokens_.word("a room")});
      });
    }
    label("END.");
    if (!tokens_.peek().empty()) tokens_.fail(io::quoted(tokens_.word("")) + " follows 'END.'");
    return std::move(data_);
  }

 private:
  /// Checking the labels is what catches a header count that disagrees with the rows.
  void label(const std::string& wanted) {
    const std::string word = tokens_.word("'" + wanted + "'");
    if (is_label(word, wanted)) return;
    tokens_.fail("expected '" + wanted + "' but found " + io::quoted(word) +
                 (past_header_ ? "; do the header's counts match the rows?" : ""));
  }

  int field(const std::string& name, int low, int high) {
    label(name + ":");
    return tokens_.integer(name, low, high);
  }

  template <typename ReadRow>
  void section(const std::string& name, int rows, ReadRow read_row) {
    label(name);
    past_header_ = true;
    for (int row = 0; row < rows; ++row) {
      if (tokens_.peek().ends_with(':') || tokens_.peek() == "END.") {
        tokens_.word("");
        tokens_.fail(name + " has " + std::to_string(row) + " rows, but the header says " +
                     std::to_string(rows));
      }
      read_row();
    }
  }

  void read_header() {
    label("Name:");
    data_.frame.line = tokens_.line();
    while (!is_label(tokens_.peek(), "Courses:")) {
      data_.frame.name += (data_.frame.name.empty() ? "" : " ") + tokens_.word("'Courses:'");
    }
    course_count_ = field("Courses", 0, model::kMaxCourses);
    room_count_ = field("Rooms", 0, model::kMaxRooms);
    data_.frame.days = field("Days", 1, model::kMaxDays);
    data_.frame.slots_per_day = field("Periods_per_day", 1, model::kMaxSlotsPerDay);
    curriculum_count_ = field("Curricula", 0, kMaxCount);
    data_.is_extended = is_label(tokens_.peek(), "Min_Max_Daily_Lectures:");
    if (!data_.is_extended) {
      barred_count_ = field("Constraints", 0, kMaxCount);
      return;
    }
    data_.min_daily_lectures = field("Min_Max_Daily_Lectures", -1, kMaxCount);
    data_.max_daily_lectures = tokens_.integer("the most daily lectures", 0, kMaxCount);
    barred_count_ = field("UnavailabilityConstraints", 0, kMaxCount);
    unsuitable_count_ = field("RoomConstraints", 0, kMaxCount);
  }

  Reference course() {
    std::string id = tokens_.word("a course");
    return {std::move(id), tokens_.line()};
  }

  void read_course() {
    const Reference id = course();
    data_.courses.push_back(
        {id.id, tokens_.word("the teacher"),
         tokens_.integer("the number of lectures", 0, kMaxCount),
         tokens_.integer("the minimum of working days", 0, kMaxCount),
         tokens_.integer("the number of students", 0, kMaxCount),
         data_.is_extended && tokens_.integer("the double lectures flag", 0, 1) == 1, id.line});
  }

  void read_room() {
    Room& room = data_.frame.rooms.emplace_back();
    room.id = tokens_.word("a room");
    room.line = tokens_.line();
    room.capacity = tokens_.integer("the number of seats", 0, kMaxCount);
    if (data_.is_extended)
      room.building = std::to_string(tokens_.integer("the building", 0, kMaxCount));
  }

  void read_curriculum() {
    Group& group = data_.frame.groups.emplace_back();
    group.id = tokens_.word("a curriculum");
    group.line = tokens_.line();
    for (int left = tokens_.integer("the number of courses", 0, kMaxCount); left > 0; --left) {
      const Reference member = course();
      group.courses.push_back({.id = member.id, .line = member.line});
    }
  }

  Tokens tokens_;
  CurriculumData data_;
  bool past_header_ = false;
  int course_count_ = 0;
  int room_count_ = 0;
  int curriculum_count_ = 0;
  int barred_count_ = 0;
  int unsuitable_count_ = 0;
};

}  // namespace

CurriculumData read_ctt(const Source& source) {
  if (!is_label(Tokens(source).peek(), "Name:")) {
    throw Error(source.name, 1,
                trimmed(source.text).empty()
                    ? "the file is empty"
                    : "this is no instance: it is not XML, and a .ctt file begins with 'Name:'");
  }
  return CttReader(source).run();
}

}  // namespace aula::io
