#include "io/sheets/files/workbook/archive.hpp"

#include <utf8proc.h>
#include <zip.h>

#include <algorithm>
#include <utility>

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

/// Programs differ in letter case and in the slashes of a part's name.
std::string part_key(std::string_view name) {
  const std::string key = replaced(lower_case(name), "\\", "/");
  return key.substr(key.starts_with('/') ? 1 : 0);
}

/// Makes line ends plain, and puts U+FFFD for what would steer a terminal or is not UTF-8. Returns
/// whether there was nothing of that kind.
bool make_printable(std::string& text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c < '\x7F'; })) return true;
  const std::string raw = replaced(std::exchange(text, ""), "\r\n", "\n");
  bool is_text = true;
  for (std::string_view rest = raw; !rest.empty();) {
    utf8proc_int32_t code = -1;
    const std::size_t size = std::max<utf8proc_ssize_t>(
        1, utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(rest.data()),
                            std::ssize(rest), &code));
    if (code >= '\n' && code <= '\r') {
      text += '\n';
    } else if (code < 0 || code == 0xFFFE || code == 0xFFFF ||
               (code != '\t' && utf8proc_category(code) == UTF8PROC_CATEGORY_CC)) {
      text += "\uFFFD";
      is_text = false;
    } else {
      text += rest.substr(0, size);
    }
    rest.remove_prefix(size);
  }
  return is_text;
}

void notice_lack_of_memory(const zip_error_t* error) {
  constexpr int kZlibLacksMemory = -4;
  const int code = zip_error_code_zip(error);
  if (code == ZIP_ER_MEMORY ||
      (code == ZIP_ER_ZLIB && zip_error_code_system(error) == kZlibLacksMemory))
    throw std::bad_alloc();
}

bool parse_part(pugi::xml_document& tree, std::string_view text) {
  const pugi::xml_parse_result parsed =
      tree.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  return parsed;
}

}  // namespace

Archive::Archive(std::string name, std::string_view bytes)
    : name_(std::move(name)), zip_(nullptr, zip_discard) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_error_t error{};
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  if (zip_) {
    const char* part = nullptr;
    for (std::uint64_t at = 0; (part = zip_get_name(zip_.get(), at, 0)) != nullptr; ++at)
      parts_.emplace(part_key(part), at);
    return;
  }
  zip_source_free(source);
  notice_lack_of_memory(&error);
  fail(std::string(kDamaged) + "it is not a whole zip archive");
}

void Archive::fail(const std::string& cause) const {
  std::string printable = cause;  // It may quote the name of a part.
  make_printable(printable);
  throw Error(name_, 0, printable);
}

void Archive::refuse_password() const {
  fail("the workbook has a password; save a copy without one, and give Aula that");
}

void Archive::refuse_kind() const {
  fail("this archive is no workbook that Aula reads; save it as .xlsx or .ods");
}

bool Archive::has(const std::string& part) const {
  return parts_.contains(part_key(part));
}

std::string Archive::unpack(const struct zip_stat& part) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(zip_.get(), part.index, 0), zip_fclose);
  // Asking for one byte more checks the stated size and the checksum.
  std::string bytes(part.size + 1, '\0');
  char beyond = 0;
  if (!file || zip_fread(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes) - 1 ||
      zip_fread(file.get(), &beyond, 1) != 0) {
    notice_lack_of_memory(file ? zip_file_get_error(file.get()) : zip_get_error(zip_.get()));
    fail(kDamaged + io::quoted(part.name) + " cannot be unpacked");
  }
  bytes.pop_back();
  return bytes;
}

void Archive::check_all_parts() const {
  zip_stat_t part;
  for (zip_uint64_t at = 0; zip_stat_index(zip_.get(), at, 0, &part) == 0; ++at) {
    if (pugi::xml_document tree; !parse_part(tree, unpack(part)))
      fail(kDamaged + io::quoted(part.name) + " is not XML");
  }
}

pugi::xml_document Archive::read(const std::string& part) {
  zip_stat_t stated;
  if (!has(part) || zip_stat_index(zip_.get(), parts_.at(part_key(part)), 0, &stated) != 0)
    fail(kDamaged + io::quoted(part) + " is missing");
  if (stated.encryption_method != ZIP_EM_NONE) refuse_password();
  if (stated.size > kMostUnpacked - unpacked_) fail("the workbook unpacks to more than 64 MiB");
  unpacked_ += stated.size;
  std::string bytes = unpack(stated);
  if (std::ranges::count(bytes, '<') > kMostWorkbookTags)
    fail("a part of the workbook has more than 5,000,000 XML tags");
  pugi::xml_document tree;
  if (!parse_part(tree, bytes)) fail(kDamaged + io::quoted(part) + " is not XML");
  return tree;
}

Tab Archive::new_tab(const std::string& title) const {
  Tab tab;
  tab.title = title;
  make_printable(tab.title);
  tab.name = name_ + "[" + tab.title + "]";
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
  if (!make_printable(cell.text)) cell.origin = Cell::Origin::Garbled;
  if (const std::string_view core = trimmed(cell.text); core.size() < cell.text.size())
    cell.text = std::string(core);
  if (cell.text.empty()) return;
  std::vector<Record>& records = *tab.records;
  if (line < (records.empty() ? 1 : records.back().line) || line > kLastWorkbookLine ||
      column < 0 || column >= kWorkbookColumns)
    fail(kDamaged + io::quoted(tab.title) + " has a cell out of order, or beyond its edge");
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

std::span<Cell> cells_in(Tab& tab, int line, int left, int right) {
  const auto record = std::ranges::lower_bound(*tab.records, line, {}, &Record::line);
  if (record == tab.records->end() || record->line != line) return {};
  const auto end = std::min<std::ptrdiff_t>(right + 1, std::ssize(record->cells));
  if (left < 0 || left >= end) return {};
  return {record->cells.begin() + left, record->cells.begin() + end};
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

}  // namespace aula::io
