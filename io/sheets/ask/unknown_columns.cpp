#include "io/sheets/ask/unknown_columns.hpp"

#include <algorithm>

#include "io/sheets/ask/column_signs.hpp"
#include "io/sheets/cells/likeness.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

using Names = std::vector<std::string_view>;

std::string without_number(const std::string& heading) {
  std::string key = simplified(heading);
  std::erase_if(key, [](char c) { return c >= '0' && c <= '9'; });
  return heading_key(key);
}

class ColumnAsker {
 public:
  ColumnAsker(const Grid& grid, const Surroundings& around)
      : grid_(grid), around_(around), columns_(grid.columns()) {}

  bool run(const Recipe& recipe, std::vector<Warning>& warnings) {
    std::vector<std::size_t> days;
    std::vector<std::size_t> unknown;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      const GridHeading& heading = grid_.headings[at];
      if (is_day_heading(grid_, at, around_.day_names)) {
        days.push_back(at);
      } else if (is_half_a_time(at) || (columns_[at].empty() && !heading.is_used)) {
        if (heading.said != nullptr) refuse_name(recipe, heading);
        unknown.push_back(at);
      }
    }
    has_days_ = !days.empty();
    if (has_days_ && grid_.sheet == "courses") ask_of_meetings(days);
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
    if (lacks_key() && !is_asked_) {
      throw Error(grid_.tab->name, std::max(grid_.header_line, 1),
                  "no column is called " + std::string(key()) + "; the columns are " + all_names());
    }
    if (!ignored.empty()) {
      warnings.push_back(
          {grid_.tab->name, grid_.header_line,
           "Aula ignores the unknown " + std::string(ignored.size() == 1 ? "column " : "columns ") +
               model::joined(ignored) + ". A recipe can say what a heading means, as in '" +
               std::string(grid_.sheet) + ": rename HEADING = Notes'"});
    }
    return !is_blocked_ && !(is_asked_ && is_foreign());
  }

 private:
  [[nodiscard]] std::string_view key() const { return grid_.known.names().front(); }

  [[nodiscard]] std::string all_names() const {
    return model::joined({grid_.known.names().begin(), grid_.known.names().end()});
  }

  [[nodiscard]] bool lacks(const Names& names) const {
    return std::ranges::find_first_of(columns_, names) == columns_.end();
  }

  [[nodiscard]] bool lacks_key() const {
    return lacks({key(), "Name"}) &&
           (grid_.sheet != "wishes" ||
            (!has_days_ && lacks({"Required", "Available", "Unavailable", "Preferred"})));
  }

  [[nodiscard]] bool lacks_lengths() const {
    return grid_.sheet == "courses" &&
           lacks({"Lectures", "Number of lectures", "Hours", "Length", "Slots", "End",
                  "Period numbers"}) &&
           !has_days_;
  }

  /// Then no heading can be passed over for being unknown.
  [[nodiscard]] bool is_foreign() const { return lacks_key() || lacks_lengths(); }

  /// Then it was foreign before the first answer, and its other columns are still in question.
  [[nodiscard]] bool is_named_by_recipe() const {
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      const Step* const said = grid_.headings[at].said;
      if (said != nullptr && said->line > 0 && said->verb == Verb::Rename &&
          (columns_[at] == key() || columns_[at] == "Hours" ||
           columns_[at] == "Number of lectures"))
        return true;
    }
    return false;
  }

  /// More teachers, groups or hours than the list has under those headings, such as an assistant.
  [[nodiscard]] std::string_view further_column(const std::string& heading,
                                                const Sample& sample) const {
    if (grid_.sheet != "courses" || heads_bookkeeping(heading) ||
        has_word(heading, {"total", "id", "code", "max"}))
      return "";
    if (sample.mostly(is_amount))
      return has_word(heading,
                      {"hour", "hr", "lab", "tutorial", "practical", "seminar", "exercise"}) &&
                     !lacks({"Hours"})
                 ? "Hours"
                 : "";
    if (has_word(heading,
                 {"teacher", "coteacher", "lecturer", "instructor", "assistant", "tutor", "ta"}))
      return "Teachers";
    for (const std::string_view column : {"Teachers", "Groups"}) {
      const std::size_t other = std::ranges::find(columns_, column) - columns_.begin();
      const auto is_there = [&](const std::string& value) {
        return std::ranges::any_of(
            grid_.rows, [&](const GridRow& row) { return row.cells[other].text == value; });
      };
      if (other < columns_.size() && sample.mostly(is_there)) return column;
    }
    return "";
  }

  /// A day without its hours, or hours without their day, may be a wish as well as a pin.
  [[nodiscard]] bool is_half_a_time(std::size_t at) const {
    if (grid_.sheet != "courses" || grid_.headings[at].said != nullptr) return false;
    return columns_[at] == "Day"
               ? lacks({"Start", "Period numbers"})
               : (columns_[at] == "Start" || columns_[at] == "End") && lacks({"Day"});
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

  /// By its heading: a slip, or a second column of a kind, such as "Teacher 2".
  [[nodiscard]] std::string_view like_column(std::size_t at) const {
    const std::string& heading = grid_.headings[at].text;
    if (heading.empty() || is_half_a_time(at)) return "";
    if (const auto twin = grid_.known.first_meaning(heading); !twin.empty()) return twin;
    for (std::size_t other = 0; other < columns_.size(); ++other) {
      if (adds_up(columns_[other]) &&
          without_number(grid_.headings[other].own) == without_number(heading))
        return columns_[other];
    }
    const std::string_view numbered = grid_.known.first_meaning(without_number(heading));
    if (adds_up(numbered)) return numbered;
    for (const std::string_view name : grid_.known.names()) {
      if (heading.size() > 3 && lacks({name}) &&
          differ_by_typo(heading_key(heading), heading_key(name)))
        return name;
    }
    return "";
  }

  /// What is missing, and could be written as these values are.
  [[nodiscard]] Names missing_columns(const std::string& heading, const Sample& sample) const {
    Names found;
    const auto offer = [&](bool is_fair, const Names& names) {
      for (const std::string_view name : names) {
        if (is_fair && lacks({name}) && std::ranges::count(grid_.known.names(), name) > 0 &&
            std::ranges::count(found, name) == 0)
          found.push_back(name);
      }
    };
    const bool are_amounts = sample.mostly(is_amount);
    offer(sample.mostly(
              [&](const std::string& text) { return tells_of_time(text, around_.day_names); }),
          {"Days", "From", "To", "Unavailable", "Available", "Preferred", "Fixed day"});
    if (!found.empty()) return found;
    offer(lacks_key(), {key()});
    offer(lacks_key() && !are_amounts, {"Name"});
    if (is_named_by_recipe() && are_amounts && grid_.sheet == "courses" && !lacks({"Hours"}) &&
        !heads_bookkeeping(heading))
      found.emplace_back("Hours");
    offer(lacks_lengths() && are_amounts, {"Hours", "Number of lectures"});
    if (heads_bookkeeping(heading)) return found;
    const auto is_room = [&](const std::string& text) {
      const bool is_code =
          !is_amount(text) && text.find_first_of("0123456789") != std::string::npos;
      return around_.sheets.contains("rooms") ? around_.room_words.contains(case_folded(text))
                                              : is_code;
    };
    if (grid_.sheet == "courses") {
      offer(!are_amounts, {"Teachers"});
      offer(!around_.sheets.contains("groups") && !around_.sheets.contains("enrolments"),
            {"Groups"});
      offer(sample.mostly(is_room) && lacks({"Rooms", "Room type"}), {"Rooms", "Room type"});
      offer(are_amounts && lacks_key(), {"Students"});
    } else if (grid_.sheet == "wishes") {
      offer(lacks({"Teacher", "Group", "Course", "Tag", "Room"}),
            {"Teacher", "Group", "Course", "Room"});
      offer(lacks({"Days", "From", "To", "Period numbers"}) && !has_days_, {"Days", "From", "To"});
    } else if (grid_.sheet == "rules") {
      offer(lacks({"Groups", "Teachers", "Courses", "Tags"}), {"Groups", "Teachers", "Courses"});
      offer(are_amounts, {"Limit", "Penalty"});
    } else {
      offer(are_amounts, {"Seats", "From", "To", "Slot minutes", "Minutes"});
      offer(are_amounts && lacks_key(), {"Students", "Max hours", "Max hours a day"});
      offer(!are_amounts, {"Courses"});
    }
    return found;
  }

  /// Such as a year, beside groups that are called A and B in every year.
  [[nodiscard]] bool tells_groups_apart(std::size_t at) const {
    const std::size_t groups = std::ranges::find(columns_, "Groups") - columns_.begin();
    if (grid_.sheet != "courses" || groups == columns_.size() ||
        !has_word(grid_.headings[at].text,
                  {"year", "level", "grade", "programme", "program", "degree", "major"}))
      return false;
    std::map<std::string, std::string> beside;
    return std::ranges::any_of(grid_.rows, [&](const GridRow& row) {
      const std::string& own = row.cells[at].text;
      return !own.empty() && beside.try_emplace(row.cells[groups].text, own).first->second != own;
    });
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
    const bool is_prose = sample.mostly(is_sentence) && !is_foreign();
    const bool is_aside = heading.text.empty() && grid_.header_line > 0 &&
                          2 * sample.values.size() <= grid_.rows.size() + 1 && !is_foreign();
    Names names = is_prose || is_aside ? Names() : missing_columns(heading.text, sample);
    if (const std::string_view like = like_column(at); !like.empty()) names = {like};
    if (const std::string_view more = further_column(heading.text, sample);
        !more.empty() && std::ranges::count(names, more) == 0)
      names.insert(names.begin(), more);
    if (tells_groups_apart(at)) names = {"Groups"};
    const bool is_term = grid_.sheet == "courses" && holds_terms(heading.text, sample);
    const bool is_open = lacks_key() || ((is_foreign() || is_named_by_recipe()) && !is_prose &&
                                         !is_aside && !heads_bookkeeping(heading.text));
    if (names.empty() && !is_term && !is_open && !is_half_a_time(at)) return false;
    std::vector<Question::Answer> answers;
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
    if (lacks_key() && !is_asked_ && grid_.header_line > 0) {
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

  [[nodiscard]] const GridRow& row_with(std::size_t at, const std::string& text) const {
    return *std::ranges::find_if(grid_.rows,
                                 [&](const GridRow& row) { return row.cells[at].text == text; });
  }

  void add_ways_to_cut(std::size_t at, const Sample& sample,
                       std::vector<Question::Answer>& answers) const {
    const auto has_hours = [](const std::string& text) {
      return !split_days_and_hours(text).from.empty();
    };
    if (grid_.sheet != "courses" || !lacks({"Start"}) || !sample.mostly(has_hours)) return;
    const bool has_day = !split_days_and_hours(sample.values.front()).days.empty();
    if (!has_day && lacks({"Day"})) return;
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
  Names columns_;
  bool has_days_ = false;
  bool is_asked_ = false;
  bool is_blocked_ = false;
};

}  // namespace

bool is_day_heading(const Grid& grid, std::size_t at, const std::vector<std::string>& day_names) {
  const std::string& text = grid.headings[at].text;
  return !grid.known.first_meaning("Available").empty() && !grid.headings[at].is_used &&
         (find_day(day_names, text) || parse_weekday(text));
}

bool ask_of_unknown_columns(const Grid& grid, const Recipe& recipe, const Surroundings& around,
                            std::vector<Warning>& warnings) {
  return ColumnAsker(grid, around).run(recipe, warnings);
}

}  // namespace aula::io
