#include <set>

#include "aula/error.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "tests/support/random_parts.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

class ProblemMaker {
 public:
  ProblemMaker(std::uint64_t seed, int size) : random_(seed), size_(size) {}

  Problem run(std::optional<Featured> featured) {
    problem_.days = size_ == 1 ? random_.between(1, 3) : random_.between(3, 4);
    problem_.slots_per_day =
        size_ == 1 ? random_.between(2, 9 / (problem_.days + 1) + 2) : random_.between(4, 6);
    for (int at = random_.between(size_, size_ + 2); at > 0; --at) {
      Room room{.id = "R" + std::to_string(at), .type = random_.chance(0.85) ? "a" : "b"};
      if (random_.chance(0.8)) room.capacity = random_.pick(std::vector{18, 20, 22, 30, 30});
      if (random_.chance(0.8)) room.building = "B" + std::to_string(at % 2);
      problem_.rooms.push_back(room);
    }
    prices_rooms_ = random_.chance(0.4);
    for (Room& room : problem_.rooms) add_times(room, 0.25, prices_rooms_ ? 0.2 : 0);
    add_times(problem_.calendar, 0.1, 0.2);
    for (int at = random_.between(size_, 3 * size_); at > 0; --at) {
      add_times(problem_.teachers.emplace_back(Teacher{.id = "T" + std::to_string(at)}), 0.15, 0.7);
    }
    for (int at = random_.between(2 * size_ - 1, 3 * size_ + 1); at > 0; --at)
      add_course("C" + std::to_string(at));
    for (int at = random_.between(size_ - 1, size_ + 1); at > 0; --at)
      add_group("G" + std::to_string(at));
    const bool is_plain = random_.chance(0.35);
    if (!is_plain) add_attributes(problem_, random_);
    if (featured) {
      add_distribution(problem_, model::rule_types()[featured->type], featured->required, random_);
    }
    for (int left = random_.between(1, 4) - (featured ? 1 : 0); left > 0; --left)
      add_distribution(problem_, any_type(is_plain), random_.chance(0.25 / size_), random_);
    if (!is_plain) add_enrolments(problem_, random_);
    return problem_;
  }

 private:
  Cost penalty() { return random_penalty(random_); }
  int length() {
    return std::min(problem_.slots_per_day, random_.pick(std::vector{1, 1, 1, 2, 2, 3}));
  }

  Span span(double share_of_days = 0.5) { return random_span(problem_, random_, share_of_days); }

  template <typename Owner>
  void add_times(Owner& owner, double closed, double priced) {
    if (random_.chance(closed)) owner.unavailable.push_back(span(0.4));
    while (random_.chance(priced)) {
      const bool in_room = prices_rooms_ && random_.chance(0.3);
      owner.times.push_back({span(), penalty(), in_room ? random_.pick(problem_.rooms).id : ""});
    }
  }

  void add_shape(Course& course) {
    const double shape = random_.real();
    if (shape < 0.15) {
      for (int splits = random_.between(1, 2); splits > 0; --splits) {
        course.splits.push_back({{length()}});
        if (random_.chance(0.6)) course.splits.back().lengths.push_back(length());
      }
    } else if (shape < 0.3) {
      course.slots = random_.between(1, 4);
      course.min_daily = random_.between(1, std::min(2, *course.slots));
      if (random_.chance(0.7)) course.max_daily = random_.between(*course.min_daily, 3);
    } else if (shape < 0.97) {
      const int usual_length = length();
      for (int left = random_.pick(std::vector{1, 1, 2, 2, 2, 3}); left > 0; --left) {
        Lecture lecture{.length = random_.chance(0.7) ? usual_length : length()};
        if (random_.chance(0.05)) lecture.day = random_.below(problem_.days);
        if (random_.chance(0.05))
          lecture.start = random_.below(problem_.slots_per_day - lecture.length + 1);
        if (random_.chance(0.04)) lecture.room = random_.pick(problem_.rooms).id;
        if (random_.chance(0.06))
          lecture.room_type = random_.chance(0.5) ? "none" : random_.pick(problem_.rooms).type;
        course.lectures.push_back(lecture);
      }
    }
  }

  void add_course(const std::string& id) {
    Course course{.id = id,
                  .students = random_.pick(std::vector{0, 10, 15, 19, 21, 25}),
                  .priority = random_.below(3)};
    if (random_.chance(0.3))
      course.room_type = random_.chance(0.3) ? "none" : random_.pick(problem_.rooms).type;
    for (const Teacher& teacher : problem_.teachers) {
      if (random_.chance(0.8 / static_cast<double>(problem_.teachers.size())))
        course.teachers.emplace_back(teacher.id);
    }
    add_shape(course);
    for (const Room& room : problem_.rooms) {
      if (random_.chance(course.rooms.empty() ? 0.15 : 0.7))
        course.rooms.push_back({room.id, prices_rooms_ ? penalty() : 0});
    }
    while (random_.chance(course.blocks.empty() ? 0.15 : 0.6)) {
      course.blocks.push_back({span(0.8), penalty()});
      if (random_.chance(0.6)) course.blocks.back().span = {course.blocks.back().span.days};
    }
    add_times(course, 0.1, 0.4);
    problem_.courses.push_back(course);
  }

  void add_group(const std::string& id) {
    Group group{.id = id};
    const bool has_options = random_.chance(0.45);
    for (const Course& course : problem_.courses) {
      if (!random_.chance(0.75 / size_)) continue;
      const bool in_section = has_options && random_.chance(0.4);
      group.courses.push_back({course.id, has_options && random_.chance(0.5),
                               in_section ? std::to_string(random_.below(2)) : ""});
      if (in_section && random_.chance(0.15)) group.courses.push_back({course.id, false, "other"});
    }
    if (random_.chance(0.25)) add_baskets(group);
    add_times(group, 0.05, 0.15);
    problem_.groups.push_back(group);
  }

  void add_baskets(Group& group) {
    for (const std::string id : {"first", "second"}) {
      std::set<std::string> courses;
      for (GroupCourse& entry : group.courses) {
        if (!entry.basket.empty() || !random_.chance(0.6)) continue;
        entry.basket = id;
        courses.insert(entry.id);
      }
      group.baskets.push_back({id});
      if (!courses.empty() && random_.chance(0.6))
        group.baskets.back().take =
            random_.between(1, std::min(2, static_cast<int>(courses.size())));
    }
  }

  /// The rules with tuned encodings are what most problems use, and get half of the draws.
  const model::RuleType& any_type(bool is_plain) {
    const std::span<const model::RuleType> all = model::rule_types();
    const auto tuned = static_cast<std::size_t>(model::find_rule_type("MaxAtOnce") - all.data());
    return all[random_.below(is_plain || random_.chance(0.3) ? tuned : all.size())];
  }

  cp::Random random_;
  int size_;
  bool prices_rooms_ = false;
  Problem problem_;
};

}  // namespace

Problem random_problem(std::uint64_t seed, int size, std::optional<Featured> featured) {
  for (cp::Random random(seed);;) {
    Problem problem = ProblemMaker(random.next(), size).run(featured);
    try {
      model::resolve(problem);
      return problem;
    } catch (const Error&) {
      continue;  // Some of the attributes drawn do not go together.
    }
  }
}

}  // namespace aula::test
