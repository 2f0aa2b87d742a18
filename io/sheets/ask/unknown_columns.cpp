#include "io/sheets/ask/unknown_columns.hpp"

#include <algorithm>

#include "io/sheets/ask/column_signs.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

class ColumnAsker {
 public:
  ColumnAsker(const Grid& grid, const Surroundings& around)
      : grid_(grid), around_(around), columns_(grid.columns()), gaps_(grid, around) {}

  bool run(const Recipe& recipe, std::vector<Warning>& warnings) {
    std::vector<std::size_t> days;
    std::vector<std::size_t> unknown;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      const GridHeading& heading = grid_.headings[at];
      if (is_day_heading(grid_, at, around_.day_names)) {
        days.push_back(at);
      } else if (gaps_.is_half_a_time(at) || (columns_[at].empty() && !heading.is_used)) {
        if (heading.said != nullptr) refuse_name(recipe, heading);
        unknown.push_back(at);
      }
    }
    if (!days.empty() && grid_.sheet == "courses") ask_of_meetings(days);
    std::vector<std::string> ignored;
    for (const std::size_t at : unknown) {
      const Sample sample = sample_of(grid_, at);
      if (ask_of(at, sample)) continue;
      if (!grid_.headings[at].text.empty()) {
        ignored.push_back(io::quoted(grid_.headings[at].text));
      } else if (sample.first != nullptr) {
        warnings.push_back(grid_.place(*sample.first, at));
        warnings.back().cause += "Aula ignores " + io::quoted(sample.values.front()) +
                                 " and the rest of this column, which has no heading";
      }
    }
    if (gaps_.lacks_key() && !is_asked_) {
      throw Error(
          grid_.tab->name, std::max(grid_.header_line, 1),
          "no column is called " + std::string(gaps_.key()) + "; the columns are " + all_names());
    }
    if (!ignored.empty()) {
      warnings.push_back(
          {grid_.tab->name, grid_.header_line,
           "Aula ignores the unknown " + std::string(ignored.size() == 1 ? "column " : "columns ") +
               model::joined(ignored) + ". A recipe can say what a heading means, as in '" +
               std::string(grid_.sheet) + ": rename HEADING = Notes'"});
    }
    return !is_blocked_ && !(is_asked_ && gaps_.is_foreign());
  }

 private:
  [[nodiscard]] std::string all_names() const {
    return model::joined({grid_.known.names().begin(), grid_.known.names().end()});
  }

  [[noreturn]] void refuse_name(const Recipe& recipe, const GridHeading& heading) const {
    const std::string hint = model::suggestion(heading.text, grid_.known.names());
    recipe.fail(*heading.said, io::quoted(heading.text) + " is no column of " +
                                   std::string(grid_.sheet) +
                                   (hint.empty() ? ", and no later step uses it; the columns are " +
                                                       all_names() + " and Notes"
                                                 : hint));
  }

  [[nodiscard]] std::string renaming(std::size_t at, std::string_view column) const {
    return recipe_line(grid_.sheet, {},
                       "rename " + recipe_word(grid_.name_of(at)) + " = " + std::string(column));
  }

  /// Returns whether it has asked.
  bool ask_of(std::size_t at, const Sample& sample) {
    const GridHeading& heading = grid_.headings[at];
    if (sample.values.empty() || heads_remarks(heading.text)) return false;
    if (heading.is_spilled) {
      throw Error(grid_.tab->name, sample.first->line,
                  io::quoted(sample.values.front()) +
                      " is in a column without a heading. If a cell "
                      "before it has a comma, put that cell in quotation marks");
    }
    ColumnNames names = gaps_.likely_columns(at, sample);
    const bool is_term = grid_.sheet == "courses" && holds_terms(heading.text, sample);
    std::vector<Question::Answer> answers = other_steps(at, sample);
    if (names.empty() && answers.empty() && !is_term && !gaps_.is_in_question(at, sample))
      return false;
    for (std::size_t value = 0; is_term && value < std::min<std::size_t>(sample.values.size(), 12);
         ++value) {
      const std::string term = grid_.meant(row_with(at, sample.values[value]), at, "").text;
      answers.push_back(
          {"the term; only " + io::quoted(term) + " is to be timetabled",
           recipe_line(grid_.sheet, {grid_.name_of(at)}, "keep " + recipe_word(term))});
    }
    if (is_term) names = {"Groups"};
    for (const std::string_view name : names)
      answers.push_back({std::string(name), renaming(at, name)});
    add_ways_to_cut(at, sample, answers);
    add_days(at, sample, answers);
    answers.push_back(
        {is_asked_ ? "another of Aula's columns"
                   : "another column: " + all_names() +
                         (grid_.sheet == "week" || grid_.sheet == "rules" ? "" : ", or a day"),
         renaming(at, "...")});
    answers.push_back({"nothing that Aula needs", renaming(at, kNotes)});
    if (gaps_.lacks_key() && !is_asked_ && grid_.header_line > 0) {
      answers.push_back(
          {"it is no heading, and the tab has none", recipe_line(grid_.sheet, {}, "header none")});
      answers.push_back({"it is no heading; they are in the row with this number",
                         recipe_line(grid_.sheet, {}, "header ...")});
    }
    is_blocked_ = is_blocked_ || is_term;
    ask(at,
        (heading.text.empty() ? "column " + heading.letter + " has no heading"
                              : "Aula does not know the column " + io::quoted(heading.text)) +
            ". It holds " + some_of(sample) + ". What is it?",
        answers, renaming(at, kNotes));
    return true;
  }

  /// For rows that are cancelled, and for a further kind of lecture beside Lectures.
  [[nodiscard]] std::vector<Question::Answer> other_steps(std::size_t at,
                                                          const Sample& sample) const {
    std::vector<Question::Answer> answers;
    if (grid_.sheet != "courses") return answers;
    for (const std::string& value : sample.values) {
      if (!is_one_of(value, {"cancelled", "canceled", "notoffered", "withdrawn", "inactive"}))
        continue;
      answers.push_back(
          {"rows that say " + io::quoted(value) + " are not held",
           recipe_line(grid_.sheet, {grid_.name_of(at)}, "drop " + recipe_word(value))});
    }
    if (!gaps_.lacks({"Lectures"}) && gaps_.lacks({"Hours"}) && sample.mostly(is_amount) &&
        heads_teaching(grid_.headings[at].text)) {
      answers.push_back(
          {"hours of another kind, and Lectures is hours too",
           "courses: rename Lectures = Hours, " + recipe_word(grid_.name_of(at)) + " = Hours"});
    }
    return answers;
  }

  [[nodiscard]] const GridRow& row_with(std::size_t at, const std::string& text) const {
    return *std::ranges::find_if(grid_.rows,
                                 [&](const GridRow& row) { return row.cells[at].text == text; });
  }

  void add_ways_to_cut(std::size_t at, const Sample& sample,
                       std::vector<Question::Answer>& answers) const {
    const auto has_hours = [](const std::string& text) {
      return !split_days_and_hours(text).from.empty();
    };
    if (grid_.sheet != "courses" || !gaps_.lacks({"Start"}) || !sample.mostly(has_hours)) return;
    const bool has_day = !split_days_and_hours(sample.values.front()).days.empty();
    if (!has_day && gaps_.lacks({"Day"})) return;
    answers.push_back({"when it was held last time",
                       recipe_line(grid_.sheet, {grid_.name_of(at)},
                                   has_day ? "cut {Day} {Start}-{End}" : "cut {Start}-{End}")});
  }

  /// Its heading may be a day's name in another language than the week's.
  void add_days(std::size_t at, const Sample& sample,
                std::vector<Question::Answer>& answers) const {
    const auto is_meeting = [&](const std::string& text) {
      const std::string plain = with_plain_digits(text);
      return plain.front() >= '0' && plain.front() <= '9' &&
             plain.find_first_of(",(:") != std::string::npos;
    };
    if (grid_.sheet == "week" || around_.day_names.size() > 7 || !sample.mostly(is_meeting)) return;
    for (const std::string& day : around_.day_names)
      answers.push_back({"the times on " + day, renaming(at, recipe_word(day))});
  }

  void ask_of_meetings(const std::vector<std::size_t>& days) {
    std::vector<std::string> names;
    std::vector<std::string> ignoring;
    Sample sample;
    for (const std::size_t at : days) {
      names.push_back(grid_.name_of(at));
      ignoring.push_back(recipe_word(names.back()) + " = Notes");
      const Sample own = sample_of(grid_, at);
      sample.values.insert(sample.values.end(), own.values.begin(), own.values.end());
    }
    if (sample.values.empty()) return;
    const bool has_rooms =
        std::ranges::any_of(sample.values, [](auto& text) { return text.ends_with(')'); });
    const auto stacked = [&](const std::string& parts) {
      return recipe_line(grid_.sheet, names, "stack Day, Meeting") + "\n" +
             recipe_line(grid_.sheet, {"Meeting"},
                         "cut " + parts + (has_rooms ? " ({Rooms})" : ""));
    };
    const std::string rooms = has_rooms ? ", and the room" : "";
    const std::string notes = recipe_line(grid_.sheet, {}, "rename " + model::joined(ignoring));
    is_blocked_ = true;
    ask(days.front(),
        "there is a column for each day, with cells such as " + some_of(sample) +
            ". What are they?",
        {{"the numbers of the periods" + rooms, stacked("{Period numbers}")},
         {"from when to when" + rooms, stacked("{Start}-{End}")},
         {"nothing that Aula needs", notes}},
        notes);
  }

  void ask(std::size_t at, const std::string& text, std::vector<Question::Answer> answers,
           const std::string& former) {
    const GridHeading& heading = grid_.headings[at];
    const bool has_cell = grid_.tab->records && grid_.header_line > 0 && !heading.letter.empty();
    const std::string cell =
        has_cell ? "cell " + heading.letter + std::to_string(grid_.header_line) + ": " : "";
    is_asked_ = true;
    grid_.doubts->ask(std::string(grid_.sheet) + "\ncolumn " + grid_.name_of(at),
                      {grid_.tab->name, grid_.header_line, cell + text}, std::move(answers),
                      former);
  }

  const Grid& grid_;
  const Surroundings& around_;
  ColumnNames columns_;
  ColumnGaps gaps_;
  bool is_asked_ = false;
  bool is_blocked_ = false;
};

}  // namespace

bool ask_of_unknown_columns(const Grid& grid, const Recipe& recipe, const Surroundings& around,
                            std::vector<Warning>& warnings) {
  return ColumnAsker(grid, around).run(recipe, warnings);
}

}  // namespace aula::io
