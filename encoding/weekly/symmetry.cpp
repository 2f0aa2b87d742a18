#include "encoding/weekly/symmetry.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace aula::encoding {

using model::kNone;

void chain_identical_lectures(const model::Course& course, std::vector<LectureVars>& lectures) {
  std::map<model::Need, int> latest;
  for (int at = 0; at < std::ssize(course.lectures); ++at) {
    if (lectures[at].is_fixed) continue;
    // The set of rooms says all that matters of how it was asked for.
    model::Need need = course.lectures[at];
    need.room_type.clear();
    need.features.clear();
    need.pinned_room = kNone;
    const auto [entry, is_first] = latest.try_emplace(std::move(need), at);
    if (!is_first) lectures[at].predecessor = std::exchange(entry->second, at);
  }
}

void trim_to_rank(const model::Instance& instance, const std::vector<LectureVars>& lectures,
                  int lecture, std::vector<cp::Interval>& options) {
  const bool by_day = instance.courses[lectures[lecture].course].on_different_days;
  const auto step = [&](cp::Interval option) {
    return option.start / (by_day ? instance.width : 1);
  };
  const auto drop_step_of = [&](cp::Interval option) {
    std::erase_if(options, [&](cp::Interval other) { return step(other) == step(option); });
  };
  for (int at = lectures[lecture].predecessor; at != kNone; at = lectures[at].predecessor) {
    if (!options.empty()) drop_step_of(options.front());
  }
  for (int at = lecture + 1, last = lecture; at < std::ssize(lectures); ++at) {
    if (lectures[at].predecessor != last) continue;
    last = at;
    if (!options.empty()) drop_step_of(options.back());
  }
}

void post_lecture_order(Encoding& encoding, int course) {
  const int width = encoding.instance().width;
  const bool by_day = encoding.instance().courses[course].on_different_days;
  const std::vector<LectureVars>& lectures = encoding.lectures(course);
  for (const LectureVars& lecture : lectures) {
    if (lecture.predecessor == kNone) continue;
    const auto latest_before = [&](cp::Interval at) {
      return by_day ? at.start - at.start % width - 1 : at.start - at.length;
    };
    const std::vector<cp::Interval>& options = lecture.time.options();
    for (auto option = options.begin(); option != options.end(); ++option) {
      if (option + 1 != options.end() && latest_before(option[1]) == latest_before(*option))
        continue;
      encoding.builder().implies(
          lecture.time.starts_by(option->start),
          lectures[lecture.predecessor].time.starts_by(latest_before(*option)));
    }
  }
}

void renumber_in_time_order(const std::vector<LectureVars>& lectures, model::Schedule& meetings) {
  if (meetings.front().index == kNone) return;
  std::vector<int> head(lectures.size());
  std::vector<int> successor(lectures.size(), kNone);
  for (int at = 0; at < std::ssize(lectures); ++at) {
    const int before = lectures[at].predecessor;
    head[at] = before == kNone ? at : head[before];
    if (before != kNone) successor[before] = at;
  }
  std::sort(meetings.begin(), meetings.end(), [](const auto& a, const auto& b) {
    return std::pair(a.day, a.start) < std::pair(b.day, b.start);
  });
  std::vector<int> next_of_chain = head;
  for (model::Meeting& meeting : meetings) {
    int& next = next_of_chain[head[meeting.index]];
    meeting.index = std::exchange(next, successor[next]);
  }
}

std::vector<std::pair<int, int>> room_order(const model::Schedule& meetings,
                                            const std::vector<std::vector<int>>& rooms) {
  // Among meetings at the same time, those with more rooms to choose from have fewer students.
  std::vector<int> order(meetings.size());
  std::iota(order.begin(), order.end(), 0);
  const auto when = [&](int at) { return std::pair(meetings[at].start, meetings[at].length); };
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return std::pair(when(a), rooms[b].size()) < std::pair(when(b), rooms[a].size());
  });
  std::vector<std::pair<int, int>> pairs;
  for (auto first = order.begin(); first != order.end(); ++first) {
    for (auto second = first + 1; second != order.end() && when(*second) == when(*first);
         ++second) {
      // If the second's rooms are the first's largest, the two can always swap into order.
      const std::vector<int>& fewer = rooms[*second];
      if (!std::equal(fewer.rbegin(), fewer.rend(), rooms[*first].rbegin())) continue;
      pairs.emplace_back(*first, *second);
      break;
    }
  }
  return pairs;
}

}  // namespace aula::encoding
