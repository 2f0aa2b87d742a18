#pragma once

// The curriculum-based benchmark (ITC-2007 track 3 and its extension): .ctt, .ectt and their XML.

#include <optional>
#include <string>
#include <vector>

#include "io/xml.hpp"

namespace aula::io {

/// What the three spellings hold.
struct CurriculumData {
  struct CourseRow {
    std::string id;
    std::string teacher;
    int lectures = 0;
    int min_days = 0;
    int students = 0;
    bool wants_double_lectures = false;
    int line = 0;
  };
  struct BarredSlot {
    Reference course;
    int day;
    int slot;
  };
  struct UnsuitableRoom {
    Reference course;
    std::string room;
  };

  Problem frame;  ///< Name, week, rooms and curricula, which need no restating.
  bool is_extended = false;
  int min_daily_lectures = 0;
  int max_daily_lectures = 0;
  std::vector<CourseRow> courses;
  std::vector<BarredSlot> barred_slots;
  std::vector<UnsuitableRoom> unsuitable_rooms;
};

CurriculumData read_ctt(const Source& source);
CurriculumData read_ctt_xml(const Document& document);

/// The same problem in aula-1's terms, under "UD1" to "UD5" or "avella".
Problem restate(const CurriculumData& data, const std::string& formulation,
                std::optional<int> afternoon_slot);

}  // namespace aula::io
