// What sheets mean by hours, electives and rules between things, and what `check` says of it.

#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {
namespace {

/// Such as "optimal 3", or "infeasible".
std::string verdict_on(const std::string& week, const SheetTexts& texts) {
  const auto verdict = [&](bool as_workbook) {
    const std::string answer = answer_to(read_sheets(week, texts, as_workbook));
    return answer.substr(0, answer.find(':'));
  };
  CHECK(verdict(true) == verdict(false));
  return verdict(false);
}

std::string said_by(const std::vector<CheckReport::Statement>& statements) {
  std::string text;
  for (const CheckReport::Statement& statement : statements) text += statement.text + "\n";
  return text;
}

}  // namespace

TEST_CASE("a limit with a unit goes by the clock, breaks included", "[sheets]") {
  const std::string split_day =
      "Days|From|To|Slot minutes|Break minutes\nMon|08:00|09:50|50|10\nMon|15:00|16:50|50|10";
  const auto under = [](const std::string& week, const std::string& lectures,
                        const std::string& rule) {
    return verdict_on(week, {{"courses", "Course|Groups|Lectures\na|G|" + lectures},
                             {"rules", "Rule|Limit|From|To|Penalty\n" + rule + "|required"}});
  };
  CHECK(under(split_day, "2+2", "max day length|6h||") == "infeasible");
  CHECK(under(split_day, "2+2", "max day length|8h50||") == "optimal 0");
  CHECK(under(split_day, "2+2", "max day length|5||") == "optimal 0");
  CHECK(under(split_day, "2+2", "max hours a day|3h||") == "infeasible");
  CHECK(under(split_day, "2+2", "lunch|1h|12:00|14:00") == "optimal 0");
  CHECK(under("Mon|11:20|13:20|40", "1+1", "lunch|1h|11:20|13:20") == "infeasible");
  CHECK(under("Mon|11:20|13:20|40", "1", "lunch||11:20|13:20") == "optimal 0");
  CHECK(under("Mon|11:00|15:00|60", "1+1", "lunch|1h|12:30|13:30") == "optimal 0");
  CHECK(under("Mon|11:00|15:00|60", "1+1+1", "lunch|1h|12:30|13:30") == "infeasible");

  const std::string columns = "Days|From|To|Slot minutes|Break minutes|Hour minutes\n";
  CHECK(under(columns + "Mon|08:00|16:30|90|15|", "1+1+1+1", "max hours a day|6h||") ==
        "optimal 0");
  CHECK(under(columns + "Mon|08:00|16:30|90|15|", "1+1+1+1+1", "max hours a day|6h||") ==
        "infeasible");
  CHECK(under(columns + "Mon|08:00|16:30|90|15|45", "1", "lunch||11:00|14:00") == "optimal 0");
  CHECK(under(columns + "Mon|08:00|09:35|45|5|45\nMon|15:00|16:35|45|5|", "2+2",
              "max day length|6h||") == "infeasible");

  const auto rest = [](const std::string& hours) {
    return verdict_on("Mon-Tue|09:00|11:00|60",
                      {{"courses", "Course|Lectures\na|2+2"},
                       {"rules", "Rule|Limit|Penalty\nmin rest|" + hours + "|required"}});
  };
  CHECK(rest("22h") == "optimal 0");
  CHECK(rest("23h") == "infeasible");
}

TEST_CASE("a shorter lunch on one day frees nobody from lunch on the others", "[sheets]") {
  CHECK(verdict_on("Mon-Tue|12:00|14:00|30",
                   {{"courses", "Course|Groups|Lectures\na|G|4+2"},
                    {"rules",
                     "Rule|Limit|Groups|Days|From|To|Penalty\nlunch|1h|||12:00|14:00|required\n"
                     "lunch|30 min|G|Tue|12:00|14:00|required"}}) == "infeasible");
}

TEST_CASE("a large basket is no obstacle to a required rule on pairs of lectures", "[sheets]") {
  std::string courses = "Course|Groups|Lectures|Elective";
  for (int number = 0; number < 24; ++number)
    courses += "\nc" + std::to_string(number) + "|G|1|any 4";
  const auto with = [&](const std::string& hours) {
    return verdict_on("Mon-Thu|08:00|16:00|60",
                      {{"courses", courses},
                       {"rules", "Rule|Limit|Penalty\nmax day length|" + hours + "|required"}});
  };
  CHECK(with("6h") == "optimal 0");
  CHECK(with("5h") == "infeasible");
}

TEST_CASE("hours become periods in one way, which the week may state", "[sheets]") {
  const auto periods = [](const std::string& week) {
    const Problem problem =
        read_sheets("Days|From|To|Slot minutes|Break minutes|Hour minutes\nMon|" + week,
                    {{"courses", "Course|Lectures\na|3h+4h+5h+6h+7h"}});
    std::vector<int> lengths;
    for (const Lecture& lecture : problem.courses.at(0).lectures) lengths.push_back(lecture.length);
    return lengths;
  };
  CHECK(periods("08:00|17:50|50|10|") == std::vector{3, 4, 5, 6, 7});
  CHECK(periods("08:00|17:00|45||60") == std::vector{4, 6, 7, 8, 10});
  CHECK(periods("08:00|17:00|45||45") == std::vector{3, 4, 5, 6, 7});

  const Problem doubles =
      read_sheets("Days|From|To|Slot minutes|Hour minutes\nMon|08:00|17:00|90|45",
                  {{"courses", "Course|Groups|Hours|Length\na|G|4|2h"},
                   {"rules", "Rule|Limit|Penalty\nmax hours a day|6|1"}});
  CHECK(doubles.courses.at(0).lectures.size() == 2);
  CHECK(doubles.distributions.at(0).type == "MaxDayLoad(3)");
}

TEST_CASE("longest gap limits each gap, and max gaps their sum", "[sheets]") {
  const auto with = [](const std::string& rule) {
    return SheetTexts{
        {"courses", "Course|Groups|Lectures|Fixed start\na|G|1+1+1|08:00, 10:00, 12:00"},
        {"rules", "Rule|Limit|Penalty\n" + rule + "|1h|required"}};
  };
  const std::string week = "Mon|08:00|13:00|60";
  CHECK(verdict_on(week, with("longest gap")) == "optimal 0");
  CHECK(verdict_on(week, with("max gaps a day")) == "infeasible");
  CHECK(said_by(check_problem(read_sheets(week, with("max gaps a day"))).rules) ==
        "every group: gaps of at most 1 hour in all each day (required)\n");
}

TEST_CASE("electives keep clear of compulsory classes, and hide no gap", "[sheets]") {
  const auto with = [](const std::string& to, const std::string& elective,
                       const std::string& rule) {
    return verdict_on("Mon|09:00|" + to + "|60",
                      {{"courses", "Course|Lectures\ncore|2\nx|2\ny|2"},
                       {"groups", "Group|Courses|Elective\nG|core|\nG|x, y|" + elective},
                       {"rules", rule.empty() ? "" : "Rule|Limit|Penalty\n" + rule}});
  };
  CHECK(with("12:00", "yes", "") == "infeasible");
  CHECK(with("12:00", "yes", "no elective overlap||5") == "infeasible");
  CHECK(with("12:00", "yes", "electives may overlap||0") == "optimal 0");
  CHECK(with("12:00", "yes", "electives may overlap||5") == "optimal 15");
  CHECK(with("13:00", "yes", "no elective overlap||5") == "optimal 10");
  CHECK(with("15:00", "yes", "max hours a day|3|1") == "optimal 1");
  CHECK(with("14:00", "any 2", "") == "infeasible");
  CHECK(with("15:00", "any two of these 2", "max hours a day|3|1") == "optimal 3");
  CHECK(verdict_on(
            "Mon|09:00|15:00|60",
            {{"courses",
              "Course|Groups|Lectures|Fixed start|Elective\nc|G|1+1|09:00, 14:00|\nx|G|4||yes"},
             {"rules", "Rule|Penalty\nno gaps|3"}}) == "optimal 12");
}

TEST_CASE("baskets are told apart by row or by name, said back, and converted", "[sheets]") {
  const auto with = [](const std::string& groups) {
    return read_sheets("Mon|09:00|12:00|60",
                       {{"courses", "Course|Lectures\na|1\nb|1\nc|1\nd|1"},
                        {"groups", "Group|Courses|Elective|Basket\n" + groups}});
  };
  const std::string two = said_by(check_problem(with("G|a, b|any 1|\nG|c, d|any 1|")).rules);
  CHECK(two ==
        "group G: a student takes any 1 of a and b, and no choice has a clash\n"
        "group G: a student takes any 1 of c and d, and no choice has a clash\n");
  const Problem named = with("G|a|any 1|Arts\nG|c||Sport\nG|b|yes|arts\nG|d|1 of 2|Sport");
  CHECK(said_by(check_problem(named).rules) == two);
  CHECK(with("G|a|any 2|\nG|b|any 2|\nG|c|any 2|").groups.at(0).baskets.size() == 1);
  CHECK(contains(message_of<Error>([&] { with("G|a, b, c|any 2 of 4|"); }),
                 "groups.csv:2: 'any 2 of 4' is said of 3 courses"));
  CHECK(contains(message_of<Error>([&] { with("G|a, b|any 3|"); }), "cannot take 3 of the 2"));
  const Scratch scratch;
  write_sheets(named, scratch / "again");
  CHECK(said_by(check_problem(read_problem(scratch / "again")).rules) == two);
}

TEST_CASE("a rule keeps apart only what can meet, and says between whom", "[sheets]") {
  CHECK(verdict_on("Mon|09:00|10:00|60",
                   {{"courses", "Course|Lectures|Weeks\na|1|odd\nb|1|even"},
                    {"rules",
                     "Rule|Penalty|Courses\nno overlap|required|a, b\n"
                     "different days|required|a, b\nsame time|required|a, b"}}) == "optimal 0");
  const auto tags = [](const std::string& together) {
    return SheetTexts{{"courses", "Course|Lectures|Tags\na|1|x\nb|1|x\nc|1|y"},
                      {"rules", "Rule|Penalty|Tags|Together\nno overlap|1|x, y|" + together}};
  };
  const std::string week = "Mon|09:00|10:00|60";
  CHECK(verdict_on(week, tags("no")) == "optimal 1");
  CHECK(verdict_on(week, tags("between")) == "optimal 2");
  CHECK(verdict_on(week, tags("yes")) == "optimal 3");
  CHECK(contains(said_by(check_problem(read_sheets(week, tags("no"))).rules),
                 "each alone: for each two of its lectures: never at the same time"));
  CHECK(contains(said_by(check_problem(read_sheets(week, tags("between"))).rules),
                 "between x, y: never at the same time"));
}

TEST_CASE("check names the rule that binds nothing, and the wish behind an overload", "[sheets]") {
  const CheckReport idle = check_problem(read_sheets(
      "Mon|09:00|12:00|60", {{"courses", "Course|Lectures\na|1\nb|1"},
                             {"rules", "Rule|Penalty|Courses\ndouble lectures|1|a, b"}}));
  CHECK(contains(said_by(idle.idle), "but it takes two lectures to break it"));

  const CheckReport full = check_problem(
      read_sheets("Mon-Tue|09:00|13:00|60",
                  {{"courses", "Course|Groups|Lectures|Batches|Weeks\na|G|2+2||\nb|G|1|2|odd"},
                   {"rooms", "Room\nR"},
                   {"rules", "Rule|Limit|Penalty\nmax hours a day|3|required"},
                   {"wishes", "Group|Days|Penalty\nG|Tue|never"}}));
  REQUIRE(full.overloads.size() == 1);
  CHECK(contains(full.overloads[0].text, "has 5 slots to attend and 3 available"));
  CHECK(contains(full.overloads[0].text, "(wishes.csv:2)"));
}

}  // namespace aula::test
