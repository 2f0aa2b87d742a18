#include "io/fet/locks.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <unordered_map>

#include "aula/error.hpp"
#include "io/fet/constraint.hpp"
#include "io/sheets/cells/words.hpp"

namespace aula::io::fet {
namespace {

/// What the locks on one activity say, in the file's own names.
struct Locks {
  std::string_view day{};
  std::string_view hour{};
  std::string_view room{};
  std::vector<std::string_view> real_rooms{};  ///< Sorted.
  std::optional<Element> contradiction{};      ///< A lock that disagrees with an earlier one.
};

template <typename Value>
void settle(Value& known, const Value& stated, Locks& locks, const Element& lock) {
  if (known.empty()) known = stated;
  if (!stated.empty() && known != stated) locks.contradiction = lock;
}

/// By activity.
std::vector<Locks> locks_in(const Institution& file) {
  std::vector<Locks> all(file.activities.size());
  for (const Element& element : file.constraints) {
    if (element.name() != kTimeLock && element.name() != kRoomLock) continue;
    Constraint lock(file, element);
    if (!lock.is_active() || !lock.is_hard()) continue;
    Locks& locks = all[file.activity_at(lock.get("Activity_Id"))];
    if (element.name() == kRoomLock) {
      std::vector<std::string_view> real_rooms;
      for (const Field& field : lock.all("Real_Room")) real_rooms.push_back(field.text());
      std::ranges::sort(real_rooms);
      settle(locks.room, lock.get("Room").text(), locks, element);
      settle(locks.real_rooms, real_rooms, locks, element);
    } else if (lock.filled("Day") && lock.filled("Hour")) {
      settle(locks.day, lock.get("Day").text(), locks, element);
      settle(locks.hour, lock.get("Hour").text(), locks, element);
    }
  }
  return all;
}

/// A day, hour or room that the instance lacks is kept, for the evaluator to report.
Placement placement_of(const Institution& instance, const Activity& activity, const Locks& locks) {
  const auto room_id = [&](std::string_view name) {
    const std::optional<int> room = instance.rooms.find(name);
    return room ? instance.rooms.id(*room) : std::string(name);
  };
  const auto own = instance.activity_by_id.find(activity.id);
  Placement lecture{
      .course = std::to_string(activity.id),
      .index = 0,
      .day = instance.days.find(locks.day).value_or(-1),
      .start = instance.hours.find(locks.hour).value_or(-1),
      .length = (own == instance.activity_by_id.end() ? activity : instance.activities[own->second])
                    .length,
      .room = room_id(locks.room)};
  std::vector<int> real_rooms;
  for (const std::string_view name : locks.real_rooms) {
    lecture.more_rooms.push_back(room_id(name));
    real_rooms.push_back(instance.rooms.find(name).value_or(-1));
  }
  const std::optional<int> room = instance.rooms.find(locks.room);
  if (const auto in_order = room ? instance.dealt(*room, real_rooms) : std::nullopt;
      in_order && in_order->size() == real_rooms.size()) {
    std::ranges::transform(*in_order, lecture.more_rooms.begin(),
                           [&](int real) { return instance.rooms.id(real); });
  }
  return lecture;
}

TimetableFile timetable_in(const Institution& file, const Institution& instance,
                           const std::string& file_name) {
  TimetableFile found;
  const std::vector<Locks> all = locks_in(file);
  for (std::size_t index = 0; index < all.size(); ++index) {
    const Activity& activity = file.activities[index];
    const auto own = instance.activity_by_id.find(activity.id);
    const bool is_wanted =
        own != instance.activity_by_id.end() && instance.activities[own->second].is_active;
    if (is_wanted && !found.is_partial && activity.is_left_out) {
      found.is_partial = true;
      found.warnings.emplace_back(
          Error(file_name, activity.element.line(), "this timetable is marked as partial").what());
    }
    if (!activity.is_active || activity.is_left_out || all[index].day.empty()) continue;
    if (const std::optional<Element>& lock = all[index].contradiction)
      lock->fail("activity " + std::to_string(activity.id) + " is locked to two places");
    found.timetable.push_back(placement_of(instance, activity, all[index]));
  }
  std::ranges::sort(found.timetable, {},
                    [](const Placement& one) { return std::stoi(one.course); });
  return found;
}

/// Edits a copy of the file in which comments and spacing survive.
class LockWriter {
 public:
  explicit LockWriter(const Source& source)
      : document_(source, Document::Spaces::Kept), file_(document_), locks_(locks_in(file_)) {
    const bool is_loaded = tree_.load_buffer(
        source.text.data(), source.text.size(),
        pugi::parse_default | pugi::parse_comments | pugi::parse_ws_pcdata, pugi::encoding_utf8);
    if (!is_loaded) throw std::bad_alloc();  // It has been parsed once already.
    for (int room = 0; room < file_.rooms.size(); ++room) rooms_[file_.rooms.id(room)] = room;
    int index = 0;
    for (const pugi::xml_node piece : tree_.document_element().children("Activities_List")) {
      for (const pugi::xml_node node : piece.children("Activity")) {
        activities_[std::to_string(file_.activities[index++].id)] = node;
        drop_repeats(node);
      }
    }
  }

  void lock(const Placement& lecture) {
    take_in(lecture);
    if (lecture.day < 0 || lecture.day >= file_.days.size() || lecture.start < 0 ||
        lecture.start >= file_.hours.size()) {
      refuse("activity " + lecture.course + " lies outside the week");
    }
    const Locks& known = locks_[file_.activity_by_id.at(std::stoi(lecture.course))];
    const std::string_view day = file_.days.name(lecture.day);
    const std::string_view hour = file_.hours.name(lecture.start);
    if (known.day != day || known.hour != hour) {
      // Every FET reads these spellings, while some of version 7 skip a lock with a bare Day.
      add_lock(list("Time_Constraints_List"), kTimeLock, lecture,
               {{"Preferred_Day", day}, {"Preferred_Hour", hour}});
    }
    if (lecture.room.empty()) return;
    std::vector<std::string_view> real_rooms;
    for (const std::string& id : lecture.more_rooms) real_rooms.push_back(room_name(id));
    const std::string count = std::to_string(real_rooms.size());
    Values where{{"Room", room_name(lecture.room)}};
    if (!real_rooms.empty()) where.emplace_back("Number_of_Real_Rooms", count);
    for (const std::string_view name : real_rooms) where.emplace_back("Real_Room", name);
    std::ranges::sort(real_rooms);
    if (known.room != room_name(lecture.room) || known.real_rooms != real_rooms)
      add_lock(list("Space_Constraints_List"), kRoomLock, lecture, where);
  }

  void leave_out_the_rest() {
    for (const Activity& activity : file_.activities) {
      const std::string id = std::to_string(activity.id);
      if (!activity.is_active || activity.is_left_out || taken_in_.contains(id)) continue;
      child_of(activities_.at(id), "Active").text() = "false";
      pugi::xml_text comments = child_of(activities_.at(id), "Comments").text();
      const std::string before = comments.get();
      comments = (before + (before.empty() ? "" : "\n") + std::string(kLeftOut)).c_str();
    }
  }

  [[nodiscard]] std::string text() const {
    std::ostringstream out;
    out.exceptions(std::ios::badbit);  // Or lack of memory would only cut the text short.
    out << "\xEF\xBB\xBF<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\n";
    for (const pugi::xml_node node : tree_.children()) {
      node.print(out, "", pugi::format_raw | pugi::format_no_empty_element_tags);
      out << '\n';
    }
    return std::move(out).str();
  }

 private:
  using Values = std::vector<std::pair<std::string, std::string_view>>;

  /// Of a repeated field, FET reads the last.
  static pugi::xml_node last_named(pugi::xml_node parent, const char* name) {
    pugi::xml_node last;
    for (const pugi::xml_node child : parent.children(name)) last = child;
    return last;
  }

  static pugi::xml_node child_of(pugi::xml_node parent, const char* name) {
    const pugi::xml_node child = last_named(parent, name);
    return child.empty() ? parent.append_child(name) : child;
  }

  static void add_lock(pugi::xml_node list, std::string_view type, const Placement& lecture,
                       Values values) {
    values.insert(values.begin(), {{"Weight_Percentage", "100"}, {"Activity_Id", lecture.course}});
    values.insert(values.end(),
                  {{"Permanently_Locked", "false"}, {"Active", "true"}, {"Comments", ""}});
    pugi::xml_node lock = list.append_child(std::string(type).c_str());
    for (const auto& [name, value] : values) {
      lock.append_child(pugi::node_pcdata).set_value("\n\t");
      lock.append_child(name.c_str()).text() = std::string(value).c_str();
    }
    lock.append_child(pugi::node_pcdata).set_value("\n");
    list.append_child(pugi::node_pcdata).set_value("\n");
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw Error(document_.name(), 0, "the timetable cannot be added to this file: " + cause);
  }

  pugi::xml_node list(const char* name) { return child_of(tree_.document_element(), name); }

  /// FET refuses an activity that names a teacher, a set of students or a tag twice.
  static void drop_repeats(pugi::xml_node activity) {
    for (const char* name : {"Teacher", "Students", "Activity_Tag"}) {
      std::set<std::string> seen;
      const auto all = activity.children(name);
      for (const pugi::xml_node node : std::vector<pugi::xml_node>(all.begin(), all.end())) {
        if (!seen.insert(node.text().get()).second) activity.remove_child(node);
      }
    }
  }

  /// Undoes what leave_out_the_rest() may have done to an earlier file.
  void take_in(const Placement& lecture) {
    const auto entry = activities_.find(lecture.course);
    if (entry == activities_.end()) refuse("it has no activity " + io::quoted(lecture.course));
    taken_in_.insert(lecture.course);
    pugi::xml_text comments = last_named(entry->second, "Comments").text();
    if (std::string text = comments.get(); cut_suffix(text, kLeftOut)) {
      comments = text.c_str();
      child_of(entry->second, "Active").text() = "true";
    }
  }

  [[nodiscard]] std::string_view room_name(const std::string& id) const {
    const auto entry = rooms_.find(id);
    if (entry == rooms_.end()) refuse("it has no room " + io::quoted(id));
    return file_.rooms.name(entry->second);
  }

  Document document_;
  Institution file_;
  std::vector<Locks> locks_;
  pugi::xml_document tree_;
  std::unordered_map<std::string, int> rooms_;
  std::unordered_map<std::string, pugi::xml_node> activities_;
  std::set<std::string> taken_in_;
};

}  // namespace

TimetableFile read_locks(const Problem& problem, const Source& source) {
  const Document document(source, Document::Spaces::Kept);
  const Institution file(document);
  // A problem that was converted to aula-1 has the ids and the order of the file's own lists.
  if (problem.fet_source.empty()) return timetable_in(file, file, source.name);
  const Document original({problem.file, problem.fet_source}, Document::Spaces::Kept);
  return timetable_in(file, Institution(original), source.name);
}

std::string with_locks(const Problem& problem, const Timetable& timetable, bool is_partial) {
  if (problem.fet_source.empty())
    throw Error(problem.file, 0,
                "only a problem that was read from a FET file can be written as one");
  LockWriter writer({problem.file, problem.fet_source});
  for (const Placement& lecture : timetable) writer.lock(lecture);
  if (is_partial) writer.leave_out_the_rest();
  return writer.text();
}

}  // namespace aula::io::fet
