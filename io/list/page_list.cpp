#include "io/list/page_list.hpp"

#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/csv.hpp"

namespace aula::io {
namespace {

constexpr std::string_view kListOpening = "<template id=\"timetable\">";

}  // namespace

std::string page_list(const std::vector<std::vector<std::string>>& rows) {
  const std::string list = replaced(std::string(trimmed(csv_text(rows))), "\r\n", "\n");
  return std::string(kListOpening) + replaced(replaced(list, "&", "&amp;"), "<", "&lt;") +
         "</template>";
}

bool is_page(const Source& source) {
  constexpr std::string_view kPolicy =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>";
  return source.root_name() == "html" && source.text.find(kPolicy) != std::string::npos;
}

std::optional<Tab> list_in_page(const Source& source) {
  std::size_t from = source.text.find(kListOpening);
  if (from == std::string::npos || source.root_name() != "html") return std::nullopt;
  from += kListOpening.size();
  const std::string list = source.text.substr(from, source.text.find('<', from) - from);
  return Source{source.name, replaced(replaced(list, "&lt;", "<"), "&amp;", "&")};
}

}  // namespace aula::io
