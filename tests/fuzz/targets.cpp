#include "tests/fuzz/targets.hpp"

#include <zip.h>

#include <array>
#include <list>

#include "aula/check.hpp"
#include "aula/explain.hpp"
#include "aula/plan.hpp"
#include "io/aula/writer.hpp"
#include "io/problem_file.hpp"
#include "io/sheets/cells/columns.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "io/sheets/read/reader.hpp"
#include "io/sheets/write/writer.hpp"
#include "io/timetable_file.hpp"
#include "library/kind.hpp"
#include "model/itc2019/instance.hpp"
#include "model/weekly/diagnosis/overloads.hpp"
#include "model/weekly/resolve/resolve.hpp"

namespace aula::test {
namespace {

std::string next_file(std::string_view& files) {
  const std::size_t end = std::min(files.find(kFileBreak), files.size());
  std::string file(files.substr(0, end));
  files.remove_prefix(std::min(end + kFileBreak.size(), files.size()));
  return file;
}

/// The files come in pairs, a part's name and its text. A checksum would stop nearly every change
/// to a workbook that is packed already.
std::string packed(std::string_view files) {
  zip_source_t* const buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* const archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  std::list<std::string> texts;
  while (!files.empty()) {
    const std::string name(io::trimmed(next_file(files)));
    const std::string& text = texts.emplace_back(next_file(files));
    zip_source_t* const part = zip_source_buffer(archive, text.data(), text.size(), 0);
    if (zip_file_add(archive, name.c_str(), part, 0) < 0) zip_source_free(part);
  }
  if (zip_close(archive) != 0) zip_discard(archive);
  std::string bytes;
  if (zip_source_open(buffer) == 0) {
    std::array<char, 4096> chunk{};
    for (zip_int64_t count = 0; (count = zip_source_read(buffer, chunk.data(), chunk.size())) > 0;)
      bytes.append(chunk.data(), count);
    zip_source_close(buffer);
  }
  zip_source_free(buffer);
  return bytes;
}

template <typename Action>
bool is_accepted(Action action) {
  try {
    action();
    return true;
  } catch (const Error&) {
    return false;
  }
}

void exercise_problem(const Problem& problem) {
  if (problem.term) return;
  const std::string xml = io::to_aula_xml(problem);
  std::string again;
  is_accepted([&] { again = io::to_aula_xml(io::parse_problem(io::decode("again", xml))); });
  if (again != xml) throw std::logic_error("a problem did not survive writing:\n" + xml);
  is_accepted([&] { model::overloads(problem, model::resolve(problem)); });
}

/// A few bytes can ask for a model that takes minutes to set up, which would pass for a hang.
bool is_small(const Problem& problem) {
  if (problem.term) {
    return problem.term->class_count() <= 50 &&
           Cost{problem.term->weeks} * problem.days * problem.slots_per_day <= 40'000;
  }
  Cost lectures = 0;
  for (const Course& course : problem.courses) {
    lectures += std::ssize(course.lectures) + course.slots.value_or(0);
    for (const Split& split : course.splits) lectures += std::ssize(split.lengths);
  }
  const std::size_t others = problem.rooms.size() + problem.teachers.size() + problem.groups.size();
  return problem.days * problem.slots_per_day <= 100 && lectures <= 100 && others <= 50 &&
         problem.distributions.size() <= 200;
}

/// `known_cost` is that of a valid timetable, if there is one.
Reached exercise_search(const Problem& problem, std::optional<Cost> known_cost) {
  if (!is_small(problem)) return Reached::Reading;
  bool is_overloaded = false;
  is_accepted([&] { is_overloaded = !check_problem(problem).overloads.empty(); });
  Result result;
  // Only a diagnosis runs up to the time limit.
  const Options brief{.time_limit = 2, .work_limit = 0.005, .threads = 1};
  if (!is_accepted([&] { result = plan(problem, brief).result; })) return Reached::Reading;
  if (is_overloaded && (known_cost || result.cost))
    throw std::logic_error("an overloaded problem has a timetable");
  if (known_cost && (result.status == Status::Infeasible || result.bound > known_cost))
    throw std::logic_error("the search excludes a valid timetable");
  return Reached::Search;
}

/// Returns its cost if it is valid.
std::optional<Cost> exercise_timetable(const Problem& problem, const std::string& bytes) {
  const library::Kind& kind = library::kind_of(problem);
  const Timetable timetable =
      kind.parse_timetable(problem, io::decode("timetable", bytes)).timetable;
  const Evaluation verdict = kind.evaluate(problem, timetable);
  if (!verdict.valid) return std::nullopt;
  Cost sum = 0;
  for (const Charge& charge : aula::charges(problem, timetable)) sum += charge.cost;
  if (sum != verdict.cost) throw std::logic_error("the charges do not add up");
  // That format renumbers lectures.
  if (problem.timetable_format == TimetableFormat::Itc2007) return verdict.cost;
  if (kind.parse_timetable(problem, {"again", kind.timetable_text(problem, timetable, nullptr)})
          .timetable != timetable) {
    throw std::logic_error("a timetable did not survive writing");
  }
  return verdict.cost;
}

Reached fuzz_pair(std::string_view files, const std::string& formulation) {
  Problem problem;
  if (!is_accepted([&] {
        problem =
            io::parse_problem(io::decode("instance", next_file(files), "latin1"), formulation);
      }))
    return Reached::Refusal;
  exercise_problem(problem);
  std::optional<Cost> known_cost;
  is_accepted([&] { known_cost = exercise_timetable(problem, next_file(files)); });
  return exercise_search(problem, known_cost);
}

void add_tab(io::Book& book, const std::string& title, std::string text) {
  book.tabs.emplace_back(io::decode(title, std::move(text), "latin1")).title = title;
}

/// Gives each question one of the answers that it offers, which a recipe must be able to hold.
Problem read_with_answers(const io::Book& book, io::Source recipe) {
  constexpr int kMostRounds = 4;
  for (int round = 1;; ++round) {
    std::vector<std::string> lines;
    try {
      return io::read_book(book, io::parse_recipe(recipe));
    } catch (const OpenQuestions& open) {
      if (round == kMostRounds || open.questions.size() > 50) throw;
      for (const Question& question : open.questions) {
        if (question.answers.empty()) throw std::logic_error("no answer to: " + question.text);
        lines.push_back(
            question.answers[(question.text.size() + round) % question.answers.size()].line);
      }
    }
    for (const std::string& line : lines) {
      if (!line.starts_with("...") && !line.ends_with("...") && !is_accepted([&] {
            io::parse_recipe({"answer", line});
          }))
        throw std::logic_error("an answer is no line of a recipe: " + line);
    }
    recipe.text = io::with_lines(recipe, lines);
  }
}

}  // namespace

Reached fuzz_weekly(std::string_view files) {
  return fuzz_pair(files, "");
}

Reached fuzz_curriculum(std::string_view files) {
  constexpr std::array kFormulations{"UD1", "UD2", "UD3", "UD4", "UD5", "avella"};
  return fuzz_pair(files, kFormulations.at(files.size() % kFormulations.size()));
}

Reached fuzz_sheets(std::string_view files) {
  const bool goes_far = std::hash<std::string_view>()(files) % 4 == 0;  // That takes longest.
  Problem problem;
  const bool is_read = is_accepted([&] {
    io::Book book{"book", {}};
    const bool is_packed = files.starts_with("PK");
    if (is_packed || files.starts_with("xl/") || files.starts_with("content.xml")) {
      book.tabs = io::parse_workbook("book", is_packed ? std::string(files) : packed(files));
      files = "";
    }
    for (const io::SheetLayout& layout : io::sheet_layouts()) {
      if (!files.empty()) add_tab(book, std::string(layout.name), next_file(files));
    }
    problem = read_with_answers(book, {});
  });
  if (!is_read) return Reached::Refusal;
  exercise_problem(problem);
  if (!goes_far) return Reached::Reading;
  is_accepted([&] { io::to_sheets(problem); });
  return exercise_search(problem, std::nullopt);
}

Reached fuzz_recipe(std::string_view files) {
  const bool goes_far = std::hash<std::string_view>()(files) % 4 == 0;
  Problem problem;
  const bool is_read = is_accepted([&] {
    const io::Source recipe = io::decode("recipe", next_file(files), "latin1");
    io::Book book{"book", {}};
    while (!files.empty())
      add_tab(book, "tab " + std::to_string(book.tabs.size() + 1), next_file(files));
    problem = read_with_answers(book, recipe);
  });
  if (!is_read) return Reached::Refusal;
  exercise_problem(problem);
  return goes_far ? exercise_search(problem, std::nullopt) : Reached::Reading;
}

Reached fuzz_itc2019(std::string_view files) {
  return fuzz_pair(files, "");
}

Reached fuzz_fet(std::string_view files) {
  return fuzz_pair(files, "");
}

}  // namespace aula::test
