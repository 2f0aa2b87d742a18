#pragma once

#include <nlohmann/json.hpp>

#include "aula/changes.hpp"

namespace aula::cli {

using Json = nlohmann::ordered_json;

/// Puts the problem's warnings first among the object's "warnings".
void print_json(const Problem& problem, Json object);
Json json_of(const Placement& lecture);
Json json_of(const Timetable& timetable);
Json json_of(const Changes& changes);
Json json_of(const std::vector<Violation>& violations);
/// Adds "fet_total" if the problem is from a FET file.
void add_fet_total(Json& object, const Problem& problem, std::optional<Cost> cost);

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

template <typename Item, typename Convert>
Json array_of(const std::vector<Item>& items, Convert convert) {
  Json array = Json::array();
  for (const Item& item : items) array.push_back(convert(item));
  return array;
}

}  // namespace aula::cli
