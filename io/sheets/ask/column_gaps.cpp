#include "io/sheets/ask/column_gaps.hpp"

#include "io/sheets/cells/likeness.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"

namespace aula::io {
namespace {

std::string without_number(const std::string& heading) {
  std::string key = simplified(heading);
  std::erase_if(key, [](char c) { return c >= '0' && c <= '9'; });
  return heading_key(key);
}

}  // namespace

bool is_day_heading(const Grid& grid, std::size_t at, const std::vector<std::string>& day_names) {
  const std::string& text = grid.headings[at].text;
  return !grid.known.first_meaning("Available").empty() && !grid.headings[at].is_used &&
         (find_day(day_names, text) || parse_weekday(text));
}

ColumnGaps::ColumnGaps(const Grid& grid, const Surroundings& around)
    : grid_(grid), around_(around), columns_(grid.columns()) {
  for (std::size_t at = 0; at < columns_.size(); ++at)
    has_days_ = has_days_ || is_day_heading(grid, at, around.day_names);
}

bool ColumnGaps::is_aside(std::size_t at, const Sample& sample) const {
  const bool is_beside = grid_.headings[at].text.empty() && grid_.header_line > 0 &&
                         2 * sample.values.size() <= grid_.rows.size() + 1;
  return !is_foreign() && (is_beside || sample.mostly(is_sentence));
}

ColumnNames ColumnGaps::likely_columns(std::size_t at, const Sample& sample) const {
  if (tells_groups_apart(at)) return {"Groups"};
  const std::string& heading = grid_.headings[at].text;
  ColumnNames names = is_aside(at, sample) ? ColumnNames() : missing_columns(heading, sample);
  if (const std::string_view like = like_column(at); !like.empty()) names = {like};
  if (const std::string_view more = further_column(heading, sample);
      !more.empty() && std::ranges::count(names, more) == 0)
    names.insert(names.begin(), more);
  return names;
}

bool ColumnGaps::is_in_question(std::size_t at, const Sample& sample) const {
  return lacks_key() || is_half_a_time(at) ||
         ((is_foreign() || is_named_by_recipe()) && !is_aside(at, sample) &&
          !heads_bookkeeping(grid_.headings[at].text));
}

std::string_view ColumnGaps::key() const {
  return grid_.known.names().front();
}

bool ColumnGaps::lacks(const ColumnNames& names) const {
  return std::ranges::find_first_of(columns_, names) == columns_.end();
}

bool ColumnGaps::lacks_key() const {
  return lacks({key(), "Name"}) &&
         (grid_.sheet != "wishes" ||
          (!has_days_ && lacks({"Required", "Available", "Unavailable", "Preferred"})));
}

bool ColumnGaps::lacks_lengths() const {
  return grid_.sheet == "courses" &&
         lacks({"Lectures", "Number of lectures", "Hours", "Length", "Slots", "End",
                "Period numbers"}) &&
         !has_days_;
}

bool ColumnGaps::is_foreign() const {
  return lacks_key() || lacks_lengths();
}

bool ColumnGaps::is_named_by_recipe() const {
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    const Step* const said = grid_.headings[at].said;
    if (said != nullptr && said->line > 0 && said->verb == Verb::Rename &&
        (columns_[at] == key() || columns_[at] == "Hours" || columns_[at] == "Number of lectures"))
      return true;
  }
  return false;
}

bool ColumnGaps::is_half_a_time(std::size_t at) const {
  if (grid_.sheet != "courses" || grid_.headings[at].said != nullptr) return false;
  return columns_[at] == "Day"
             ? lacks({"Start", "Period numbers"})
             : (columns_[at] == "Start" || columns_[at] == "End") && lacks({"Day"});
}

std::string_view ColumnGaps::like_column(std::size_t at) const {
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

ColumnNames ColumnGaps::missing_columns(const std::string& heading, const Sample& sample) const {
  ColumnNames found;
  const auto offer = [&](bool is_fair, const ColumnNames& names) {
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
    const bool is_code = !is_amount(text) && text.find_first_of("0123456789") != std::string::npos;
    return around_.sheets.contains("rooms") ? around_.room_words.contains(case_folded(text))
                                            : is_code;
  };
  if (grid_.sheet == "courses") {
    offer(!are_amounts, {"Teachers"});
    offer(!around_.sheets.contains("groups") && !around_.sheets.contains("enrolments"), {"Groups"});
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

std::string_view ColumnGaps::further_column(const std::string& heading,
                                            const Sample& sample) const {
  if (grid_.sheet != "courses" || heads_bookkeeping(heading) ||
      has_word(heading, {"total", "id", "code", "max"}))
    return "";
  if (sample.mostly(is_amount)) return heads_teaching(heading) && !lacks({"Hours"}) ? "Hours" : "";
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

bool ColumnGaps::tells_groups_apart(std::size_t at) const {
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

}  // namespace aula::io
