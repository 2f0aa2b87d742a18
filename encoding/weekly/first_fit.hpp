#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <vector>

#include "encoding/weekly/blueprint.hpp"

namespace aula::encoding {

/// Seats the meetings of one day one by one, each in the cheapest free room and among those the
/// smallest. It never takes a step back, and is nearly always enough.
class FirstFit {
 public:
  /// `day` holds all the day's meetings that may have a room.
  FirstFit(const Blueprint& blueprint, const std::vector<model::Meeting*>& day);

  /// Seats those of the meetings that have no room; false if one that needs a room is left without.
  bool seat(std::vector<model::Meeting*> meetings, const std::atomic<bool>& stop);
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  [[nodiscard]] const model::Need& need_of(const model::Meeting& meeting) const {
    return instance_.courses[meeting.course].need(meeting.index);
  }
  [[nodiscard]] bool is_free(const model::Meeting& meeting, int room) const;
  [[nodiscard]] const std::vector<int>* set_of_host(const model::Meeting& companion) const;
  bool seat_one(model::Meeting& meeting);
  void take(const model::Meeting& meeting);

  const model::Instance& instance_;
  bool is_priced_;
  std::vector<model::DayMask> taken_;           // By room * classes of weeks + class.
  std::map<int, const model::Meeting*> hosts_;  // By course.
  std::int64_t work_ = 0;
};

}  // namespace aula::encoding
