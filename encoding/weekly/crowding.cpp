#include "encoding/weekly/crowding.hpp"

#include <limits>
#include <numeric>
#include <set>

#include "encoding/weekly/room_counts.hpp"
#include "propagators/weighted_sum.hpp"

namespace aula::encoding {
namespace {

// A lecture pays once for all its weeks, so only one class of them may be counted.
constexpr model::WeekClasses kCountedWeeks = 1;
// Counting exactly pays where the rooms are this full, and its counters are no larger than this.
constexpr double kTightShare = 0.8;
constexpr std::size_t kLargestSeatCounter = 400;
constexpr int kMostCountedOver = 4;

/// The lectures with more than `low` students, and what the seats from there to `high` cost them.
struct SeatBand {
  SeatBand(Encoding& encoding, const std::vector<int>& payers, int low, int high) {
    const auto is_counted = [&](const model::Course& course, const model::Need& need) {
      // Longer lectures pay once but would be counted in each of their slots.
      return course.students > low && need.length == 1 &&
             encoding.blueprint().takes_real_room(need);
    };
    covers = covers_where(encoding, payers, kCountedWeeks, is_counted);
    for (const int index : payers) {
      const model::Course& course = encoding.instance().courses[index];
      if (!encoding.focus().decides(index) || (course.weeks & kCountedWeeks) == 0) continue;
      for (const LectureVars& lecture : encoding.lectures(index)) {
        if (lecture.is_fixed || !is_counted(course, course.need(lecture.index))) continue;
        const int size = std::min(course.students, high);
        sizes.insert(size);
        price = std::min(price, (size - low) * course.price_per_unseated);
        are_all_held = are_all_held && lecture.time.present() == cp::kTrue;
        ++lectures;
      }
    }
  }

  std::vector<const Lits*> covers;
  std::set<int> sizes;
  Cost price = std::numeric_limits<Cost>::max();  ///< The least that any of them pays.
  int lectures = 0;
  bool are_all_held = true;
};

/// Charges each slot that has too many of the band's lectures for one of them.
void charge_crowded_slots(Encoding& encoding, const SeatBand& band, const std::vector<int>& open) {
  for (int slot = 0; slot < std::ssize(open); ++slot) {
    const Lits crowd = column(band.covers, slot);
    if (std::ssize(crowd) <= open[slot]) continue;
    const Lit crowded = encoding.builder().new_bool();
    std::vector<cp::Term> terms{{~crowded, std::ssize(crowd) - open[slot]}};
    for (const Lit lit : crowd) terms.push_back({lit, 1});
    encoding.builder().add_propagator(
        std::make_shared<propagators::WeightedSum>(std::move(terms), std::ssize(crowd)));
    encoding.add_cost(crowded, band.price);
  }
}

/// Charges for each lecture too many. Where the whole week has too few places, that shortage is
/// paid at once, and one more for each place left empty: the same sum, but with nothing to count.
void charge_each_lecture_over(Encoding& encoding, const SeatBand& band,
                              const std::vector<int>& open) {
  std::vector<Lits> crowds;
  int shortage = band.lectures;
  for (int slot = 0; slot < std::ssize(open); ++slot) {
    crowds.push_back(column(band.covers, slot));
    shortage -= std::min(open[slot], static_cast<int>(crowds.back().size()));
  }
  const bool is_short = band.are_all_held && shortage >= 0;
  if (is_short) encoding.add_cost(cp::kTrue, shortage * band.price);
  for (int slot = 0; slot < std::ssize(open); ++slot) {
    const int ceiling = std::min(open[slot] + (is_short ? 0 : kMostCountedOver),
                                 static_cast<int>(crowds[slot].size()));
    for (int count = is_short ? 1 : open[slot] + 1; count <= ceiling; ++count) {
      const Lit reached = encoding.at_least(crowds[slot], count, ceiling);
      encoding.add_cost(is_short ? ~reached : reached, band.price);
    }
  }
}

}  // namespace

void post_crowding(Encoding& encoding) {
  const model::Instance& instance = encoding.instance();
  std::vector<int> payers = encoding.focus().courses;
  std::erase_if(payers, [&](int at) { return instance.courses[at].price_per_unseated == 0; });
  if (payers.empty()) return;
  std::set<int> capacities;
  for (const model::Room& room : instance.rooms) capacities.insert(room.capacity);
  for (auto low = capacities.begin(); low != capacities.end(); ++low) {
    if (std::next(low) == capacities.end()) break;
    encoding.heed_stop();
    std::vector<int> larger;
    for (int room = 0; room < instance.room_count(); ++room) {
      if (instance.rooms[room].capacity > *low && !instance.rooms[room].is_virtual())
        larger.push_back(room);
    }
    const std::vector<int> open = open_rooms(encoding, larger, kCountedWeeks);
    const SeatBand band(encoding, payers, *low, *std::next(low));
    const bool is_tight = band.lectures >= kTightShare * std::reduce(open.begin(), open.end());
    if (!is_tight ||
        band.covers.size() * (larger.size() + kMostCountedOver) > kLargestSeatCounter) {
      charge_crowded_slots(encoding, band, open);
      continue;
    }
    // With a band for each size of class, all in a band pay for the same seats.
    int below = *low;
    for (const int size : band.sizes)
      charge_each_lecture_over(encoding, {encoding, payers, std::exchange(below, size), size},
                               open);
  }
}

}  // namespace aula::encoding
