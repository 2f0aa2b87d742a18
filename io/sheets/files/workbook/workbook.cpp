#include "io/sheets/files/workbook/workbook.hpp"

#include "aula/error.hpp"
#include "io/sheets/files/workbook/archive.hpp"
#include "platform/files.hpp"

namespace aula::io {
namespace {

constexpr std::uintmax_t kLargestWorkbook = std::uintmax_t{32} << 20U;

}  // namespace

bool is_workbook(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) &&
         platform::read_file(path, 4) == "PK\x03\x04";
}

std::vector<Tab> read_workbook(const std::filesystem::path& path) {
  std::error_code failure;
  const std::uintmax_t size = std::filesystem::file_size(path, failure);
  if (failure) throw Error(path.string(), 0, "cannot read it: " + failure.message());
  if (size > kLargestWorkbook) throw Error(path.string(), 0, "the workbook is larger than 32 MiB");
  return parse_workbook(path.string(), platform::read_file(path, size));
}

std::vector<Tab> parse_workbook(const std::string& name, std::string_view bytes) {
  Archive archive(name, bytes);
  const bool is_ods = archive.has("content.xml") || archive.has("META-INF/manifest.xml");
  return is_ods ? read_ods(archive) : read_xlsx(archive);
}

}  // namespace aula::io
