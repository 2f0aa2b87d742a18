#include "tests/support/tiny_itc2019.hpp"

#include <algorithm>
#include <sstream>

#include "cp/random.hpp"
#include "model/itc2019/evaluate.hpp"
#include "model/weekly/week.hpp"

namespace aula::test {
namespace {

class TermMaker {
 public:
  TermMaker(std::uint64_t seed, int size)
      : random_(seed), size_(size), rooms_(1 + size), starts_(seed % 2 == 0 ? 6 : 2 * size) {}

  std::string run() {
    xml_ << "<problem name='tiny' nrDays='2' slotsPerDay='20' nrWeeks='2'>\n<optimization";
    for (const char* weight : {"time", "room", "distribution", "student"})
      xml_ << " " << weight << "='" << random_.pick(std::vector{0, 1, 1, 2, 3, 7}) << "'";
    xml_ << "/>\n<rooms>";
    for (int room = 0; room < rooms_; ++room) {
      xml_ << "<room id='" << room << "' capacity='5'>";
      if (room > 0 && random_.chance(0.7))
        xml_ << "<travel room='" << random_.below(room) << "' value='" << random_.between(1, 3)
             << "'/>";
      if (random_.chance(0.2)) xml_ << "<unavailable" << time() << "/>";
      xml_ << "</room>";
    }
    xml_ << "</rooms>\n<courses>";
    int courses = 0;
    while (classes_ < 4 * size_) add_course(courses++);
    xml_ << "</courses>\n<distributions>";
    for (int left = random_.between(1, 4 * size_); left > 0; --left) add_distribution();
    xml_ << "</distributions>\n<students>";
    for (int student = random_.pick(std::vector{0, 1, 2, 2, 3}) * size_; student > 0; --student) {
      xml_ << "<student id='" << student << "'>";
      for (int course = 0; course < courses; ++course) {
        if (random_.chance(0.8 / size_)) xml_ << "<course id='" << course << "'/>";
      }
      xml_ << "</student>";
    }
    xml_ << "</students></problem>";
    return xml_.str();
  }

 private:
  std::string time() {
    const std::vector<std::string> masks{"10", "01", "11"};
    std::ostringstream text;
    text << " days='" << random_.pick(masks) << "' weeks='" << random_.pick(masks) << "' start='"
         << random_.below(starts_) * 2 << "' length='" << random_.between(1, 3) << "'";
    return text.str();
  }

  void add_course(int course) {
    xml_ << "<course id='" << course << "'>";
    do {
      xml_ << "<config id='" << classes_ << "'>";
      const int first = classes_;
      do {
        const int earlier = classes_ - first;
        xml_ << "<subpart id='" << classes_ << "'>";
        do {
          add_class(earlier > 0 && random_.chance(0.7) ? first + random_.below(earlier) : -1);
        } while (goes_on(0.5));
        xml_ << "</subpart>";
      } while (goes_on(0.4));
      xml_ << "</config>";
    } while (goes_on(0.2));
    xml_ << "</course>\n";
  }

  bool goes_on(double chance) { return classes_ < 4 * size_ && random_.chance(chance); }

  void add_class(int parent) {
    const bool has_room = random_.chance(0.85);
    xml_ << "<class id='" << classes_++ << "' limit='"
         << random_.pick(std::vector{1, 2, 2, 3, 3, 3, 3}) * size_ << "'"
         << (has_room ? "" : " room='false'");
    if (parent >= 0) xml_ << " parent='" << parent << "'";
    xml_ << ">";
    for (int left = has_room ? random_.between(1, rooms_) : 0; left > 0; --left)
      xml_ << "<room id='" << random_.below(rooms_) << "' penalty='" << random_.below(4) << "'/>";
    for (int left = random_.between(size_, 4 * size_); left > 0; --left)
      xml_ << "<time" << time() << " penalty='" << random_.below(5) << "'/>";
    xml_ << "</class>";
  }

  void add_distribution() {
    const auto [name, numbers] =
        model::itc2019::kind_names()[random_.below(model::itc2019::kind_names().size())];
    xml_ << "<distribution type='" << name;
    if (numbers > 0) xml_ << "(" << random_.below(name == "MaxDays" || name == "MaxBreaks" ? 2 : 6);
    if (numbers > 1) xml_ << "," << random_.below(3);
    xml_ << (numbers > 0 ? ")' " : "' ")
         << (random_.chance(0.35 / size_) ? "required='true'"
                                          : "penalty='" + std::to_string(random_.below(6)) + "'")
         << ">";
    std::vector<int> members(classes_);
    std::ranges::generate(members, [next = 0]() mutable { return next++; });
    random_.shuffle(members);
    members.resize(random_.pick(std::vector{1, 2, 2, 2, 3, 3, 4}));
    for (const int member : members) xml_ << "<class id='" << member << "'/>";
    xml_ << "</distribution>\n";
  }

  cp::Random random_;
  int size_;
  int rooms_;
  int starts_;  // Few make conflicts likely.
  int classes_ = 0;
  std::ostringstream xml_;
};

bool has_fault(const TermProblem& instance, const model::itc2019::Solution& solution,
               bool of_students) {
  return std::ranges::any_of(
      model::itc2019::evaluate(instance, solution).violations, [&](const Violation& broken) {
        return (broken.rule == "Students" || broken.rule == "Limit") == of_students;
      });
}

/// Grown student by student; one who is not yet in any class breaks no limit.
std::vector<std::vector<std::vector<int>>> valid_sectionings(TermProblem instance) {
  const std::vector<model::itc2019::Student> students = std::exchange(instance.students, {});
  std::vector<std::vector<std::vector<int>>> valid(1);
  for (const model::itc2019::Student& student : students) {
    instance.students.push_back(student);
    for (const std::vector<std::vector<int>>& before : std::exchange(valid, {})) {
      for (unsigned subset = 0; subset < 1U << instance.classes.size(); ++subset) {
        model::itc2019::Solution trial{std::vector<model::itc2019::Choice>(instance.classes.size()),
                                       before};
        trial.attended.emplace_back();
        for (int index = 0; index < instance.class_count(); ++index) {
          if (model::has_slot(subset, index)) trial.attended.back().push_back(index);
        }
        if (!has_fault(instance, trial, true)) valid.push_back(trial.attended);
      }
    }
  }
  return valid;
}

bool advance(const TermProblem& instance, std::vector<model::itc2019::Choice>& choices) {
  for (std::size_t at = 0; at < choices.size(); ++at) {
    if (++choices[at].time < std::ssize(instance.classes[at].times)) return true;
    choices[at].time = 0;
    if (++choices[at].room < std::ssize(instance.classes[at].rooms)) return true;
    choices[at].room = 0;
  }
  return false;
}

}  // namespace

std::string random_itc2019_xml(std::uint64_t seed, int size) {
  return TermMaker(seed, size).run();
}

std::string crowded_itc2019_xml(std::uint64_t seed) {
  constexpr int kClasses = 6;
  const std::vector starts{0, 1, 2, 9999};  // From the last, a time may run past midnight.
  cp::Random random(seed);
  std::ostringstream xml;
  xml << "<problem name='crowded' nrDays='2' slotsPerDay='10000' nrWeeks='2'>"
         "<optimization time='1' room='1' distribution='2' student='1'/>"
         "<rooms><room id='0' capacity='5'/></rooms>\n"
         "<courses><course id='0'><config id='0'><subpart id='0'>";
  for (int index = 0; index < kClasses; ++index) {
    const bool has_room = random.chance(0.3);
    xml << "<class id='" << index << "' limit='5'"
        << (has_room ? "><room id='0' penalty='0'/>" : " room='false'>");
    for (int left = random.between(2, 4); left > 0; --left) {
      xml << "<time days='" << random.pick(std::vector{"10", "01", "10", "01", "11"}) << "' weeks='"
          << random.pick(std::vector{"10", "10", "10", "10", "11", "11", "01"}) << "' start='"
          << random.pick(starts) << "' length='" << random.between(1, 2) << "' penalty='"
          << random.below(4) << "'/>";
    }
    xml << "</class>\n";
  }
  xml << "</subpart></config></course></courses><distributions>";
  for (const bool required : {true, false}) {
    xml << "<distribution type='" << (random.chance(0.5) ? "NotOverlap" : "SameAttendees")
        << (required ? "' required='true'>" : "' penalty='1'>");
    for (int index = 0; index < kClasses; ++index) {
      if (random.chance(required ? 0.5 : 0.95)) xml << "<class id='" << index << "'/>";
    }
    xml << "</distribution>\n";
  }
  xml << "</distributions></problem>";
  return xml.str();
}

std::optional<Itc2019Optimum> itc2019_optimum(const TermProblem& instance) {
  const auto sectionings = valid_sectionings(instance);
  std::optional<Itc2019Optimum> found;
  Cost highest = -1;
  model::itc2019::Solution trial{
      std::vector<model::itc2019::Choice>(instance.classes.size(), {0, 0}), {}};
  for (bool goes_on = !sectionings.empty(); goes_on; goes_on = advance(instance, trial.choices)) {
    for (const std::vector<std::vector<int>>& attended : sectionings) {
      trial.attended = attended;
      const Evaluation verdict = model::itc2019::evaluate(instance, trial);
      if (!verdict.valid) break;
      if (!found) found = {trial, verdict.cost, trial};
      if (verdict.cost < found->cost)
        std::tie(found->best, found->cost) = std::tie(trial, verdict.cost);
      if (verdict.cost > highest) std::tie(found->worst, highest) = std::tie(trial, verdict.cost);
    }
  }
  return found;
}

}  // namespace aula::test
