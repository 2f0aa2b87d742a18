#pragma once

#include <functional>

#include "io/sheets/write/writer.hpp"

struct lxw_workbook;

namespace aula::io {

/// The bytes of an .xlsx file with whatever `fill` adds. Throws Error.
std::string make_workbook(const std::function<void(lxw_workbook*)>& fill);
/// Throws Error unless this outcome of a libxlsxwriter call is a success.
void require_written(int outcome);

/// With drop-down lists, and a tab of help.
std::string workbook_of(const std::vector<WrittenSheet>& sheets);

}  // namespace aula::io
