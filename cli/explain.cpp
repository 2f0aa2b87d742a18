#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/json.hpp"
#include "cli/report.hpp"
#include "model/faults.hpp"
#include "publish/agenda.hpp"

namespace aula::cli {
namespace {

struct Tally {
  std::string name;
  Cost cost = 0;
  std::vector<const model::Charge*> charges;
};

/// The charges gathered under their names, worst first.
template <typename Name>
std::vector<Tally> tallied(const std::vector<model::Charge>& charges, Name name_of) {
  std::map<std::string, Tally> by_name;
  for (const model::Charge& charge : charges) {
    Tally& tally = by_name[name_of(charge)];
    tally.name = name_of(charge);
    tally.cost += charge.cost;
    tally.charges.push_back(&charge);
  }
  std::vector<Tally> tallies;
  tallies.reserve(by_name.size());
  for (auto& [name, tally] : by_name) tallies.push_back(std::move(tally));
  std::ranges::stable_sort(tallies, std::greater(), &Tally::cost);
  return tallies;
}

void explain_cost(const Problem& problem, const Timetable& timetable, const Evaluation& verdict,
                  bool as_json) {
  const std::vector<model::Charge> charges = model::charges(problem, timetable);
  const std::vector<Tally> rules =
      tallied(charges, [](const model::Charge& charge) { return charge.rule; });
  const std::vector<Tally> payers = tallied(charges, publish::payer_of);
  if (as_json) {
    const auto item = [&](const model::Charge* charge) {
      return Json{{"rule", charge->rule},
                  {"cost", charge->cost},
                  {"lectures", array_of(charge->lectures, [&](int at) {
                     Placement lecture = timetable[at];
                     lecture.students.clear();
                     return json_of(lecture);
                   })}};
    };
    return print_json({{"valid", verdict.valid},
                       {"cost", verdict.cost},
                       {"rules", array_of(rules,
                                          [](const Tally& rule) {
                                            return Json{{"rule", rule.name}, {"cost", rule.cost}};
                                          })},
                       {"subjects", array_of(payers, [&](const Tally& payer) {
                          return Json{{"kind", payer.charges.front()->kind},
                                      {"id", payer.charges.front()->id},
                                      {"cost", payer.cost},
                                      {"charges", array_of(payer.charges, item)}};
                        })}});
  }
  fmt::print("cost {}\n", verdict.cost);
  if (!rules.empty()) fmt::print("\nBy rule\n");
  for (const Tally& rule : rules) fmt::print("{:>8}  {}\n", rule.cost, rule.name);
  if (!payers.empty()) fmt::print("\nBy whom it falls on\n");
  for (const Tally& payer : payers) {
    fmt::print("{:>8}  {}\n", payer.cost, payer.name);
    for (const model::Charge* charge : payer.charges) {
      fmt::print("{:>14}  {}\n", charge->cost, charge->rule);
      for (const int at : charge->lectures)
        fmt::print("{:18}{}\n", "", describe(problem, timetable[at]));
    }
  }
}

/// The positions of all lectures of "COURSE", or of the one that is "COURSE:N".
std::vector<int> named_lectures(const Timetable& timetable, const std::string& name) {
  std::vector<int> found;
  std::vector<std::string_view> courses;
  std::map<std::string, int> seen;
  const bool is_course = std::ranges::count(timetable, name, &Placement::course) > 0;
  for (int at = 0; at < std::ssize(timetable); ++at) {
    const Placement& lecture = timetable[at];
    const int number = lecture.index.value_or(seen[lecture.course]++);
    if (name == (is_course ? lecture.course : fmt::format("{}:{}", lecture.course, number)))
      found.push_back(at);
    courses.emplace_back(lecture.course);
  }
  if (!found.empty()) return found;
  const std::string course = name.substr(0, name.rfind(':'));
  const auto count = std::ranges::count(courses, course);
  throw Error("the timetable has no lecture " + io::quoted(name) +
              (count > 0 ? fmt::format("; those of {} count from 0 to {}", course, count - 1)
                         : model::suggestion(course, courses)));
}

void print_openings(const Problem& problem, const Placement& lecture,
                    std::vector<model::Opening> openings) {
  fmt::print("{}\n\nIt could be held at (change in cost, time, rooms):\n",
             describe(problem, lecture));
  const auto change = [](const model::Opening& opening) {
    return opening.offers.empty() ? std::numeric_limits<Cost>::max()
                                  : opening.offers.front().change;
  };
  std::ranges::stable_sort(openings, {}, change);
  bool has_heading = false;
  for (const model::Opening& opening : openings) {
    if (opening.offers.empty()) {
      if (!std::exchange(has_heading, true)) fmt::print("\nIt cannot be held at:\n");
      fmt::print("  {}: {}\n", describe_place(problem, opening.time),
                 model::joined(opening.obstacles, "; "));
      continue;
    }
    std::vector<std::string> rooms;
    for (const auto& [room, cost] : opening.offers) {
      if (!room.empty())
        rooms.push_back(cost == change(opening) ? room : fmt::format("{} ({:+})", room, cost));
    }
    const Placement& time = opening.time;
    const bool is_now = std::tie(time.day, time.start, time.days, time.weeks) ==
                        std::tie(lecture.day, lecture.start, lecture.days, lecture.weeks);
    fmt::print("{:>+8}  {}{}{}{}\n", change(opening), describe_place(problem, time),
               is_now ? ", as now" : "", rooms.empty() ? "" : ": ", model::joined(rooms));
  }
}

void explain_lectures(const Problem& problem, const Timetable& timetable, const std::string& name,
                      bool as_json) {
  const auto offer = [](const model::Opening::Offer& room) {
    return Json{{"room", room.room.empty() ? Json() : Json(room.room)}, {"change", room.change}};
  };
  const auto place = [&](const model::Opening& opening) {
    return Json{{"time", json_of(opening.time)},
                {"offers", array_of(opening.offers, offer)},
                {"obstacles", opening.obstacles}};
  };
  Json lectures = Json::array();
  for (const int at : named_lectures(timetable, name)) {
    const std::vector<model::Opening> openings = model::openings(problem, timetable, at);
    if (!as_json && !lectures.empty()) fmt::print("\n");
    if (!as_json) print_openings(problem, timetable[at], openings);
    lectures.push_back(
        {{"lecture", json_of(timetable[at])}, {"places", array_of(openings, place)}});
  }
  if (as_json) print_json({{"lectures", lectures}});
}

int run_explain(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const io::TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  const Evaluation verdict = judge(problem, file);
  if (arguments.has("lecture")) {
    explain_lectures(problem, file.timetable, arguments.text("lecture"), arguments.has("json"));
  } else {
    explain_cost(problem, file.timetable, verdict, arguments.has("json"));
  }
  return exit_code_for(verdict);
}

}  // namespace

Command explain_command() {
  return {"explain",
          "Show who pays a timetable's cost, or where else a lecture could go",
          {"INSTANCE", "SOLUTION"},
          with_instance_options(
              {{"lecture", "COURSE[:N]",
                "list the places that this course's lectures, or its Nth from 0, could move to"},
               {"json", "", "print it as one JSON object"}}),
          run_explain};
}

}  // namespace aula::cli
