#include "io/sheets/write/examples.hpp"

#include <array>
#include <span>

#include "io/sheets/files/csv.hpp"

namespace aula::io {
namespace {

using ExampleSheet = std::pair<const char*, const char*>;

constexpr auto kSmallExample = std::to_array<ExampleSheet>({
    {"week", R"(Name,Days,From,To,Slot minutes,Notes
Example faculty,Mon-Thu,08:00,17:00,60,A synthetic example: change anything
,Fri,08:00,13:00,,Friday is shorter
)"},
    {"rooms", R"(Room,Name,Seats,Type,Building
Hall,Main hall,120,classroom,North
A1,Room A1,45,classroom,North
Lab,Chemistry lab,30,lab,South
)"},
    {"teachers", R"(Teacher,Name
T1,Mathematics teacher
T2,Physics teacher
T3,Chemistry teacher
T4,Writing teacher
)"},
    {"courses",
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
    {"groups", R"(Group,Name,Courses,Elective,Notes
physics1,"Physics, first year","calculus, algebra, mechanics, optics, writing",,These never overlap
physics1,,history,yes,Students choose whether to take an elective
chemistry1,"Chemistry, first year","calculus, mechanics, chemistry, organic, writing",,
)"},
    {"wishes", R"(Teacher,Group,Course,Room,Days,From,To,Penalty,Notes
T1,,,,Fri,,,never,Blank times mean the whole day
T1,,,,,11:00,,2,Each slot taught then costs 2
T2,,,,"Mon, Wed",,12:00,5,
T3,,,,Tue-Thu,,10:00,never,
,,,Lab,Mon,,,never,
,,,,,12:00,13:00,10,Everybody would like lunch
,,,,,08:00,09:00,1,
)"},
    {"rules", R"(Rule,Limit,Penalty,Groups,Teachers,Courses,Notes
DifferentDays,,required,,,,A course meets at most once a day
MaxDayLength,6,10,,,,With nobody named it covers every group
NoGaps,,3,,,,
MaxDays,3,required,,T3,,
)"},
});

constexpr auto kFullExample = std::to_array<ExampleSheet>({
    {"week", R"(Days,From,To,Slot minutes,Break minutes,Weeks,Name,Notes
Mon-Fri,08:30,13:20,50,10,12,Example faculty,A synthetic example: change anything
Mon-Thu,13:30,16:20,50,10,,,Friday has no afternoon
)"},
    {"rooms", R"(Room,Name,Seats,Type,Features,Building
Hall,Main hall,120,classroom,projector,North
A1,Room A1,45,classroom,,North
Lab1,First lab,16,lab,,South
Lab2,Second lab,16,lab,,South
)"},
    {"teachers", R"(Teacher,Name,Max hours
T1,Mathematics teacher,8
T2,Physics teacher,
T3,Chemistry teacher,
T4,First assistant,
T5,Second assistant,
)"},
    {"courses",
     R"(Course,Name,Teachers,Lectures,Batches,Weeks,Room type,Features,Rooms,Tags,Fixed day,Fixed start,Notes
calculus,Calculus,T1,2+1,,,classroom,projector,,,,,Two lectures; their lengths are in periods
algebra,Linear algebra,T1 or T2,2x2,,,classroom,,,,,,Aula picks the teacher
mechanics,Mechanics,T2,2,,,classroom,,,,,,
mechanics,,T4 / T5,2,2,odd,lab,,,lab,,,Its lab: two batches with a teacher each
chemistry,General chemistry,T3,2,,,classroom,,,,,,
chemistry,,T4 / T5,3,2,every other week,lab,,,lab,,,Aula picks odd or even weeks
writing,Scientific writing,T3,1,,weeks 1-6,classroom,,,,Wed,10:30,This one is fixed in time
)"},
    {"groups", R"(Group,Name,Students,Courses,Elective,Section
physics1,"Physics, first year",30,"calculus, algebra, mechanics, writing",,
chemistry1,"Chemistry, first year",28,"calculus, chemistry, writing",,
)"},
    {"wishes", R"(Teacher,Group,Course,Tag,Room,Days,From,To,Penalty,Notes
T1,,,,,Fri,,,never,Blank times mean the whole day
T2,,,,,Mon-Wed,,,only,No other times
T3,,,,,,,13:00,prefer 2,Each period taught at another time costs 2
,,,lab,,,,10:30,never,No early labs
,,,,,,,09:20,1,Nobody likes the first period
)"},
    {"rules", R"(Rule,Limit,Penalty,Groups,Teachers,Courses,Days,From,To,Notes
lunch,1,required,,,,,11:30,14:20,With nobody named it binds every group
max hours a day,5,required,,,,,,,
no gaps,,3,,,,,,,Lunch is no gap
different days,,required,,,calculus,,,,
different days,,required,,,algebra,,,,
)"},
});

std::vector<WrittenSheet> as_sheets(std::span<const ExampleSheet> example) {
  std::vector<WrittenSheet> sheets;
  for (const auto& [name, text] : example) {
    WrittenSheet& sheet = sheets.emplace_back(WrittenSheet{name, {}});
    for (const Record& record : parse_csv(Source{name, text}, ',', kMostRows)) {
      std::vector<std::string>& row = sheet.rows.emplace_back();
      for (const Cell& cell : record.cells) row.push_back(cell.text);
      row.resize(sheet.rows.front().size());
    }
  }
  return sheets;
}

}  // namespace

std::vector<WrittenSheet> small_example() {
  return as_sheets(kSmallExample);
}

std::vector<WrittenSheet> full_example() {
  return as_sheets(kFullExample);
}

}  // namespace aula::io
