#pragma once

// The cells of the courses sheet that have a grammar of their own.

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// Each way's lengths as they are typed. "2+1" lists lectures, "2x2" repeats one, and "3 or 2+1"
/// gives ways to choose from.
std::vector<std::vector<std::string>> typed_ways(const Row& row, std::string_view column,
                                                 const std::string& typed);
/// The ways to cut a row's teaching into lectures, by Lectures, Hours and Length. There are none if
/// those are blank, and one that is empty if they come to 0.
std::vector<std::vector<int>> ways_in(const Reading& reading, const Row& row);

struct Staff {
  std::vector<int> all{};
  std::vector<int> choices{};

  friend bool operator==(const Staff&, const Staff&) = default;
};

/// One for the row, or one for each of its batches; none if Teachers is blank.
std::vector<Staff> staff_in(Reading& reading, const Row& row, int batches);

struct RoomList {
  std::vector<std::pair<int, Cost>> rooms{};  ///< With their prices; empty for any.
  int at_once = 1;

  friend bool operator==(const RoomList&, const RoomList&) = default;
};

RoomList rooms_in(Reading& reading, const Row& row);

/// What Room type and Features ask for.
struct RoomNeeds {
  std::string type{};
  std::vector<std::string> features{};
  std::vector<std::string> any_of{};  ///< Types of which one will do.

  [[nodiscard]] bool suits(const Room& room) const;
};

RoomNeeds needs_in(Reading& reading, const Row& row);

}  // namespace aula::io
