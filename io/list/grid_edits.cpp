#include "io/list/grid_edits.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "io/list/list_table.hpp"

namespace aula::io {
namespace {

constexpr std::string_view kSealMark = "Checksums:";

/// Of no more than any spreadsheet keeps when it saves. Empty for a blank.
std::string checksum_of(const std::string& text) {
  constexpr std::size_t kLongestCompared = 1'000;
  constexpr std::uint64_t kChecksums = 100'000'000;
  std::string plain = replaced(text, "\xEF\xBF\xBD", "");
  std::erase_if(plain, [](unsigned char c) { return c <= ' ' || c == 0x7F; });
  plain = simplified(plain).substr(0, kLongestCompared);
  return plain.empty() ? "" : std::to_string(fingerprint(plain) % kChecksums);
}

bool is_seal(const Cell& cell) {
  return cell.text.starts_with(kSealMark) && cell.text.ends_with(';');
}

bool is_row_of_days(const Record& record) {
  return record.line > 1 && record.cells.size() > 1 && record.cells[0].text.empty() &&
         !record.cells[1].text.empty();
}

[[noreturn]] void refuse_grid_cell(const Tab& tab, const std::string& cell, const Tab& list) {
  const std::optional<Cost> line =
      parse_integer(cell.substr(std::min(cell.find_first_of("123456789"), cell.size())));
  throw Error(tab.name, static_cast<int>(line.value_or(0)),
              "cell " + cell + ": this grid was edited, but only the tab " +
                  io::quoted(list.title) +
                  " is read; make the change there, and undo it here or delete this tab");
}

/// Returns whether it has a seal.
bool check_seal(const Tab& tab, const Tab& list) {
  std::map<std::string, std::string> sealed;
  std::vector<std::pair<std::string, std::string>> found;
  for (const Record& record : *tab.records) {
    for (std::size_t at = 0; at < record.cells.size(); ++at) {
      const Cell& cell = record.cells[at];
      if (is_seal(cell)) {
        for (const std::string& item : pieces(cell.text.substr(kSealMark.size()), {";"}))
          sealed[item.substr(0, item.find(' '))] = item.substr(item.find(' ') + 1);
      } else if (cell.origin != Cell::Origin::Merged && !checksum_of(cell.text).empty()) {
        found.emplace_back(cell_name(at, record.line), checksum_of(cell.text));
      }
    }
  }
  if (sealed.empty()) return false;
  for (const auto& [name, checksum] : found) {
    if (sealed[name] != checksum) refuse_grid_cell(tab, name, list);
    sealed.erase(name);
  }
  if (!sealed.empty()) refuse_grid_cell(tab, sealed.begin()->first, list);
  return true;
}

/// A lecture as one week shows it: its title, and then its rooms, teachers and groups.
struct GridTile {
  const Tab* tab;
  std::string cell;
  std::string owner;
  std::tuple<std::string, std::string, std::string> lecture;  ///< Title, day and start.
  std::string details;                                        ///< Each between ", ".

  [[nodiscard]] bool names(const std::string& party) const {
    return details.find(", " + party + ", ") != std::string::npos;
  }
};

/// A week is a row with its owner, a row of days, and a row for each time.
class UnsealedGrids {
 public:
  void add(const Tab& tab) {
    const std::vector<Record>& records = *tab.records;
    std::string owner;
    std::vector<std::string> days;
    for (std::size_t row = 0; row < records.size(); ++row) {
      const std::vector<Cell>& cells = records[row].cells;
      if (row > 0 && is_row_of_days(records[row])) {
        owner = records[row - 1].cells.front().text;
        owners_.emplace(owner, &tab);
        days.assign(1, "");
        for (std::size_t at = 1; at < cells.size(); ++at)
          days.push_back(cells[at].text.empty() ? days.back() : cells[at].text);
        continue;
      }
      for (std::size_t at = 1; at < cells.size() && !days.empty(); ++at) {
        const std::string& text = cells[at].text;
        if (text.empty() || cells[at].origin == Cell::Origin::Merged) continue;
        const std::size_t end = std::min(text.find('\n'), text.size());
        tiles_.push_back({&tab,
                          cell_name(at, records[row].line),
                          owner,
                          {std::string(trimmed(text.substr(0, end))),
                           days[std::min(at, days.size() - 1)], cells[0].text},
                          replaced(replaced(text.substr(end), "\r", ""), "\n", ", ") + ", "});
      }
    }
  }

  /// Of the tiles that another grid contradicts, one that the list does not have either is blamed.
  void check(const Tab& list) const {
    Index by_lecture;
    for (const GridTile& tile : tiles_) by_lecture[tile.lecture].push_back(&tile);
    std::vector<const GridTile*> odd;
    for (const GridTile& tile : tiles_) {
      if (!is_confirmed(tile, by_lecture[tile.lecture])) odd.push_back(&tile);
    }
    if (odd.empty()) return;
    std::set<Index::key_type> listed;
    for (const Row& row : ListTable(list, false).rows)
      listed.emplace(row.text("Name"), row.text("Day"), row.text("Start"));
    const auto stray = std::ranges::find_if(
        odd, [&](const GridTile* tile) { return !listed.contains(tile->lecture); });
    const GridTile& blamed = stray == odd.end() ? *odd.front() : **stray;
    refuse_grid_cell(*blamed.tab, blamed.cell, list);
  }

 private:
  using Index = std::map<decltype(GridTile::lecture), std::vector<const GridTile*>>;

  /// Whether all whom it names in other tabs have the lecture too, with its owner.
  [[nodiscard]] bool is_confirmed(const GridTile& tile,
                                  const std::vector<const GridTile*>& alike) const {
    return std::ranges::all_of(pieces(tile.details, {", "}), [&](const std::string& party) {
      const auto [first, last] = owners_.equal_range(party);
      return std::all_of(first, last, [&](const auto& own) { return own.second == tile.tab; }) ||
             std::ranges::any_of(alike, [&](const GridTile* other) {
               // A name with a comma in it is seen in pieces.
               return (", " + other->owner + ", ").find(", " + party + ", ") != std::string::npos &&
                      (other->tab == tile.tab || other->names(tile.owner));
             });
    });
  }

  std::vector<GridTile> tiles_;
  std::multimap<std::string, const Tab*> owners_;
};

}  // namespace

void GridSeal::note(int row, int column, const std::string& text) {
  constexpr std::size_t kLongestRow = 30'000;
  const std::string checksum = checksum_of(text);
  if (checksum.empty()) return;
  if (rows_.empty() || rows_.back().size() > kLongestRow) rows_.emplace_back(kSealMark);
  rows_.back() += " " + cell_name(column, row + 1) + " " + checksum + ";";
}

bool is_grid(const Tab& tab) {
  const auto is_verdict = [](const Record& record) {
    const std::string& text = record.cells.front().text;
    return text.starts_with(kPartialMark) || text.starts_with(kNotValidMark);
  };
  const auto has_seal = [](const Record& record) {
    return std::ranges::any_of(record.cells, is_seal);
  };
  // It may have no weeks at all.
  return is_one_of(tab.title, {"groups", "teachers", "rooms", "courses"}) &&
         (std::ranges::any_of(*tab.records, has_seal) ||
          std::ranges::any_of(*tab.records, is_row_of_days) ||
          std::ranges::all_of(*tab.records, is_verdict));
}

void refuse_edited_grids(const std::vector<Tab>& tabs, const Tab& list) {
  UnsealedGrids unsealed;
  for (const Tab& tab : tabs) {
    if (&tab != &list && is_grid(tab) && !check_seal(tab, list)) unsealed.add(tab);
  }
  unsealed.check(list);
}

}  // namespace aula::io
