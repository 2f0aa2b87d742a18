#include "io/sheets/files/workbook/archive.hpp"

#include <zip.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "aula/error.hpp"
#include "io/sheets/cells/words.hpp"

namespace aula::io {
namespace {

constexpr std::size_t kMostUnpacked = std::size_t{64} << 20U;
constexpr std::size_t kMostWorkbookCells = 5'000'000;
constexpr std::ptrdiff_t kMostWorkbookTags = 5'000'000;
constexpr int kLastWorkbookLine = 1 << 20;
constexpr int kWorkbookColumns = 1 << 14;
constexpr const char* kDamaged = "the workbook is damaged: ";

}  // namespace

Archive::Archive(std::string name, std::string_view bytes)
    : name_(std::move(name)), zip_(nullptr, zip_discard) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (zip_) return;
  zip_source_free(source);
  fail(std::string(kDamaged) + "it is not a whole zip archive");
}

void Archive::fail(const std::string& cause) const {
  throw Error(name_, 0, cause);
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

pugi::xml_document Archive::read(const std::string& part) {
  zip_stat_t stated;
  if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0)
    fail(kDamaged + io::quoted(part) + " is missing");
  if (stated.size > kMostUnpacked - unpacked_) fail("the workbook unpacks to more than 64 MiB");
  unpacked_ += stated.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(zip_.get(), stated.index, 0), zip_fclose);
  // Asking for one byte more checks the stated size and the checksum.
  std::string bytes(stated.size + 1, '\0');
  char beyond = 0;
  if (!file || zip_fread(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes) - 1 ||
      zip_fread(file.get(), &beyond, 1) != 0)
    fail(kDamaged + io::quoted(part) + " cannot be unpacked");
  bytes.pop_back();
  if (std::ranges::count(bytes, '<') > kMostWorkbookTags)
    fail("a part of the workbook has more than 5,000,000 XML tags");
  const Source source = decode(name_, std::move(bytes));
  pugi::xml_document tree;
  if (!tree.load_buffer(source.text.data(), source.text.size(),
                        pugi::parse_default | pugi::parse_ws_pcdata, pugi::encoding_utf8))
    fail(kDamaged + io::quoted(part) + " is not XML, or needs a password");
  return tree;
}

Tab Archive::new_tab(const std::string& title) const {
  Tab tab;
  tab.name = name_ + "[" + title + "]";
  tab.title = title;
  tab.records.emplace();
  return tab;
}

void Archive::place(Record& record, std::size_t column, Cell cell) {
  cells_ += 1 + column - std::min(column, record.cells.size());
  letters_ += cell.text.size();
  if (cells_ > kMostWorkbookCells) fail("the workbook has more than 5,000,000 cells");
  if (letters_ > kMostUnpacked) fail("the workbook's cells hold more than 64 MiB of text");
  if (column >= record.cells.size()) record.cells.resize(column + 1);
  record.cells[column] = std::move(cell);
}

void Archive::put(Tab& tab, int line, int column, Cell cell, bool is_hidden) {
  // A character reference can spell what the part's own bytes could not.
  cell.text = trimmed(replaced(replaced(std::move(cell.text), "\r\n", "\n"), "\r", "\n"));
  if (cell.text.empty()) return;
  std::vector<Record>& records = *tab.records;
  if (line < (records.empty() ? 1 : records.back().line) || line > kLastWorkbookLine ||
      column < 0 || column >= kWorkbookColumns)
    fail(kDamaged + io::quoted(tab.title) + " has a cell out of order, or beyond its edge");
  if (!std::ranges::all_of(cell.text, [](char c) { return c >= ' ' && c < '\x7F'; }))
    decode(tab.name + ", cell " + cell_name(column, line), " " + cell.text);
  if (records.empty() || records.back().line < line) records.push_back({line, {}, is_hidden});
  place(records.back(), column, std::move(cell));
}

void Archive::merge(Tab& tab, int line, int column, int lines, int columns) {
  std::vector<Record>& records = *tab.records;
  const auto first = std::ranges::lower_bound(records, line, {}, &Record::line);
  if (first == records.end() || first->line != line || column < 0 ||
      column >= std::ssize(first->cells))
    return;
  Cell copy = first->cells[column];
  if (copy.origin == Cell::Origin::Typed) {
    if (columns > 1) first->cells[column].origin = Cell::Origin::Wide;
    copy.origin = Cell::Origin::Merged;
  }
  // A row with nothing of its own has no record, and is only there for its height.
  for (auto below = first + 1; below != records.end() && below->line - line < lines; ++below)
    place(*below, column, copy);
}

std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

pugi::xml_attribute attribute_named(pugi::xml_node node, std::string_view name) {
  return node.find_attribute(
      [&](pugi::xml_attribute attribute) { return local_name(attribute.name()) == name; });
}

std::string number_text(double value) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                       std::chars_format::general, 15)
                             .ptr};
}

std::string duration_text(double seconds) {
  if (!(seconds >= 0 && seconds < 1e9)) return number_text(seconds);
  const auto whole = std::lround(seconds);
  const auto padded = [](long part) { return (part < 10 ? "0" : "") + std::to_string(part); };
  return padded(whole / 3600) + ":" + padded(whole / 60 % 60) +
         (whole % 60 == 0 ? "" : ":" + padded(whole % 60));
}

}  // namespace aula::io
