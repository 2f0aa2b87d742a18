#include "io/sheets/read/reader.hpp"

#include <algorithm>

#include "io/sheets/ask/course_list.hpp"
#include "io/sheets/ask/rows.hpp"
#include "io/sheets/ask/unknown_columns.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/read/enrolments.hpp"
#include "io/sheets/read/joint_classes.hpp"
#include "io/sheets/read/loads.hpp"
#include "io/sheets/read/patterns.hpp"
#include "io/sheets/read/time_columns.hpp"
#include "io/sheets/read/week_sheet.hpp"
#include "io/sheets/recipe/steps.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

/// The week sheet that "Mon-Fri 09:00-17:00 90 min; Sat 09:00-12:00" stands for.
Tab week_from_words(const std::string& source, const std::string& typed) {
  std::vector<std::vector<std::string>> rows{{"Days", "From", "To", "Slot minutes"}};
  for (std::string part : pieces(typed, {";"})) {
    std::string minutes = rows.size() == 1 ? "60" : "";
    if (cut_suffix(part, "min") || cut_suffix(part, "minutes")) {
      const std::size_t space = part.rfind(' ') + 1;
      minutes = part.substr(space);
      part = trimmed(part.substr(0, space));
      cut_suffix(part, ",");
    }
    const DaysAndHours time = split_days_and_hours(part);
    if (time.days.empty() || time.from.empty()) {
      throw Error(
          source, 0,
          "the week is " + io::quoted(typed) +
              ", but must be such as 'Mon-Fri 09:00-17:00' or 'Mon-Fri 09:00-18:00 90 min'");
    }
    rows.push_back({time.days, time.from, time.to, minutes});
  }
  return decode(source, csv_text(rows));
}

Step renaming(const std::string& sheet, const std::string& heading, const std::string& column) {
  return {.scope = sheet, .verb = Verb::Rename, .items = {{{heading, true}, column}}};
}

class BookReader {
 public:
  BookReader(const Book& book, Recipe recipe, const ReadOptions& options, Doubts& doubts)
      : book_(book), recipe_(std::move(recipe)), options_(options), doubts_(doubts) {}

  /// Nothing while a question is open.
  std::optional<Problem> run() {
    try {
      if (read_tables()) read_problem();
    } catch (const RecipeFault&) {
      throw;
    } catch (const Error&) {
      // It may come of a reading that is still in doubt.
      if (!doubts_.is_open()) throw;
    }
    return doubts_.is_open() ? std::nullopt : std::optional(std::move(reading_.problem));
  }

 private:
  std::vector<Warning>& warnings() { return reading_.problem.warnings; }

  /// Returns false if an open question leaves too little to read on.
  bool read_tables() {
    reading_.problem.file = book_.origin;
    tabs_ = choose_tabs(book_, recipe_, doubts_, warnings());
    if (!tabs_.sheets.contains("courses")) return false;
    choose_week();
    find_enrolments();
    add_renamings();
    for (const auto& [sheet, tabs] : tabs_.sheets) {
      around_.sheets.insert(sheet);
      reading_.sheets.emplace(sheet);
    }
    StepTaker taker(recipe_);
    bool is_readable = tabs_.sheets.contains("week") && read_table("week", taker);
    if (is_readable) read_hours();
    around_.day_names = reading_.problem.calendar.day_names;
    ask_of_other_tabs(tabs_, around_.day_names, doubts_, warnings());
    for (const SheetLayout& layout : sheet_layouts()) {
      if (layout.name == "week" || layout.name == "columns") continue;
      is_readable = read_table(layout.name, taker) && is_readable;
      if (layout.name == "rooms") note_room_words();
    }
    // Without one sheet, the next would be full of unknown ids.
    reading_.faults.raise();
    for (const Warning& warning : taker.check_all_taken()) warnings().push_back(warning);
    return is_readable;
  }

  void choose_week() {
    const std::string hours = options_.week.empty() ? recipe_.said(Verb::Hours) : options_.week;
    const std::string source = options_.week.empty() ? recipe_.name : "--week";
    const auto sheet = tabs_.sheets.find("week");
    if (hours.empty())
      return sheet == tabs_.sheets.end() ? ask_for_week(book_, tabs_, doubts_) : void();
    if (sheet != tabs_.sheets.end())
      throw Error(sheet->second.front()->name, 0,
                  "this sheet gives the week, so " + source + " may not");
    stated_week_ = week_from_words(source, hours);
    tabs_.sheets["week"] = {&stated_week_};
  }

  /// A sheet of groups that lists students is one of enrolments.
  void find_enrolments() {
    const auto groups = tabs_.sheets.find("groups");
    if (groups == tabs_.sheets.end() || tabs_.sheets.contains("enrolments") ||
        !lists_students(*groups->second.front()))
      return;
    tabs_.sheets["enrolments"] = std::move(tabs_.sheets.extract(groups).mapped());
  }

  /// What the options and the sheet of columns say comes before the recipe's own steps.
  void add_renamings() {
    std::vector<Step> steps;
    for (const std::string& typed : options_.columns) {
      const std::size_t sign = typed.rfind('=');
      if (sign == std::string::npos)
        throw Error("a column is given as " + io::quoted(typed) + ", but must be HEADING=COLUMN");
      steps.push_back(renaming("", typed.substr(0, sign), typed.substr(sign + 1)));
    }
    const Recipe none;
    StepTaker taker(none);
    read_table("columns", taker);
    for (const Row& row : tables_["columns"]) {
      const std::string sheet = lower_case(row.text("Sheet"));
      if (!sheet.empty() && !is_sheet_name(sheet))
        row.refuse("Sheet", "blank, or a sheet such as courses");
      steps.push_back(renaming(sheet, row.required("Heading"), row.required("Means")));
    }
    recipe_.steps.insert(recipe_.steps.begin(), steps.begin(), steps.end());
  }

  bool read_table(std::string_view sheet, StepTaker& taker) {
    const auto tabs = tabs_.sheets.find(sheet);
    bool is_readable = true;
    for (const Tab* tab : tabs == tabs_.sheets.end() ? std::vector<const Tab*>() : tabs->second) {
      if (sheet != "columns" && reading_.lines_before.try_emplace(tab, lines_).second) {
        reading_.problem.sheets.push_back({tab->name, lines_ + 1});
        lines_ += tab->last_line();
      }
      Grid grid(*tab, layout_of(sheet), recipe_, doubts_);
      taker.take_all(grid);
      if (!ask_of_unknown_columns(grid, recipe_, around_, warnings())) {
        is_readable = false;
        continue;
      }
      for (Row& row : rows_of(grid, around_.day_names, reading_.faults, warnings()))
        tables_[sheet].push_back(std::move(row));
    }
    return is_readable;
  }

  void read_hours() {
    reading_.faults.raise();
    if (tables_["week"].empty())
      throw Error(tabs_.sheets["week"].front()->name, 1,
                  "it needs a row such as: Mon-Fri, 08:00, 18:00, 60");
    reading_.week = read_week(tables_["week"], reading_.problem);
  }

  void note_room_words() {
    for (const Row& row : tables_["rooms"]) {
      for (const std::string_view column : {"Room", "Name", "Type"})
        around_.room_words.insert(case_folded(row.text(column)));
    }
  }

  void read_problem() {
    std::vector<Row>& courses = tables_["courses"];
    std::vector<Row>& groups = tables_["groups"];
    settle_decimal_commas(reading_, courses, groups);
    settle_electives(courses);
    settle_electives(groups);
    read_rooms(reading_, tables_["rooms"]);
    read_travel(reading_, tables_["travel"]);
    const std::vector<Row> loads = read_teachers(reading_, tables_["teachers"]);
    declare_groups(reading_, groups);
    settle_course_cells(reading_, courses, groups);
    settle_group_cells(reading_, courses);
    list_meetings(reading_, courses);
    settle_teacher_cells(reading_, courses);
    settle_room_cells(reading_, courses);
    settle_course_rows(reading_, courses, groups);
    read_courses(reading_, courses);
    read_groups(reading_, groups);
    settle_group_names(reading_, courses, groups);
    read_enrolments(reading_, tables_["enrolments"]);
    read_loads(reading_, courses);
    read_joint_classes(reading_, courses, tables_["rules"]);
    add_own_wishes(reading_, tables_["rooms"], "Room");
    add_own_wishes(reading_, tables_["teachers"], "Teacher");
    add_own_wishes(reading_, groups, "Group");
    read_wishes(reading_, tables_["wishes"]);
    tables_["rules"].insert(tables_["rules"].end(), loads.begin(), loads.end());
    read_student_rules(reading_, tables_["rules"]);
    read_rules(reading_, tables_["rules"]);
    count_in_periods(reading_);
    Problem& problem = reading_.problem;
    reading_.faults.attempt([&] { model::check(problem); });
    reading_.faults.raise();
    std::ranges::stable_sort(problem.warnings, {}, [&](const Warning& warning) {
      return std::pair(std::ranges::find(problem.sheets, warning.file, &Sheet::file), warning.line);
    });
  }

  const Book& book_;
  Recipe recipe_;
  const ReadOptions& options_;
  Doubts& doubts_;
  TabChoice tabs_;
  Tab stated_week_;
  Surroundings around_;
  std::map<std::string_view, std::vector<Row>> tables_;
  Reading reading_;
  int lines_ = 0;
};

}  // namespace

Problem read_book(const Book& book, const Recipe& recipe, const ReadOptions& options) {
  Doubts doubts(recipe);
  std::optional<Problem> problem = BookReader(book, recipe, options, doubts).run();
  if (!problem) throw OpenQuestions(doubts.questions(), recipe.name);
  return std::move(*problem);
}

std::vector<std::string> lines_for(Manner manner, const Book& book, const Source& recipe,
                                   const ReadOptions& options) {
  std::vector<std::string> lines;
  // Each answer may bring the reading to further doubts.
  while (true) {
    const Recipe so_far = parse_recipe({recipe.name, with_lines(recipe, lines)});
    Doubts doubts(so_far);
    std::exception_ptr fault;
    try {
      BookReader(book, so_far, options, doubts).run();
    } catch (const Error&) {
      fault = std::current_exception();
    }
    const std::size_t before = lines.size();
    for (const std::string& line : doubts.lines_for(manner)) {
      if (std::ranges::count(lines, line) == 0) lines.push_back(line);
    }
    if (lines.size() > before) continue;
    if (fault) std::rethrow_exception(fault);
    if (doubts.is_open()) throw OpenQuestions(doubts.questions(), recipe.name);
    return lines;
  }
}

}  // namespace aula::io
