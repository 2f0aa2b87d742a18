// Cuts each course of the problem into pieces whose lectures share every subject, and makes a copy
// of a piece for each teacher and each half of the weeks that it may choose.

#include <algorithm>
#include <numeric>
#include <set>

#include "model/faults.hpp"
#include "model/weekly/loads.hpp"
#include "model/weekly/resolve/draft.hpp"

namespace aula::model {
namespace {

/// Lectures of one course that nothing tells apart, before anything is chosen.
struct Piece {
  Traits traits{};
  std::vector<int> lectures{};
  const std::vector<Reference>* teacher_choices = nullptr;  ///< Null if there are none.
  bool chooses_weeks = false;
  bool stands_alone = false;
};

class CourseCutter {
 public:
  explicit CourseCutter(Draft& draft)
      : draft_(draft),
        problem_(draft.problem),
        instance_(draft.instance),
        term_length_(term_weeks(problem_)),
        term_(slot_run(0, term_length_)),
        has_virtual_rooms_(std::ranges::any_of(instance_.rooms, &Room::is_virtual)) {}

  void run() {
    find_named_lectures();
    instance_.courses.resize(problem_.courses.size());
    draft_.traits.resize(problem_.courses.size());
    draft_.pieces.resize(problem_.courses.size());
    for (int course = 0; course < std::ssize(problem_.courses); ++course) add_course(course);
    add_week_classes();
  }

 private:
  void find_named_lectures() {
    for (std::size_t at = 0; at < problem_.distributions.size(); ++at) {
      const Distribution& rule = problem_.distributions[at];
      for (const LectureReference& lecture : rule.lectures) {
        if (lecture.index) named_.emplace(draft_.courses.at(lecture.course), *lecture.index);
      }
      for (const PlaceWeight& place : rule.places) {
        if (place.index) named_.emplace(draft_.courses.at(place.course), *place.index);
      }
      if (const std::string* id = ordered_course(rule, *draft_.types[at].type)) {
        const int course = draft_.courses.at(*id);
        for (int index = 0; index < std::ssize(problem_.courses[course].lectures); ++index)
          named_.emplace(course, index);
      }
    }
  }

  [[nodiscard]] Piece piece_of(const aula::Course& course, const Lecture& lecture) const {
    Piece piece;
    const bool has_own = !lecture.teachers.empty() || !lecture.teacher_choices.empty();
    for (const Reference& teacher : has_own ? lecture.teachers : course.teachers)
      piece.traits.teachers.push_back(draft_.teachers.at(teacher.id));
    std::ranges::sort(piece.traits.teachers);
    const auto& choices = has_own ? lecture.teacher_choices : course.teacher_choices;
    if (!choices.empty()) piece.teacher_choices = &choices;
    for (const LoadShare& load : loads_of(course, lecture))
      piece.traits.loads[draft_.teachers.at(load.teacher)] = {load.share, load.of};
    for (const auto* tags : {&course.tags, &lecture.tags}) {
      for (const std::string& tag : *tags) {
        if (draft_.tags.contains(tag)) piece.traits.tags.push_back(draft_.tags.at(tag));
      }
    }
    sort_unique(piece.traits.tags);
    const std::string& weeks = lecture.weeks.empty() ? course.weeks : lecture.weeks;
    piece.chooses_weeks = weeks == kEitherWeek;
    piece.traits.weeks = parse_weeks(weeks).value_or(0) & term_;
    piece.traits.batch = lecture.batch;
    piece.traits.batches = lecture.batches;
    piece.traits.room_count = lecture.room_count.value_or(course.room_count);
    piece.stands_alone =
        piece.chooses_weeks || piece.traits.room_count > 1 || !lecture.teacher_choices.empty();
    return piece;
  }

  [[nodiscard]] std::vector<Piece> cut(int index, bool may_be_virtual) const {
    const aula::Course& course = problem_.courses[index];
    if (course.lectures.empty()) return {piece_of(course, {})};
    std::vector<Piece> pieces;
    std::map<std::pair<Traits, bool>, std::size_t> alike;
    for (int at = 0; at < std::ssize(course.lectures); ++at) {
      Piece piece = piece_of(course, course.lectures[at]);
      piece.stands_alone = piece.stands_alone || may_be_virtual || named_.contains({index, at});
      std::size_t home = pieces.size();
      if (!piece.stands_alone && course.lectures.size() > 1)
        home =
            alike.try_emplace({piece.traits, piece.teacher_choices != nullptr}, home).first->second;
      if (home == pieces.size()) pieces.push_back(std::move(piece));
      pieces[home].lectures.push_back(at);
    }
    return pieces;
  }

  /// What all the pieces of a course have in common.
  [[nodiscard]] Course common_part(int index) const {
    const aula::Course& source = problem_.courses[index];
    Course course;
    course.id = source.id;
    course.source = index;
    course.students = source.students;
    course.priority = source.priority;
    course.closed.resize(instance_.days);
    course.part.room_type = source.room_type;
    course.part.room_optional = source.room_optional;
    course.part.features = source.features;
    sort_unique(course.part.features);
    for (Split split : source.splits) {
      std::ranges::sort(split.lengths);
      course.slots =
          std::max(course.slots, std::reduce(split.lengths.begin(), split.lengths.end()));
      course.splits.push_back(std::move(split.lengths));
      course.shape = Shape::Splits;
    }
    sort_unique(course.splits);
    if (source.slots.value_or(0) > 0) {
      course.shape = Shape::Range;
      course.slots = *source.slots;
      course.min_daily = source.min_daily.value_or(1);
      course.max_daily = source.max_daily.value_or(course.slots);
    }
    course.on_different_days = course.shape != Shape::Lectures;
    for (const RoomChoice& choice : source.rooms) {
      course.listed_rooms.push_back(draft_.rooms.at(choice.id));
      if (choice.penalty > 0)
        course.room_price.listed.emplace_back(course.listed_rooms.back(), choice.penalty);
    }
    std::ranges::sort(course.listed_rooms);
    std::ranges::sort(course.room_price.listed);
    for (const Block& block : source.blocks)
      course.blocks.push_back({slots_of(instance_, block.span), block.penalty});
    return course;
  }

  void add_course(int index) {
    const aula::Course& source = problem_.courses[index];
    const Course common = common_part(index);
    const auto is_virtual = [&](int room) { return instance_.rooms[room].is_virtual(); };
    const std::vector<Piece> pieces =
        cut(index, has_virtual_rooms_ && (source.rooms.empty() ||
                                          std::ranges::any_of(common.listed_rooms, is_virtual)));
    if (pieces.size() > 1 && source.blocks.size() > 1) {
      throw error_at(problem_, source.line,
                     "course '" + source.id +
                         "' has several blocks, so its lectures may not differ in teachers, weeks, "
                         "batches or tags, be named singly, or take several rooms");
    }
    // The pieces that take the course's choice of teachers choose as one.
    std::vector<const Piece*> sharing;
    for (const Piece& piece : pieces) {
      if (piece.teacher_choices == &source.teacher_choices) {
        sharing.push_back(&piece);
      } else {
        add_alternatives(common, {&piece});
      }
    }
    if (!sharing.empty()) add_alternatives(common, sharing);
  }

  void add_alternatives(const Course& common, const std::vector<const Piece*>& pieces) {
    const std::vector<Reference>* teachers = pieces.front()->teacher_choices;
    const int candidates = teachers == nullptr ? 1 : static_cast<int>(teachers->size());
    const int count = candidates << std::ranges::count_if(pieces, &Piece::chooses_weeks);
    Choice choice{std::vector<std::vector<int>>(count)};
    for (int alternative = 0; alternative < count; ++alternative) {
      int parities = alternative / candidates;
      for (const Piece* piece : pieces) {
        Traits traits = piece->traits;
        Course course = with_lectures(common, *piece);
        if (teachers != nullptr) {
          course.chosen_teacher = (*teachers)[alternative % candidates].id;
          traits.teachers.push_back(draft_.teachers.at(course.chosen_teacher));
        }
        if (piece->chooses_weeks) {
          traits.weeks = (parities % 2 == 0 ? kOddWeeks : ~kOddWeeks) & term_;
          parities /= 2;
        }
        if (traits.weeks != term_) course.term_weeks = week_mask(traits.weeks, term_length_);
        if (count > 1) {
          course.choice = static_cast<int>(instance_.choices.size());
          course.alternative = alternative;
        }
        const int position = place(std::move(course), std::move(traits));
        choice.alternatives[alternative].push_back(position);
        if (piece->stands_alone)
          draft_.lecture_pieces[{common.source, piece->lectures.front()}].push_back(position);
      }
    }
    if (count > 1) instance_.choices.push_back(std::move(choice));
  }

  [[nodiscard]] Course with_lectures(Course course, const Piece& piece) const {
    const aula::Course& source = problem_.courses[course.source];
    for (const int index : piece.lectures) {
      const Lecture& lecture = source.lectures[index];
      Need& need = course.lectures.emplace_back(course.part);
      need.length = lecture.length;
      need.day = lecture.day.value_or(kNone);
      need.start = lecture.start.value_or(kNone);
      if (!lecture.room.empty()) need.pinned_room = draft_.rooms.at(lecture.room);
      if (!lecture.room_type.empty()) need.room_type = lecture.room_type;
      need.features.insert(need.features.end(), lecture.features.begin(), lecture.features.end());
      sort_unique(need.features);
      course.slots += lecture.length;
    }
    course.students = (course.students + piece.traits.batches - 1) / piece.traits.batches;
    if (piece.lectures.size() == source.lectures.size()) return course;
    course.source_lectures = piece.lectures;
    // The one block is paid once.
    if (!course.blocks.empty() && piece.lectures.front() > 0) course.blocks.front().penalty = 0;
    return course;
  }

  int place(Course course, Traits traits) {
    std::vector<int>& siblings = draft_.pieces[course.source];
    const int position = siblings.empty() ? course.source : instance_.course_count();
    if (!siblings.empty()) {
      instance_.courses.emplace_back();
      draft_.traits.emplace_back();
    }
    siblings.push_back(position);
    instance_.courses[position] = std::move(course);
    draft_.traits[position] = std::move(traits);
    return position;
  }

  /// Weeks with the same lectures form a class. A week without any needs none.
  void add_week_classes() {
    std::set<WeekSet> patterns;
    for (const Traits& traits : draft_.traits) patterns.insert(traits.weeks);
    std::vector<int> first_weeks;
    for (int week = 0; week < term_length_; ++week) {
      const auto is_like = [&](int first) {
        return std::ranges::all_of(patterns, [&](WeekSet weeks) {
          return has_slot(weeks, week) == has_slot(weeks, first - 1);
        });
      };
      const bool is_used =
          std::ranges::any_of(patterns, [&](WeekSet weeks) { return has_slot(weeks, week); });
      if (is_used && std::ranges::none_of(first_weeks, is_like)) first_weeks.push_back(week + 1);
    }
    if (first_weeks.size() < 2) return;
    instance_.week_classes = static_cast<int>(first_weeks.size());
    instance_.first_weeks = first_weeks;
    for (int course = 0; course < instance_.course_count(); ++course) {
      WeekClasses& classes = instance_.courses[course].weeks = 0;
      for (int kind = 0; kind < instance_.week_classes; ++kind) {
        if (has_slot(draft_.traits[course].weeks, first_weeks[kind] - 1))
          classes |= slot_run(kind, 1);
      }
    }
  }

  Draft& draft_;
  const Problem& problem_;
  Instance& instance_;
  int term_length_;
  WeekSet term_;
  bool has_virtual_rooms_;
  std::set<std::pair<int, int>> named_;
};

}  // namespace

void add_courses(Draft& draft) {
  CourseCutter(draft).run();
}

}  // namespace aula::model
