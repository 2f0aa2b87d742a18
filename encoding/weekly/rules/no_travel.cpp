#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {
namespace {

/// By building, the ways in which a lecture there ends, or starts, at one boundary between slots.
struct Boundary {
  std::map<int, Lits> ending;
  std::map<int, Lits> starting;
};

void add_lecture(Encoding& encoding, const LectureVars& lecture,
                 std::vector<Boundary>& boundaries) {
  const model::Instance& instance = encoding.instance();
  for (const auto& [building, inside] : encoding.buildings(lecture)) {
    for (int option = 0; option < lecture.time.option_count(); ++option) {
      const cp::Interval at = lecture.time.options()[option];
      const Lit held = encoding.shared_all_of({inside, lecture.time.takes(option)});
      if (at.start % instance.width != 0) boundaries[at.start].starting[building].push_back(held);
      if (at.end() % instance.width != 0) boundaries[at.end()].ending[building].push_back(held);
    }
  }
}

}  // namespace

void post_no_travel(Encoding& encoding, const model::Rule& rule) {
  std::vector<Boundary> boundaries(encoding.instance().week_slots());
  for (const LectureVars* lecture : encoding.lectures_of(rule.subject))
    add_lecture(encoding, *lecture, boundaries);
  for (const Boundary& boundary : boundaries) {
    Lits journeys;
    for (const auto& [from, ending] : boundary.ending) {
      Lits elsewhere;
      for (const auto& [to, starting] : boundary.starting) {
        if (to != from) elsewhere.push_back(encoding.shared_any_of(starting));
      }
      if (elsewhere.empty()) continue;
      journeys.push_back(encoding.builder().all_of(
          {encoding.shared_any_of(ending), encoding.shared_any_of(std::move(elsewhere))}));
    }
    encoding.charge(rule, encoding.builder().any_of(std::move(journeys)));
  }
}

}  // namespace aula::encoding
