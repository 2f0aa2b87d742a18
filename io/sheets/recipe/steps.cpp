#include "io/sheets/recipe/steps.hpp"

#include <algorithm>
#include <numeric>

#include "io/sheets/recipe/reshape.hpp"

namespace aula::io {
namespace {

/// Each of a step's items, for each cell that it reads.
constexpr std::size_t kMostStepWork = 50'000'000;
constexpr std::size_t kWorkForHeading = 200;

/// Also for a range such as "Mon..Fri".
Columns columns_in(const Grid& grid, const Wording& name) {
  const std::size_t dots = name.is_quoted() ? std::string::npos : name.text().find("..");
  if (dots == std::string::npos) return grid.find(name);
  const Columns first = grid.find({name.text().substr(0, dots), true});
  const Columns last = grid.find({name.text().substr(dots + 2), true});
  if (first.empty() || last.empty() || last.back() < first.front()) return {};
  Columns all(last.back() - first.front() + 1);
  std::iota(all.begin(), all.end(), first.front());
  return all;
}

}  // namespace

std::vector<std::size_t> StepTaker::columns_named(const Grid& grid, const Step& step) {
  std::set<std::size_t> all;
  for (const Wording& name : step.subjects) {
    const Columns found = columns_in(grid, name);
    if (!found.empty()) found_.insert(&name);
    all.insert(found.begin(), found.end());
  }
  return {all.begin(), all.end()};
}

/// All at once, so that two headings can be exchanged.
void StepTaker::rename(Grid& grid, const Step& step) {
  std::map<std::size_t, const std::string*> names;
  for (const Step::Item& item : step.items) {
    // What an option or the sheet of columns says is for whichever sheet has such a column.
    if (step.line == 0 && grid.known.first_meaning(item.value).empty()) continue;
    for (const std::size_t at : columns_in(grid, item.name)) {
      found_.insert(&item.name);
      names.emplace(at, &item.value);
    }
  }
  for (const auto& [at, name] : names) {
    grid.headings[at].text = *name;
    grid.headings[at].said = &step;
  }
}

void StepTaker::take(Grid& grid, const Step& step) {
  const auto charge = [&](std::size_t work) {
    work_ += work;
    if (work_ > kMostStepWork) recipe_.fail(step, "the steps so far read over 50,000,000 cells");
  };
  std::size_t names = step.subjects.size() + step.items.size();
  for (const Step::Item& item : step.items)
    names += std::ranges::count(item.value, '{') + std::ranges::count(item.name.text(), '{');
  charge(names * grid.headings.size() * kWorkForHeading);
  if (step.verb == Verb::Rename) return rename(grid, step);
  const Columns columns = columns_named(grid, step);
  if (columns.empty() && !step.subjects.empty()) return;
  charge(grid.rows.size() *
         (names * std::max<std::size_t>(columns.size(), 1) + grid.headings.size()));
  reshape(grid, columns, recipe_, step);
}

void StepTaker::take_all(Grid& grid) {
  for (const Step& step : recipe_.steps) {
    if (step.verb >= Verb::Rename && step.verb != Verb::Answer && grid.obeys(step))
      take(grid, step);
  }
}

std::vector<Warning> StepTaker::check_all_taken() const {
  std::vector<Warning> warnings;
  for (const Step& step : recipe_.steps) {
    const auto lack = [&](const Wording& name) {
      return (step.scope.empty() ? "no sheet" : "no tab of " + step.scope) + " has the heading " +
             io::quoted(name.text());
    };
    for (const Step::Item& item : step.items) {
      if (step.verb == Verb::Rename && !found_.contains(&item.name))
        warnings.push_back({step.line == 0 ? "" : recipe_.name, step.line, lack(item.name)});
    }
    const auto is_found = [&](const Wording& name) { return found_.contains(&name); };
    if (step.verb != Verb::Answer && !step.subjects.empty() &&
        std::ranges::none_of(step.subjects, is_found))
      recipe_.fail(step, lack(step.subjects.front()));
  }
  return warnings;
}

}  // namespace aula::io
