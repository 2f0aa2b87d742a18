#include "io/sheets/cells/table.hpp"

#include "io/sheets/cells/shown.hpp"

namespace aula::io {

const Row::Value* Row::Values::under(std::string_view column) const {
  for (const auto& [name, value] : *this) {
    if (name == column) return &value;
  }
  return nullptr;
}

Row::Value& Row::Values::operator[](std::string_view column) {
  for (auto& [name, value] : *this) {
    if (name == column) return value;
  }
  return emplace_back(column, Value()).second;
}

Warning Row::remark(std::string_view column, const std::string& cause) const {
  const Value* const value = values_.under(column);
  if (!tab_->records || value == nullptr) return {tab_->name, line_, cause};
  return {tab_->name, line_, "cell " + cell_name(value->position, line_) + ": " + cause};
}

void Row::fail(std::string_view column, const std::string& cause) const {
  throw Error(tab_->name, line_, remark(column, cause).cause);
}

void Row::refuse(std::string_view column, const std::string& expected) const {
  fail(column,
       std::string(column) + " is " + io::quoted(text(column)) + ", but must be " + expected);
}

bool Row::is_merged(std::string_view column) const {
  return has(column) && values_.under(column)->cell.origin == Cell::Origin::Merged;
}

bool Row::may_be_list(std::string_view column) const {
  return has(column) && may_be_two_items(values_.under(column)->cell);
}

Chosen Row::settle(std::string_view column, const Doubt& doubt) const {
  return doubts_->settle(sheet_, remark(column, ""), doubt);
}

void Row::ask(std::string_view column, const std::string& kind, const std::string& text,
              std::vector<Question::Answer> answers) const {
  doubts_->ask(std::string(sheet_) + "\n" + kind, remark(column, text), std::move(answers));
}

std::string Row::cited(std::string_view column) const {
  return io::quoted(text(column)) + " under " + std::string(column);
}

const std::string& Row::text(std::string_view column) const {
  static const std::string kBlank;
  const Value* const value = values_.under(column);
  return value == nullptr ? kBlank : value->cell.text;
}

const std::string& Row::required(std::string_view column) const {
  if (!has(column)) fail(column, "this row has nothing under " + std::string(column));
  return text(column);
}

const std::string& Row::id(std::string_view column) const {
  return required(has("Name") && !has(column) ? "Name" : column);
}

std::optional<int> Row::integer(std::string_view column) const {
  if (!has(column)) return std::nullopt;
  if (const std::optional<int> number = parse_whole_number(text(column))) return number;
  refuse(column, "a whole number in plain digits, without a separator of thousands");
}

bool Row::flag(std::string_view column) const {
  if (const std::optional<bool> value = parse_tick(text(column))) return *value;
  if (simplified(text(column)) != simplified(column)) refuse(column, "yes or no");
  return true;
}

void Row::set(std::string_view column, std::string other) {
  values_[column].cell = {std::move(other)};
}

Row Row::copying(std::string_view source, std::string_view column, std::string part) const {
  Row copy = with(column, std::move(part));
  if (const Value* const value = values_.under(source))
    copy.values_[column].position = value->position;
  return copy;
}

Row Row::with(std::string_view column, std::string other) const {
  Row copy = *this;
  copy.values_[column].cell.text = std::move(other);
  return copy;
}

}  // namespace aula::io
