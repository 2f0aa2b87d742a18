#pragma once

// A workbook is a zip archive of XML parts.

#include <cstdint>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <span>
#include <string>
#include <vector>

#include "io/sheets/files/tab.hpp"

struct zip;
struct zip_stat;

namespace aula::io {

/// Holds a workbook to the limits of docs/sheets.md. Everything throws Error.
class Archive {
 public:
  /// The bytes must outlive it.
  Archive(std::string name, std::string_view bytes);

  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void refuse_password() const;
  [[noreturn]] void refuse_kind() const;
  [[nodiscard]] bool has(const std::string& part) const;
  [[nodiscard]] pugi::xml_document read(const std::string& part);
  /// That each is whole XML. This knows no limits, so it is for Aula's own output only.
  void check_all_parts() const;

  [[nodiscard]] Tab new_tab(const std::string& title) const;
  /// Fills one cell. Lines count from 1, and may not go back.
  void put(Tab& tab, int line, int column, Cell cell, bool is_hidden);
  /// Repeats the first cell of a merged range down its rows.
  void merge(Tab& tab, int line, int column, int lines, int columns);

 private:
  [[nodiscard]] std::string unpack(const struct zip_stat& part) const;
  void place(Record& record, std::size_t column, Cell cell);

  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::map<std::string, std::uint64_t> parts_;
  std::size_t unpacked_ = 0;
  std::size_t cells_ = 0;
  std::size_t letters_ = 0;
};

/// Those that a line has between two columns, both included.
std::span<Cell> cells_in(Tab& tab, int line, int left, int right);

// Programs differ in the prefixes that they give to names, so these go by what follows the colon.
std::string_view local_name(const char* name);
std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
pugi::xml_attribute attribute_named(pugi::xml_node node, std::string_view name);

std::vector<Tab> read_xlsx(Archive& archive);
std::vector<Tab> read_ods(Archive& archive);

}  // namespace aula::io
