#include <fmt/core.h>

#include <array>

#include "cli/command.hpp"
#include "io/output_file.hpp"

namespace aula::cli {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 7> kExampleSheets{{
    {"week.csv", R"(Name,Days,From,To,Slot minutes,Notes
Example faculty,Mon-Thu,08:00,17:00,60,A synthetic example: change anything
,Fri,08:00,13:00,,Friday is shorter
)"},
    {"rooms.csv", R"(Room,Name,Seats,Type,Building
Hall,Main hall,120,classroom,North
A1,Room A1,45,classroom,North
Lab,Chemistry lab,30,lab,South
)"},
    {"teachers.csv", R"(Teacher,Name
T1,Mathematics teacher
T2,Physics teacher
T3,Chemistry teacher
T4,Writing teacher
)"},
    {"courses.csv",
     R"(Course,Name,Teachers,Students,Lectures,Room type,Priority,Fixed day,Fixed start,Fixed room,Notes
calculus,Calculus,T1,90,2+2+1,classroom,1,,,,Three lectures; their lengths are in slots
algebra,Linear algebra,T1,40,2+2,classroom,,,,,
mechanics,Mechanics,T2,90,2+2,classroom,1,,,,
optics,Optics,T2,28,3 or 2+1,classroom,,,,,Aula chooses how to split it
chemistry,General chemistry,T3,28,2,classroom,,,,,
chemistry,,,,3,lab,,,,,A further row adds lectures to the course
organic,Organic chemistry,T3,28,2+2,classroom,,,,,
writing,Scientific writing,T4,40,2,classroom,,Wed,10:00,,This one is fixed in time
history,History of science,T4,30,1+1,,,,,,Any type of room will do
)"},
    {"groups.csv", R"(Group,Name,Courses,Elective,Notes
physics1,"Physics, first year","calculus, algebra, mechanics, optics, writing",,These never overlap
physics1,,history,yes,An elective may overlap the others
chemistry1,"Chemistry, first year","calculus, mechanics, chemistry, organic, writing",,
)"},
    {"wishes.csv", R"(Teacher,Group,Course,Room,Days,From,To,Penalty,Notes
T1,,,,Fri,,,never,Blank times mean the whole day
T1,,,,,11:00,,2,Each slot taught then costs 2
T2,,,,"Mon, Wed",,12:00,5,
T3,,,,Tue-Thu,,10:00,never,
,,,Lab,Mon,,,never,
,,,,,12:00,13:00,10,Everybody would like lunch
,,,,,08:00,09:00,1,
)"},
    {"rules.csv", R"(Rule,Limit,Penalty,Groups,Teachers,Courses,Notes
DifferentDays,,required,,,,A course meets at most once a day
MaxDayLength,6,10,,,,With nobody named it covers every group
NoGaps,,3,,,,
NoElectiveOverlap,,5,,,,
MaxDays,3,required,,T3,,
)"},
}};

int run_init(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.text("FOLDER");
  for (const auto& [name, text] : kExampleSheets) {
    if (std::error_code ignored;
        std::filesystem::exists(std::filesystem::symlink_status(folder / name, ignored))) {
      throw Error((folder / name).string(), 0, "it exists already; choose a new folder");
    }
  }
  io::make_folder(folder);
  for (const auto& [name, text] : kExampleSheets) io::write_file(folder / name, text);
  fmt::print(
      "Wrote {0} example sheets to {1}. Edit them in a spreadsheet program, keeping them as CSV. "
      "Then:\n\n"
      "  aula solve {1} -o timetable.xml\n  aula export {1} timetable.xml -o timetable.html\n",
      kExampleSheets.size(), folder.string());
  return kSuccess;
}

}  // namespace

Command init_command() {
  return {"init", "Write a small working example as CSV sheets to edit", {"FOLDER"}, {}, run_init};
}

}  // namespace aula::cli
