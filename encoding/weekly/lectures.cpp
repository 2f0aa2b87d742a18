// The variables of each course, with domains that leave out whatever is ruled out on its face.

#include <algorithm>

#include "encoding/weekly/courses.hpp"
#include "encoding/weekly/symmetry.hpp"
#include "model/weekly/evaluate.hpp"

namespace aula::encoding {
namespace {

using model::DayMask;
using model::kNone;
using model::Meeting;

/// Slots at which the course is unavailable or would clash with a fixed meeting.
model::Week blocked_slots(const Encoding& encoding, int course) {
  model::Week blocked = encoding.instance().courses[course].closed;
  const auto block = [&](int other) {
    for (const Meeting& meeting : encoding.focus().fixed[other]) {
      blocked[meeting.day] |= meeting.slots();
    }
  };
  if (encoding.is_whole()) return blocked;
  block(course);
  const model::Links& links = encoding.blueprint().links;
  for (const int clique : links.cliques_of_course[course]) {
    for (const int other : links.cliques[clique]) block(other);
  }
  return blocked;
}

/// The lengths that a part of the course can have.
std::vector<int> part_lengths(const model::Instance& instance, const model::Course& course) {
  std::vector<int> lengths;
  for (int length = 1; length <= instance.width; ++length) {
    bool usable = false;
    for (const std::vector<int>& split : course.splits) {
      usable = usable || std::binary_search(split.begin(), split.end(), length);
    }
    if (length >= course.min_daily && length <= course.max_daily) {
      const int rest = course.slots - length;
      for (int others = 0; others < instance.days; ++others) {
        usable = usable || (others * course.min_daily <= rest && rest <= others * course.max_daily);
      }
    }
    if (usable) lengths.push_back(length);
  }
  return lengths;
}

class LectureMaker {
 public:
  LectureMaker(Encoding& encoding, int index)
      : encoding_(encoding),
        instance_(encoding.instance()),
        index_(index),
        course_(instance_.courses[index]),
        blocked_(blocked_slots(encoding, index)),
        rooms_taken_(encoding.rooms_taken(course_.weeks)) {}

  std::vector<LectureVars> run() {
    const bool listed = course_.shape == model::Shape::Lectures;
    std::vector<LectureVars> lectures(listed ? course_.lectures.size() : instance_.days);
    for (const Meeting& meeting : encoding_.focus().fixed[index_]) {
      lectures[listed ? meeting.index : meeting.day] = make_fixed_lecture(encoding_, meeting);
      if (course_.on_different_days) blocked_[meeting.day] = ~DayMask{0};
    }
    if (encoding_.settings().symmetry != Symmetry::None)
      chain_identical_lectures(course_, lectures);
    const std::vector<int> lengths = listed ? std::vector<int>() : part_lengths(instance_, course_);
    for (int at = 0; at < std::ssize(lectures); ++at) {
      LectureVars& lecture = lectures[at];
      if (lecture.is_fixed) continue;
      lecture.course = index_;
      lecture.index = listed ? at : kNone;
      model::Need need = course_.need(lecture.index);
      lecture.room_set = need.room_set;
      if (!listed) need.day = at;
      std::vector<cp::Interval> options = places(need, listed ? std::vector{need.length} : lengths);
      trim_to_rank(instance_, lectures, at, options);
      lecture.time = cp::IntervalVar(encoding_.builder(), std::move(options),
                                     !listed || encoding_.settings().optional_lectures ||
                                         encoding_.is_picked(index_) != cp::kTrue);
      if (cp::LinearModel* rows = encoding_.rows()) rows->add_choice(lecture.time.choices());
      make_room_variable(lecture);
    }
    return lectures;
  }

 private:
  [[nodiscard]] std::vector<cp::Interval> places(const model::Need& need,
                                                 const std::vector<int>& lengths) const {
    std::vector<cp::Interval> options;
    for (int day = 0; day < instance_.days; ++day) {
      if (need.day != kNone && need.day != day) continue;
      encoding_.heed_stop();
      for (int start = 0; start < instance_.width; ++start) {
        if (need.start != kNone && need.start != start) continue;
        if (!course_.closed_starts.empty() && model::has_slot(course_.closed_starts[day], start))
          continue;
        for (const int length : lengths) {
          const Meeting meeting{index_, kNone, day, start, length};
          if (meeting.end() <= instance_.width && can_meet(meeting, need)) {
            options.push_back(encoding_.interval_of(meeting));
          }
        }
      }
    }
    return options;
  }

  [[nodiscard]] bool can_meet(const Meeting& meeting, const model::Need& need) const {
    if ((blocked_[meeting.day] & meeting.slots()) != 0) return false;
    if (model::time_price(instance_, meeting) > encoding_.focus().ceiling) return false;
    if (!model::block_price(course_, {&meeting, 1})) return false;
    if (need.room_set == kNone || need.room_optional) return true;
    const std::vector<int>& rooms = instance_.room_sets[need.room_set];
    return std::any_of(rooms.rbegin(), rooms.rend(), [&](int room) { return fits(meeting, room); });
  }

  [[nodiscard]] bool fits(Meeting meeting, int room) const {
    if ((rooms_taken_[room * instance_.days + meeting.day] & meeting.slots()) != 0) return false;
    meeting.room = room;
    return !encoding_.settings().room_variables || !encoding_.blueprint().rooms_matter ||
           model::room_price(instance_, meeting) <= encoding_.focus().ceiling;
  }

  void make_room_variable(LectureVars& lecture) const {
    cp::Builder& builder = encoding_.builder();
    if (!encoding_.settings().room_variables || lecture.room_set == kNone) {
      lecture.room = cp::IntVar(builder, {kNone});
      return;
    }
    const auto fits_at = [&](cp::Interval interval, int room) {
      return fits(encoding_.meeting_at(lecture, interval), room);
    };
    const std::vector<cp::Interval>& options = lecture.time.options();
    std::vector<int> rooms = instance_.room_sets[lecture.room_set];
    std::erase_if(rooms, [&](int room) {
      return std::none_of(options.begin(), options.end(),
                          [&](cp::Interval option) { return fits_at(option, room); });
    });
    std::sort(rooms.begin(), rooms.end());
    std::vector<int> values = rooms;
    const bool is_optional = course_.need(lecture.index).room_optional;
    if (is_optional || lecture.time.present() != cp::kTrue) values.insert(values.begin(), kNone);
    lecture.room = cp::IntVar(builder, std::move(values));
    if (!is_optional) builder.implies(lecture.room.equals(kNone), ~lecture.time.present());
    builder.implies(~lecture.time.present(), lecture.room.equals(kNone));

    // Each room needs a time that fits it, and each time a room.
    for (const int room : rooms) {
      encoding_.heed_stop();
      Lits support = lecture.time.options_where([&](cp::Interval at) { return fits_at(at, room); });
      if (support.size() == options.size()) continue;
      support.push_back(~lecture.room.equals(room));
      builder.add_clause(support);
    }
    for (int option = 0; option < lecture.time.option_count(); ++option) {
      encoding_.heed_stop();
      Lits support{~lecture.time.takes(option)};
      for (const int room : rooms) {
        if (fits_at(options[option], room)) support.push_back(lecture.room.equals(room));
      }
      if (support.size() > rooms.size()) continue;
      if (is_optional) support.push_back(lecture.room.equals(kNone));
      builder.add_clause(support);
    }
  }

  Encoding& encoding_;
  const model::Instance& instance_;
  int index_;
  const model::Course& course_;
  model::Week blocked_;
  const std::vector<DayMask>& rooms_taken_;
};

}  // namespace

std::vector<LectureVars> make_lectures(Encoding& encoding, int course) {
  return LectureMaker(encoding, course).run();
}

LectureVars make_fixed_lecture(Encoding& encoding, const Meeting& meeting) {
  LectureVars lecture;
  lecture.course = meeting.course;
  lecture.index = meeting.index;
  lecture.room_set = encoding.instance().courses[meeting.course].need(meeting.index).room_set;
  lecture.is_fixed = true;
  lecture.time = cp::IntervalVar(encoding.builder(), {encoding.interval_of(meeting)}, false);
  lecture.room =
      cp::IntVar(encoding.builder(), {encoding.settings().room_variables ? meeting.room : kNone});
  return lecture;
}

}  // namespace aula::encoding
