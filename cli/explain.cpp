#include <fmt/core.h>

#include <algorithm>

#include "aula/move.hpp"
#include "cli/command.hpp"
#include "cli/json.hpp"
#include "cli/report.hpp"
#include "library/wording.hpp"

namespace aula::cli {
namespace {

struct Tally {
  std::string name;
  Cost cost = 0;
  std::vector<const Charge*> charges;
};

/// The charges gathered under their names, worst first.
template <typename Name>
std::vector<Tally> tallied(const std::vector<Charge>& all, Name name_of) {
  std::map<std::string, Tally> by_name;
  for (const Charge& charge : all) {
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
  const std::vector<Charge> all = charges(problem, timetable);
  const std::vector<Tally> rules = tallied(all, [](const Charge& charge) { return charge.rule; });
  const std::vector<Tally> payers =
      tallied(all, [](const Charge& charge) { return describe_payer(charge); });
  if (as_json) {
    const auto item = [&](const Charge* charge) {
      return Json{{"rule", charge->rule},
                  {"cost", charge->cost},
                  {"lectures", array_of(charge->lectures, [&](int at) {
                     Placement lecture = timetable[at];
                     lecture.students.clear();
                     return json_of(lecture);
                   })}};
    };
    Json object{{"valid", verdict.valid},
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
                 })}};
    add_fet_total(object, problem, verdict.cost);
    return print_json(problem, object);
  }
  fmt::print("cost {}\n", describe_cost(problem, verdict.cost));
  if (!rules.empty()) fmt::print("\nBy rule\n");
  for (const Tally& rule : rules) fmt::print("{:>8}  {}\n", rule.cost, rule.name);
  if (!payers.empty()) fmt::print("\nBy whom it falls on\n");
  for (const Tally& payer : payers) {
    fmt::print("{:>8}  {}\n", payer.cost, payer.name);
    for (const Charge* charge : payer.charges) {
      fmt::print("{:>14}  {}\n", charge->cost, charge->rule);
      for (const int at : charge->lectures)
        fmt::print("{:18}{}\n", "", describe(problem, timetable[at]));
    }
  }
}

void print_openings(const Problem& problem, const Placement& lecture, std::vector<Opening> places) {
  fmt::print("{}\n\nIt could be held at (change in cost, time, rooms):\n",
             describe(problem, lecture));
  const auto change = [](const Opening& opening) {
    return opening.offers.empty() ? std::numeric_limits<Cost>::max()
                                  : opening.offers.front().change;
  };
  std::ranges::stable_sort(places, {}, change);
  bool has_heading = false;
  for (const Opening& opening : places) {
    if (opening.offers.empty()) {
      if (!std::exchange(has_heading, true)) fmt::print("\nIt cannot be held at:\n");
      fmt::print("  {}: {}\n", describe_place(problem, opening.time),
                 library::joined(opening.obstacles, "; "));
      continue;
    }
    std::vector<std::string> rooms;
    for (const auto& [first, cost, more] : opening.offers) {
      std::string room = first;
      for (const std::string& further : more) room += " + " + further;
      if (!room.empty())
        rooms.push_back(cost == change(opening) ? room : fmt::format("{} ({:+})", room, cost));
    }
    const Placement& time = opening.time;
    const bool is_now = std::tie(time.day, time.start, time.days, time.weeks) ==
                        std::tie(lecture.day, lecture.start, lecture.days, lecture.weeks);
    fmt::print("{:>+8}  {}{}{}{}\n", change(opening), describe_place(problem, time),
               is_now ? ", as now" : "", rooms.empty() ? "" : ": ", library::joined(rooms));
  }
}

void print_swaps(const Problem& problem, const Timetable& timetable, const std::vector<Swap>& all) {
  if (!all.empty()) fmt::print("\nIt could be swapped with (change in cost, lecture):\n");
  for (const Swap& swap : all)
    fmt::print("{:>+8}  {}\n", swap.change, describe(problem, timetable[swap.other]));
}

void explain_lectures(const Problem& problem, const Timetable& timetable, const std::string& name,
                      bool as_json) {
  const auto offer = [](const Opening::Offer& room) {
    Json object{{"room", room.room.empty() ? Json() : Json(room.room)}, {"change", room.change}};
    if (!room.more_rooms.empty()) object["more_rooms"] = room.more_rooms;
    return object;
  };
  const auto place = [&](const Opening& opening) {
    return Json{{"time", json_of(opening.time)},
                {"offers", array_of(opening.offers, offer)},
                {"obstacles", opening.obstacles}};
  };
  const auto exchange = [&](const Swap& swap) {
    return Json{{"with", json_of(timetable[swap.other])},
                {"to", json_of(swap.to)},
                {"other_to", json_of(swap.other_to)},
                {"change", swap.change}};
  };
  Json lectures = Json::array();
  for (const int at : find_lectures(problem, timetable, name)) {
    const std::vector<Opening> places = openings(problem, timetable, at);
    const std::vector<Swap> partners = swaps(problem, timetable, at);
    if (!as_json && !lectures.empty()) fmt::print("\n");
    if (!as_json) print_openings(problem, timetable[at], places);
    if (!as_json) print_swaps(problem, timetable, partners);
    lectures.push_back({{"lecture", json_of(timetable[at])},
                        {"places", array_of(places, place)},
                        {"swaps", array_of(partners, exchange)}});
  }
  if (as_json) print_json(problem, {{"lectures", lectures}});
}

int run_explain(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  const Evaluation verdict = validate(problem, file);
  if (arguments.has("lecture")) {
    explain_lectures(problem, file.timetable, arguments.text("lecture"), arguments.has("json"));
  } else {
    explain_cost(problem, file.timetable, verdict, arguments.has("json"));
  }
  return exit_code_for(verdict);
}

}  // namespace

Command explain_command() {
  return {
      "explain",
      "Show who pays a timetable's cost, or where else a lecture could go",
      {"INSTANCE", "SOLUTION"},
      with_instance_options(
          {{"lecture", "LECTURE",
            "list the places and swaps open to COURSE, to COURSE:N (its Nth lecture from 0) or to "
            "COURSE@DAY[@TIME]"},
           {"json", "", "print it as one JSON object"}}),
      run_explain};
}

}  // namespace aula::cli
