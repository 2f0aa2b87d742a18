#include "library/wording.hpp"

#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::library {

std::string counted(std::int64_t count, const std::string& noun) {
  return model::counted(count, noun);
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  return model::joined(parts, separator);
}

std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates) {
  return model::suggestion(typed, candidates);
}

}  // namespace aula::library
