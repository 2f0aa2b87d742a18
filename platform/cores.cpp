#include "platform/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

namespace aula::platform {
namespace {

constexpr double kNoQuota = std::numeric_limits<double>::infinity();

/// Where a hierarchy of cgroups that can limit the CPU is mounted.
struct CgroupMount {
  bool is_v2;
  std::filesystem::path group;  // The one that the mount point shows.
  std::filesystem::path point;
};

bool lists_cpu(const std::string& names) {
  return ("," + names + ",").find(",cpu,") != std::string::npos;
}

/// The kernel writes a space in a mount's path as \040.
std::string unescape_mount(std::string path) {
  for (std::size_t at = 0; (at = path.find('\\', at)) != std::string::npos; ++at) {
    const std::string digits = path.substr(at + 1, 3);
    if (digits.size() == 3 && digits.find_first_not_of("01234567") == std::string::npos)
      path.replace(at, 4, 1, static_cast<char>(std::stoi(digits, nullptr, 8)));
  }
  return path;
}

/// A line is: id parent device group point options [tags] - type source controllers
std::vector<CgroupMount> cgroup_mounts(const std::filesystem::path& root) {
  std::vector<CgroupMount> mounts;
  std::ifstream file(root / "proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string skipped;
    std::string group;
    std::string point;
    std::string type;
    std::string controllers;
    words >> skipped >> skipped >> skipped >> group >> point;
    while (words >> skipped && skipped != "-") {
    }
    words >> type >> skipped >> controllers;
    if (type == "cgroup2" || (type == "cgroup" && lists_cpu(controllers)))
      mounts.push_back({type == "cgroup2", unescape_mount(group), unescape_mount(point)});
  }
  return mounts;
}

/// No quota is written "max" in v2, which reads as 0, and -1 in v1.
double quota_in(const std::filesystem::path& folder, bool is_v2) {
  double quota = 0;
  double period = 0;
  const auto read = [&](const char* name, auto&... numbers) {
    std::ifstream file(folder / name);
    file.imbue(std::locale::classic());
    (file >> ... >> numbers);
  };
  if (is_v2) {
    read("cpu.max", quota, period);
  } else {
    read("cpu.cfs_quota_us", quota);
    read("cpu.cfs_period_us", period);
  }
  return quota > 0 && period > 0 ? quota / period : kNoQuota;
}

/// From the mount point down to the group.
double tightest_quota(const std::filesystem::path& root, const CgroupMount& mount,
                      const std::filesystem::path& group) {
  const std::filesystem::path below = group.lexically_relative(mount.group);
  if (below.empty() || *below.begin() == "..") return kNoQuota;
  std::filesystem::path folder = root / mount.point.relative_path();
  double tightest = quota_in(folder, mount.is_v2);
  for (const std::filesystem::path& name : below)
    tightest = std::min(tightest, quota_in(folder /= name, mount.is_v2));
  return tightest;
}

}  // namespace

std::optional<int> quota_cores(const std::filesystem::path& root) {
  const std::vector<CgroupMount> mounts = cgroup_mounts(root);
  double tightest = kNoQuota;
  std::ifstream file(root / "proc/self/cgroup");
  // A line is id:controllers:group, and v2 lists no controllers.
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    std::string controllers;
    std::string group;
    fields.ignore(std::numeric_limits<std::streamsize>::max(), ':');
    std::getline(std::getline(fields, controllers, ':'), group);
    for (const CgroupMount& mount : mounts) {
      if (mount.is_v2 ? controllers.empty() : lists_cpu(controllers))
        tightest = std::min(tightest, tightest_quota(root, mount, group));
    }
  }
  if (tightest >= std::numeric_limits<int>::max()) return std::nullopt;
  return static_cast<int>(std::ceil(tightest));
}

int available_cores() {
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  const int cores =
      known ? CPU_COUNT(&allowed) : static_cast<int>(std::thread::hardware_concurrency());
  return std::max(1, std::min(cores, quota_cores().value_or(cores)));
}

}  // namespace aula::platform
