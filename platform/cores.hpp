#pragma once

#include <filesystem>
#include <optional>

namespace aula::platform {

/// The tightest CPU quota of this process's cgroups (v1 or v2) and their ancestors, in cores and
/// rounded up; nothing if there is none or it cannot be read. /proc and the cgroups' mounts are
/// looked for under `root`.
std::optional<int> quota_cores(const std::filesystem::path& root = "/");

/// The cores that this process may use, which under a batch system or in a container are fewer than
/// the machine's. At least 1.
int available_cores();

}  // namespace aula::platform
