#include "io/sheets/ask/tabs.hpp"

#include <algorithm>

#include "io/list/list_table.hpp"
#include "io/sheets/cells/columns.hpp"
#include "io/sheets/cells/likeness.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/files/csv.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

/// What a tab holds shows near its top.
constexpr int kLinesLookedAt = 200;

std::string from_line(std::string_view sheet, const Tab& tab) {
  return recipe_line(sheet, {}, "from " + recipe_word(tab.title));
}

std::string ignore_line(const Tab& tab) {
  return recipe_line("file", {}, "ignore " + recipe_word(tab.title));
}

std::string_view misspelt_sheet(const Tab& tab) {
  for (const SheetLayout& layout : sheet_layouts()) {
    if (differ_by_typo(simplified(tab.title), layout.name)) return layout.name;
  }
  return "";
}

bool is_timetable(const Tab& tab) {
  return is_lecture_list(tab) && !has_headings(tab, {{"Course"}, {"Penalty"}});
}

std::vector<Record> top_records(const Tab& tab) {
  std::vector<Top> tops = tops_of(tab, kLinesLookedAt);
  const auto cells = [](const Top& top) {
    std::size_t count = 0;
    for (const Record& record : top.records) count += record.cells.size();
    return count;
  };
  return std::move(std::ranges::max_element(tops, {}, cells)->records);
}

/// Whether some row has the sheet's first column and another, by their own names or common ones.
bool is_headed_like(const std::vector<Record>& records, const SheetLayout& layout) {
  const Headings headings(layout.columns);
  const Headings first({layout.columns.front()});
  return std::ranges::any_of(records, [&](const Record& record) {
    return first.count_named(record) == 1 && headings.count_named(record) >= 2;
  });
}

class TabChooser {
 public:
  TabChooser(const Book& book, const Recipe& recipe, Doubts& doubts)
      : book_(book), recipe_(recipe), doubts_(doubts) {}

  TabChoice run(std::vector<Warning>& warnings) {
    obey(false);
    for (const Tab& tab : book_.tabs) take_by_title(tab);
    obey(true);
    for (const Tab& tab : book_.tabs) {
      if (!placed_.contains(&tab)) choice_.others.push_back(&tab);
    }
    for (const auto& [step, name] : missing_) {
      const std::string cause = "there is no tab " + io::quoted(name);
      // It may be among those that are ignored wholesale, under a new name.
      if (ignores_wholesale_) recipe_.fail(*step, cause);
      warnings.push_back({recipe_.name, step->line, cause});
    }
    if (!choice_.sheets.contains("courses")) find_courses();
    return std::move(choice_);
  }

 private:
  void add(std::string_view sheet, const Tab& tab) {
    std::vector<const Tab*>& tabs = choice_.sheets[sheet];
    if (std::ranges::count(tabs, &tab) == 0) tabs.push_back(&tab);
  }

  /// A star stands only for tabs that have no other use.
  void obey(bool stars) {
    const std::set<const Tab*> before = placed_;
    for (const Verb verb : {Verb::From, Verb::Ignore}) {
      for (const Step& step : recipe_.steps) {
        for (const Step::Item& item : step.items) {
          if (step.verb == verb && item.name.has_star() == stars) obey(step, item.name, before);
        }
      }
    }
  }

  void obey(const Step& step, const Wording& name, const std::set<const Tab*>& before) {
    if (step.verb == Verb::From && !is_sheet_name(step.scope))
      recipe_.fail(step, "a tab can only be used as one of Aula's sheets, such as courses");
    bool is_found = false;
    for (const Tab& tab : book_.tabs) {
      if (!name.matches(case_folded(tab.title))) continue;
      is_found = true;
      if (name.has_star() && (before.contains(&tab) || (tab.is_hidden && step.verb == Verb::From)))
        continue;
      const bool is_new = placed_.insert(&tab).second;
      if (step.verb == Verb::From) add(layout_of(step.scope).name, tab);
      if (step.verb == Verb::Ignore) ignored_.insert(&tab);
      ignores_wholesale_ |= is_new && step.verb == Verb::Ignore && name.has_star();
    }
    if (!is_found && step.verb == Verb::From) missing_.emplace_back(&step, name.text());
  }

  void take_by_title(const Tab& tab) {
    const std::string_view sheet = book_.is_list ? "courses" : sheet_called(tab.title);
    if (tab.records &&
        (tab.records->empty() || is_one_of(tab.title, {"help", "notes", "readme"}))) {
      placed_.insert(&tab);
      return;
    }
    if (sheet.empty() || ignored_.contains(&tab)) return;
    placed_.insert(&tab);
    if (std::ranges::count(choice_.sheets[sheet], &tab) > 0) return;
    if (sheet == "enrolments" && tab.records) doubts_.add_former(ignore_line(tab));
    const auto [first, is_first] = titled_.try_emplace(sheet, &tab);
    const std::vector<Question::Answer> answers{{"it counts", from_line(sheet, tab)},
                                                {"it does not", ignore_line(tab)}};
    if (!is_first) {
      doubts_.ask(
          tab.name,
          {tab.name, 0, first->second->name + " is the same sheet. Does this one count too?"},
          answers);
    } else if (tab.is_hidden) {
      doubts_.ask(tab.name,
                  {tab.name, 0, "the tab " + io::quoted(tab.title) + " is hidden. Does it count?"},
                  answers, from_line(sheet, tab));
    }
    add(sheet, tab);
  }

  void find_courses() {
    std::vector<const Tab*> shown = choice_.others;
    std::erase_if(shown, [](const Tab* tab) { return tab->is_hidden; });
    if (book_.tabs.size() > 1 && !shown.empty() && shown.front()->records &&
        is_exported_list(*shown.front()))
      throw Error(shown.front()->name, 0, "this is a timetable, not an instance");
    if (!std::ranges::all_of(shown, [](const Tab* tab) { return is_timetable(*tab); }))
      std::erase_if(shown, [](const Tab* tab) { return !tab->records && is_timetable(*tab); });
    if (shown.size() == 1 && misspelt_sheet(*shown.front()).empty()) {
      std::erase(choice_.others, shown.front());
      return add("courses", *shown.front());
    }
    if (choice_.others.empty())
      throw Error(book_.origin, 0, "there is no sheet of courses; 'aula init' writes an example");
    std::vector<Question::Answer> answers;
    for (const Tab* tab : choice_.others)
      answers.push_back({io::quoted(tab->title) + (tab->is_hidden ? ", which is hidden" : ""),
                         from_line("courses", *tab)});
    if (shown.size() > 1) answers.push_back({"each of them lists some", "courses: from *"});
    doubts_.ask("courses", {book_.origin, 0, "no tab is called courses. Which lists them?"},
                answers);
  }

  const Book& book_;
  const Recipe& recipe_;
  Doubts& doubts_;
  TabChoice choice_;
  std::set<const Tab*> placed_;
  std::set<const Tab*> ignored_;
  std::map<std::string_view, const Tab*> titled_;
  std::vector<std::pair<const Step*, std::string>> missing_;
  bool ignores_wholesale_ = false;
};

/// The words in the lists of courses and teachers, such as their names.
std::set<std::string> words_in_lists(const TabChoice& choice) {
  std::set<std::string> words;
  for (const auto& [sheet, tabs] : choice.sheets) {
    for (const Tab* tab : tabs) {
      if (sheet == "week") continue;
      for (const Record& record : top_records(*tab)) {
        for (const Cell& cell : record.cells) {
          for (const std::string& item : pieces(cell.text, {",", ";", "/"})) {
            if (!parse_whole_number(item)) words.insert(case_folded(item));
          }
        }
      }
    }
  }
  return words;
}

/// Whether it speaks of somebody and of times, as a tab of days off does.
bool may_hold_wishes(const std::vector<Record>& records, const std::set<std::string>& words,
                     const std::vector<std::string>& day_names) {
  bool has_name = false;
  bool has_time = false;
  for (const Record& record : records) {
    for (const Cell& cell : record.cells) {
      const bool is_time = tells_of_time(cell.text, day_names);
      has_time = has_time || is_time;
      has_name = has_name || (!is_time && words.contains(case_folded(cell.text)));
    }
  }
  return has_name && has_time;
}

/// The sheets that the tab looks like, of those that are missing or can always take more.
std::vector<std::string_view> likely_sheets(const Tab& tab, const std::vector<Record>& records,
                                            const TabChoice& choice) {
  std::vector<std::string_view> likely;
  const bool lists_courses = is_headed_like(records, layout_of("courses"));
  for (const SheetLayout& layout : sheet_layouts()) {
    const bool takes_more = layout.name == "wishes" || layout.name == "rules";
    const bool is_wanted = takes_more || (!choice.sheets.contains(layout.name) && !lists_courses);
    if (misspelt_sheet(tab) == layout.name || (is_wanted && is_headed_like(records, layout)))
      likely.push_back(layout.name);
  }
  return likely;
}

}  // namespace

TabChoice choose_tabs(const Book& book, const Recipe& recipe, Doubts& doubts,
                      std::vector<Warning>& warnings) {
  std::vector<std::string_view> scopes{"file"};
  for (const SheetLayout& layout : sheet_layouts()) scopes.push_back(layout.name);
  std::set<std::string> titles;
  for (const Tab& tab : book.tabs) titles.insert(case_folded(tab.title));
  for (const Step& step : recipe.steps) {
    if (step.line == 0 || std::ranges::count(scopes, step.scope) > 0) continue;
    if (step.verb == Verb::Answer || !titles.contains(step.scope)) {
      recipe.fail(step, io::quoted(step.scope) + " is no sheet" +
                            (step.verb == Verb::Answer ? "" : " and no tab") +
                            model::suggestion(step.scope, scopes));
    }
  }
  return TabChooser(book, recipe, doubts).run(warnings);
}

void ask_for_week(const Book& book, const TabChoice& choice, Doubts& doubts) {
  std::vector<Question::Answer> answers{
      {"these, written as 'Mon-Fri 09:00-17:00' or 'Mon-Sat 08:00-18:30 90 min'",
       "week: hours ..."}};
  for (const Tab* tab : choice.others) {
    if (misspelt_sheet(*tab) == "week" || is_headed_like(top_records(*tab), layout_of("week")))
      answers.push_back({"those in " + io::quoted(tab->title), from_line("week", *tab)});
  }
  doubts.ask(
      "week",
      {book.origin, 0,
       std::string(book.is_list
                       ? "this is one sheet; if there are more, name their folder. It has no week"
                       : "there is no sheet called week") +
           ", and no --week is given. When can lectures be held?"},
      answers);
}

void ask_of_other_tabs(const TabChoice& choice, const std::vector<std::string>& day_names,
                       Doubts& doubts, std::vector<Warning>& warnings) {
  if (choice.others.empty()) return;
  const std::set<std::string> words = words_in_lists(choice);
  // Where even the courses go by another name, a title tells nothing.
  const bool is_foreign = sheet_called(choice.sheets.at("courses").front()->title).empty();
  for (const Tab* tab : choice.others) {
    const std::vector<Record> records = top_records(*tab);
    const bool is_result = is_timetable(*tab);
    std::vector<std::string_view> likely = likely_sheets(*tab, records, choice);
    if (likely.empty() && !is_result && may_hold_wishes(records, words, day_names) &&
        !is_headed_like(records, layout_of("courses")))
      likely.emplace_back("wishes");
    const bool is_table = records.size() > 1 && !tab->is_hidden;
    // In a folder, nothing else shows that a file is not read.
    if (is_result || (likely.empty() && !(is_foreign && is_table) && tab->records)) {
      if (!tab->is_hidden && tab->records)
        warnings.push_back(
            {tab->name, 0,
             "Aula ignores this tab; '" + ignore_line(*tab) + "' in the recipe says that it may"});
      continue;
    }
    if (likely.empty())
      likely = {"courses", "teachers", "rooms", "groups", "enrolments", "wishes", "rules"};
    std::vector<Question::Answer> answers;
    answers.reserve(likely.size() + 2);
    for (const std::string_view sheet : likely)
      answers.push_back({std::string(sheet), from_line(sheet, *tab)});
    answers.push_back({"another of Aula's sheets", "...: from " + recipe_word(tab->title)});
    answers.push_back({"nothing that Aula needs", ignore_line(*tab)});
    doubts.ask(
        tab->name,
        {tab->name, 0,
         "Aula does not know the " + std::string(tab->is_hidden ? "hidden " : "") +
             (tab->records ? "tab " : "sheet ") + io::quoted(tab->title) + ". What does it hold?"},
        answers, ignore_line(*tab));
  }
}

}  // namespace aula::io
