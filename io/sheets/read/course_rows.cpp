// From the rows of one course to its lectures.

#include <algorithm>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/read/course_cells.hpp"
#include "io/sheets/read/patterns.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

constexpr int kMostBatches = 64;

/// One row of a course.
struct CoursePart {
  const Row* row = nullptr;
  std::vector<Staff> staff{};
  RoomList rooms{};
  RoomNeeds needs{};
  int first = 0;  // Its lectures among the course's.
  int end = 0;
};

class CourseBuilder {
 public:
  CourseBuilder(Reading& reading, int position)
      : reading_(reading), course_(reading.problem.courses[position]) {}

  void add(const Row& row) {
    read_shared_cells(row);
    const int batches = row.integer("Batches").value_or(1);
    if (batches < 1 || batches > kMostBatches) row.refuse("Batches", "their number, from 1 to 64");
    CoursePart part{&row, staff_in(reading_, row, batches), rooms_in(reading_, row),
                    needs_in(reading_, row), static_cast<int>(course_.lectures.size())};
    if (has_patterns(reading_, row)) {
      const Row unpinned = add_patterns(reading_, row, course_);
      describe_whole({&unpinned, {}, part.rooms, part.needs}, {}, batches);
      if (row.has("To start from")) start_from_last_time(row, std::nullopt);
      return parts_.push_back(std::move(part));
    }
    const std::vector<std::vector<int>> ways = ways_in(reading_, row);
    has_zero_ = has_zero_ || (ways.size() == 1 && ways.front().empty());
    if (ways.size() == 1) {
      add_lectures(part, ways.front(), batches);
    } else {
      describe_whole(part, ways, batches);
    }
    part.end = static_cast<int>(course_.lectures.size());
    parts_.push_back(std::move(part));
  }

  void finish() {
    share_out_teachers();
    share_out_rooms();
    lift_common_room_type();
    if (has_zero_ && course_.lectures.empty() && course_.splits.empty() &&
        course_.slots.value_or(0) == 0)
      reading_.not_held.insert(course_.id);
  }

 private:
  void read_shared_cells(const Row& row) {
    agree(row, "Name", course_.name, row.text("Name"));
    agree(row, "Students", course_.students, row.integer("Students").value_or(0));
    if (row.has("Students")) reading_.with_students.insert(course_.id);
    agree(row, "Priority", course_.priority, row.integer("Priority").value_or(0));
    agree(row, "Room optional", course_.room_optional, row.flag("Room optional"));
    for (auto [column, value] : {std::pair("Slots", &course_.slots),
                                 {"Min daily", &course_.min_daily},
                                 {"Max daily", &course_.max_daily}}) {
      if (!row.has(column)) continue;
      agree(row, column, *value,
            std::optional(reading_.week->length(row, column, row.text(column))));
    }
  }

  static std::string weeks_in(const Row& row) {
    const std::optional<std::string> weeks = parse_week_words(row.text("Weeks"));
    if (!weeks) row.refuse("Weeks", "odd, even, every other week, or such as 'weeks 1-6, 9'");
    return *weeks;
  }

  std::vector<std::string> tags_in(const Row& row) {
    std::vector<std::string> tags;
    for (const std::string& typed : list_items(row.text("Tags"))) {
      if (std::ranges::count(tags, reading_.tags(typed)) == 0) tags.push_back(reading_.tags(typed));
    }
    return tags;
  }

  static std::optional<int> room_count_of(const CoursePart& part) {
    if (part.row->has("Room count")) return part.row->integer("Room count");
    return part.rooms.at_once > 1 ? std::optional(part.rooms.at_once) : std::nullopt;
  }

  /// A row that lists no lectures of its own speaks for all of the course's.
  void describe_whole(const CoursePart& part, const std::vector<std::vector<int>>& ways,
                      int batches) {
    const Row& row = *part.row;
    if (row.has("Fixed day") || row.has("Fixed start") || row.has("Fixed room"))
      row.refuse("Lectures", "the lengths of the lectures that this row fixes");
    if (batches > 1) row.refuse("Lectures", "the lengths of the lectures that each batch has");
    agree(row, "Room type", course_.room_type, part.needs.type);
    agree(row, "Weeks", course_.weeks, weeks_in(row));
    agree(row, "Tags", course_.tags, tags_in(row));
    if (!part.needs.features.empty()) course_.features = part.needs.features;
    course_.room_count = room_count_of(part).value_or(course_.room_count);
    for (const std::vector<int>& lengths : ways) {
      if (std::ranges::count(course_.splits, lengths, &Split::lengths) == 0)
        course_.splits.push_back({lengths, reading_.line(row)});
    }
  }

  /// The row with its Fixed cells cut down to one lecture's, where they list one for each.
  Row pins_of(const Row& row, std::size_t at, std::size_t count) const {
    Row own = row;
    for (const std::string_view column : {"Fixed day", "Fixed start", "Fixed room"}) {
      const std::string& text = row.text(column);
      const std::vector<std::string> items = column == "Fixed day"    ? day_items(text)
                                             : column == "Fixed room" ? reading_.rooms.items(text)
                                                                      : list_items(text);
      if (items.size() > 1 && items.size() != count) {
        row.refuse(column,
                   "one, or one for each of the row's lectures; a choice goes into the "
                   "wishes, or under Rooms");
      }
      if (items.size() > 1) own = own.with(column, items[at]);
    }
    return own;
  }

  void add_lectures(const CoursePart& part, const std::vector<int>& lengths, int batches) {
    const Row& row = *part.row;
    const Lecture pattern{.room_type = part.needs.type,
                          .line = reading_.line(row),
                          .tags = tags_in(row),
                          .features = part.needs.features,
                          .room_count = room_count_of(part),
                          .weeks = weeks_in(row),
                          .batches = batches};
    const std::size_t count = lengths.size() * batches;
    reading_.lectures += std::ssize(lengths) * batches;
    if (reading_.lectures > model::kMaxLectures) row.fail("Lectures", "more than 100,000 lectures");
    const bool is_fixed = row.has("Fixed day") || row.has("Fixed start") || row.has("Fixed room");
    std::optional<Row> own;
    for (std::size_t at = 0; at < count; ++at) {
      const Row& pins = is_fixed ? own.emplace(pins_of(row, at, count)) : row;
      Lecture lecture = pattern;
      lecture.length = lengths[at / batches];
      lecture.batch = 1 + static_cast<int>(at % batches);
      if (row.has("Fixed day"))
        lecture.day = reading_.week->day(row, "Fixed day", pins.text("Fixed day"));
      if (row.has("Fixed start")) lecture.start = reading_.week->slot(pins, "Fixed start", true);
      if (row.has("Fixed room")) {
        const std::vector<int> room =
            reading_.find_or_enrol(reading_.rooms, row, "Fixed room", pins.text("Fixed room"));
        lecture.room = reading_.rooms.ids()[room.front()];
      }
      if (row.has("To start from")) start_from_last_time(row, course_.lectures.size());
      course_.lectures.push_back(std::move(lecture));
    }
  }

  /// For one lecture, or all. A time that the week no longer has leaves them free.
  void start_from_last_time(const Row& row, std::optional<int> index) {
    constexpr Cost kAboveMostWishes = 1'000;
    const int line = reading_.line(row);
    const Row time = row.copying("Day", "Days", row.text("Day"))
                         .copying("Start", "From", row.text("Start"))
                         .copying("Start", "To", row.text("Start"));
    if (const std::optional<Span> span =
            reading_.week->span(time, Cover::Starting, reading_.problem.warnings)) {
      reading_.problem.starting_rules.push_back({.type = "StartsWithin",
                                                 .penalty = kAboveMostWishes,
                                                 .line = line,
                                                 .lectures = {{course_.id, index, line}},
                                                 .slots = {*span}});
    }
  }

  [[nodiscard]] bool is_taught_as_below(const CoursePart& part, const CoursePart& below) const {
    const Doubt doubt{Topic::BlankTeachers,
                      "this row of " + io::quoted(course_.id) +
                          " has nothing under Teachers, and line " +
                          std::to_string(below.row->line()) + " has " +
                          io::quoted(below.row->text("Teachers")) + ". Who teaches it?",
                      course_.id};
    return part.end == part.first || part.row->settle("Teachers", doubt).is("below");
  }

  /// A blank cell means the teachers of the row above or, in the first rows, of the one below.
  void share_out_teachers() {
    const auto given = std::ranges::find_if(parts_, [](auto& part) { return !part.staff.empty(); });
    if (given == parts_.end()) return;
    std::vector<Staff> last = given->staff;
    bool is_common = true;
    for (CoursePart& part : parts_) {
      if (&part < &*given)
        last = {is_taught_as_below(part, *given) ? given->staff.front() : Staff()};
      if (part.staff.empty()) part.staff = {last.front()};
      last = part.staff;
      const bool picks_by_batch = !last.front().choices.empty() && part.end > part.first &&
                                  course_.lectures[part.first].batches > 1;
      is_common = is_common && last.size() == 1 && last == given->staff && !picks_by_batch;
    }
    const auto assign = [&](auto& owner, const Row& row, const Staff& staff) {
      owner.teachers = reading_.references(reading_.teachers, row, staff.all);
      owner.teacher_choices = reading_.references(reading_.teachers, row, staff.choices);
    };
    if (is_common) return assign(course_, *given->row, last.front());
    require_listed_lectures("Teachers");
    for (const CoursePart& part : parts_) {
      for (int at = part.first; at < part.end; ++at)
        assign(course_.lectures[at], *part.row, part.staff[(at - part.first) % part.staff.size()]);
    }
  }

  void require_listed_lectures(std::string_view column) const {
    if (course_.splits.empty() && !course_.slots) return;
    parts_.back().row->refuse(column,
                              "the same in each row of a course whose lectures Aula chooses");
  }

  [[nodiscard]] bool could_use(const CoursePart& part, const RoomList& list) const {
    return std::ranges::any_of(list.rooms, [&](const std::pair<int, Cost>& room) {
      return part.needs.suits(reading_.problem.rooms[room.first]);
    });
  }

  /// A blank cell means the rooms of the row above, unless none of them is of this row's type.
  void inherit_rooms() {
    const CoursePart* above = nullptr;
    for (CoursePart& part : parts_) {
      const bool is_blank = !part.row->has("Rooms");
      if (!is_blank) above = &part;
      if (!is_blank || above == nullptr || above->rooms.at_once > 1) continue;
      if (part.end > part.first && !could_use(part, above->rooms)) continue;
      part.rooms = above->rooms;
      if (part.end == part.first || above->end == above->first || above->rooms.rooms.empty() ||
          part.needs.type != above->needs.type)
        continue;
      const Doubt doubt{Topic::BlankRooms,
                        "this row of " + io::quoted(course_.id) +
                            " has nothing under Rooms, and line " +
                            std::to_string(above->row->line()) + " has " +
                            io::quoted(above->row->text("Rooms")) + ". Which may it use?",
                        course_.id};
      if (part.row->settle("Rooms", doubt).is("any")) part.rooms = {};
    }
  }

  void share_out_rooms() {
    // Rooms on a row without lectures are the whole course's, wherever it stands.
    std::stable_partition(parts_.begin(), parts_.end(), [](const CoursePart& part) {
      return part.first == part.end && part.row->has("Rooms");
    });
    inherit_rooms();
    std::vector<CoursePart*> housed;
    for (CoursePart& part : parts_) {
      narrow_to_types(part);
      const bool is_mute = part.first == part.end && part.rooms.rooms.empty();
      if (!is_mute && part.needs.type != "none") housed.push_back(&part);
    }
    if (housed.empty()) return;
    const auto is_like_first = [&](auto* part) {
      return part->rooms.rooms == housed[0]->rooms.rooms;
    };
    if (std::ranges::all_of(housed, is_like_first)) {
      for (const auto& [room, price] : housed[0]->rooms.rooms)
        course_.rooms.push_back(
            {reading_.rooms.ids()[room], price, reading_.line(*housed[0]->row)});
      return;
    }
    require_listed_lectures("Rooms");
    for (const CoursePart* part : housed) confine(*part);
  }

  void narrow_to_types(CoursePart& part) const {
    if (part.needs.any_of.empty()) return;
    std::vector<std::pair<int, Cost>>& rooms = part.rooms.rooms;
    if (rooms.empty()) {
      for (int room = 0; room < std::ssize(reading_.problem.rooms); ++room)
        rooms.emplace_back(room, 0);
    }
    std::erase_if(
        rooms, [&](auto& room) { return !part.needs.suits(reading_.problem.rooms[room.first]); });
    if (rooms.empty()) part.row->refuse("Room type", "the type of some room that the row may use");
  }

  void confine(const CoursePart& part) {
    if (part.rooms.rooms.empty() || part.first == part.end) return;
    const int line = reading_.line(*part.row);
    Distribution rule{.type = "InRooms", .required = true, .line = line};
    for (const auto& [room, price] : part.rooms.rooms) {
      if (price != 0)
        part.row->refuse("Rooms", "without penalties, or the same in each row of the course");
      rule.rooms.emplace_back(reading_.rooms.ids()[room], line);
    }
    for (int at = part.first; at < part.end; ++at) rule.lectures.push_back({course_.id, at, line});
    reading_.problem.distributions.push_back(std::move(rule));
  }

  void lift_common_room_type() {
    if (course_.lectures.empty()) return;
    const std::string type = course_.lectures.front().room_type;
    if (type.empty() || std::ranges::count(course_.lectures, type, &Lecture::room_type) <
                            std::ssize(course_.lectures))
      return;
    course_.room_type = type;
    for (Lecture& lecture : course_.lectures) lecture.room_type.clear();
  }

  Reading& reading_;
  Course& course_;
  std::vector<CoursePart> parts_;
  bool has_zero_ = false;
};

}  // namespace

void read_course_rows(Reading& reading, int position, const std::vector<const Row*>& rows) {
  CourseBuilder builder(reading, position);
  std::size_t read = 0;
  for (const Row* row : rows) {
    reading.faults.attempt([&] {
      builder.add(*row);
      ++read;
    });
    reading.courses.add_name(position, row->text("Name"));
  }
  if (read == rows.size()) reading.faults.attempt([&] { builder.finish(); });
}

}  // namespace aula::io
