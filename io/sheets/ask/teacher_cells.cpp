// Where one teacher's name ends and the next begins.

#include <algorithm>

#include "io/sheets/ask/course_list.hpp"

namespace aula::io {
namespace {

/// Between these, only a comma leaves a doubt.
std::vector<std::string> runs_of(const std::string& text) {
  return pieces(text, {"\n", " and ", "&", "+", "/", " or ", "|"});
}

bool has_digit(const std::string& text) {
  return text.find_first_of("0123456789") != std::string::npos;
}

/// Such as "Lee, J. K."
bool ends_in_initials(const std::vector<std::string>& names) {
  const auto is_initials = [](const std::string& name) {
    return std::ranges::all_of(pieces(name, {".", " ", "-"}),
                               [](const std::string& word) { return word.size() == 1; });
  };
  return names.size() == 2 && is_initials(names[1]) && !is_initials(names[0]);
}

class TeacherCells {
 public:
  TeacherCells(Reading& reading, const std::vector<Row>& rows) : reading_(reading) {
    std::vector<std::string> runs;
    for (const Row& row : rows) {
      if (row.text("Teachers").find(';') != std::string::npos) continue;
      for (std::string& run : runs_of(row.text("Teachers"))) runs.push_back(std::move(run));
    }
    for (const std::string& run : runs) {
      if (run.find(',') == std::string::npos) alone_.insert(case_folded(run));
    }
    const auto has_lone_word = [&](const std::string& run) {
      return may_be_one_teacher(run) && std::ranges::any_of(pieces(run, {","}), [](auto& name) {
               return name.find(' ') == std::string::npos;
             });
    };
    // Whole names between commas are a list, unless the column shows the other habit.
    has_commas_in_names_ =
        std::ranges::any_of(runs, has_lone_word) || (alone_.empty() && runs.size() > 2);
  }

  /// Leaves names between semicolons, or one choice.
  void settle_names(Row& row, bool has_batches) {
    for (const std::string& run : runs_of(row.text("Teachers"))) settle_joint_name(row, run);
    if (row.text("Teachers").find(';') != std::string::npos ||
        is_one_of(row.text("Teachers"), {"n/a"}))
      return;
    if (runs_of(row.text("Teachers")).size() == 1 &&
        row.text("Teachers").find(',') == std::string::npos)
      return;
    std::vector<std::string> parts;
    for (std::string line : pieces(row.text("Teachers"), {"\n"})) {
      const bool has_slash = line.find('/') != std::string::npos;
      const Doubt slash{.topic = Topic::SlashInTeachers,
                        .text = row.cited("Teachers") + " has a slash. Who teaches?",
                        .subject = line,
                        .is_habit = true};
      if (has_slash && !has_batches && row.settle("Teachers", slash).is("choice"))
        line = replaced(line, "/", " or ");
      std::vector<std::string> names;
      for (const std::string& run : runs_of(line)) {
        const bool is_one = is_one_name(row, run);
        if (is_one) reading_.find_or_enrol(reading_.teachers, row, "Teachers", run);
        for (const std::string& name : is_one ? std::vector{run} : pieces(run, {","}))
          names.push_back(name);
      }
      const bool stays = (has_slash && has_batches) || pieces(line, {" or ", "|"}).size() > 1;
      parts.push_back(stays ? line : model::joined(names, "; "));
    }
    row.set("Teachers", model::joined(parts, "; "));
  }

 private:
  /// Such as "Ana Ruiz y Luis Paz".
  void settle_joint_name(Row& row, const std::string& run) const {
    constexpr std::size_t kLongestRun = 200;
    for (const Token& token : tokens_of(run.size() > kLongestRun ? "" : run)) {
      const std::string mark = run.substr(token.begin, token.end - token.begin);
      const bool is_joiner = is_one_of(mark, {"y", "e", "et", "und", "dan", "en", "och", "\u0648",
                                              "\u3001", "\u060C"}) ||
                             mark == "\uFF0C";
      const std::string left = case_folded(run.substr(0, token.begin));
      const std::string right = case_folded(run.substr(token.end));
      const int known =
          static_cast<int>(alone_.contains(left)) + static_cast<int>(alone_.contains(right));
      const bool is_sign = is_joiner && static_cast<unsigned char>(mark.front()) >= 0x80;
      if (left.empty() || right.empty() || mark == "," || mark == ";" ||
          known < (is_sign     ? 0
                   : is_joiner ? 1
                               : 2))
        continue;
      const Chosen chosen = row.settle(
          "Teachers", {.topic = Topic::TwoTeachers,
                       .text = io::quoted(run) + " under Teachers may be two names. Who is it?",
                       .subject = run,
                       .steps = {{"several teachers, who all attend",
                                  "courses [Teachers]: separate " + recipe_word(mark)}},
                       .kind = mark});
      if (chosen.is_open()) row.set("Teachers", "none");
      return;
    }
  }

  [[nodiscard]] bool may_be_one_teacher(const std::string& run) const {
    const std::vector<std::string> names = pieces(run, {","});
    return names.size() > 1 && !has_digit(run) && !ends_in_initials(names) &&
           !std::ranges::all_of(names,
                                [&](auto& name) { return alone_.contains(case_folded(name)); });
  }

  [[nodiscard]] bool is_one_name(const Row& row, const std::string& run) const {
    if (ends_in_initials(pieces(run, {","}))) return true;
    if (!may_be_one_teacher(run)) return false;
    const Doubt doubt{.topic = Topic::CommaInTeachers,
                      .text = io::quoted(run) + " under Teachers has a comma. Who is it?",
                      .subject = run,
                      .plain = has_commas_in_names_ ? "" : "list",
                      .is_habit = true};
    return row.settle("Teachers", doubt).is("one name");
  }

  Reading& reading_;
  std::set<std::string> alone_;
  bool has_commas_in_names_ = false;
};

void settle_placeholder(const Reading& reading, Row& row) {
  const std::string& text = row.text("Teachers");
  if (is_one_of(replaced(text, ".", ""), {"staff", "nn", "vacant", "unassigned", "tobeannounced",
                                          "porasignar", "adefinir"}) &&
      !reading.teachers.knows(text) &&
      row.settle("Teachers", {Topic::TeacherWord, "", text, "nobody"}).is("nobody"))
    row.set("Teachers", "none");
}

/// A list that begins with its teachers may name each in their first row only.
void settle_blank_teachers(const std::vector<Row>& rows) {
  const Row* above = nullptr;
  std::set<std::string> taught;
  for (const Row& row : rows) {
    if (row.has("Teachers")) {
      const Row::Value* const course = row.values().under("Course");
      above = course != nullptr && row.values().under("Teachers")->position < course->position
                  ? &row
                  : nullptr;
      if (above != nullptr) taught.insert(row.text("Course"));
    } else if (above != nullptr && !taught.contains(row.text("Course"))) {
      (void)row.settle(
          "Teachers",
          {.topic = Topic::NoTeacher,
           .text = io::quoted(row.text("Course")) + " has nothing under Teachers, and line " +
                   std::to_string(above->line()) + " has " + io::quoted(above->text("Teachers")) +
                   ". Who teaches it?",
           .subject = row.text("Course"),
           .steps = {{"the teacher above", "courses [Teachers]: fill down"}}});
    }
  }
}

}  // namespace

void settle_teacher_cells(Reading& reading, std::vector<Row>& rows) {
  settle_blank_teachers(rows);
  TeacherCells cells(reading, rows);
  for (Row& row : rows) {
    settle_placeholder(reading, row);
    if (!row.has("Teachers")) continue;
    const int batches = parse_whole_number(row.text("Batches")).value_or(1);
    const std::string typed = row.text("Teachers");
    const std::string cited = row.cited("Teachers");
    if (!reading.sheets.contains("teachers"))
      reading.faults.attempt([&] { cells.settle_names(row, batches > 1); });
    if (batches < 2 || pieces(typed, {" and ", "/", " or ", "|"}).size() > 1) continue;
    const std::vector<std::string> names = reading.teachers.items(row.text("Teachers"));
    if (std::ssize(names) == batches &&
        row.settle("Teachers",
                   {Topic::TeachersOfBatches,
                    cited + " has as many teachers as there are batches. Who teaches which?",
                    row.text("Course")})
            .is("one each"))
      row.set("Teachers", model::joined(names, " / "));
  }
}

}  // namespace aula::io
