#include "model/weekly/booking.hpp"

namespace aula::model {

std::string in_words(const Booking& booking, const Clock& clock) {
  std::vector<std::string> owners;
  if (!booking.room.empty()) owners.push_back("room " + booking.room);
  if (!booking.teacher.empty()) owners.push_back("teacher " + booking.teacher);
  if (!booking.group.empty()) owners.push_back("group " + booking.group);
  const std::string& weeks = booking.weeks;
  return "a booking of " + joined(owners, " and ") + (booking.span.days.empty() ? " " : " on ") +
         clock.when(booking.span) +
         (weeks.empty()                       ? ""
          : weeks == "odd" || weeks == "even" ? " in " + weeks + " weeks"
                                              : " in weeks " + weeks);
}

}  // namespace aula::model
