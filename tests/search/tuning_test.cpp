// Parameters, statistics and limits, as a user of the library meets them.

#include <filesystem>
#include <fstream>

#include "aula/solve.hpp"
#include "generator/generator.hpp"
#include "platform/cores.hpp"
#include "search/itc2019/ties.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random_parameters.hpp"

namespace aula::test {
namespace {

/// Courses that share nothing, each of which must pay 1.
Problem separate_courses(int count) {
  std::string courses;
  for (int at = 0; at < count; ++at) {
    courses += "<course id='c" + std::to_string(at) +
               "' roomType='none'><lecture length='1'/><time penalty='1'/></course>";
  }
  return parse("<courses>" + courses + "</courses>");
}

WorkerStatistics worker_named(const Result& result, const std::string& name) {
  const auto row = std::ranges::find(result.workers, name, &WorkerStatistics::name);
  REQUIRE(row != result.workers.end());
  return *row;
}

/// The quota that a process would have if these were the files of its machine.
std::optional<int> quota_given(const std::map<std::string, std::string>& files) {
  const Scratch folder;
  const std::filesystem::path root = folder / "root";
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  return platform::quota_cores(root);
}

}  // namespace

TEST_CASE("every parameter takes its default and both ends of its range, and no more", "[search]") {
  for (const search::ParameterRow& row : search::parameter_rows()) {
    CAPTURE(row.name);
    search::Parameters parameters;
    for (const double value : {row.usual, row.lowest, row.highest})
      CHECK_NOTHROW(parameters.set(row.name, value));
    for (const double value : {row.lowest - 1, row.highest + 1, std::nan("")})
      CHECK_THROWS_AS(parameters.set(row.name, value), Error);
  }
}

TEST_CASE("a faulty parameter is named, with what would be right", "[search]") {
  const auto fault = [](const std::string& name, double value) {
    return message_of<Error>([&] { solve(separate_courses(1), {.parameters = {{name, value}}}); });
  };
  CHECK(fault("lns_conflict", 20) ==
        "unknown parameter 'lns_conflict'; did you mean 'lns_conflicts'?");
  CHECK(contains(fault("x", 1), ", lns_growth, "));
  CHECK(
      contains(fault("lns_conflicts", 20.5),
               "lns_conflicts is 20.5, but must be a whole number from 10 to 10000 (default 150"));
}

TEST_CASE("many parts are bundled, and a parameter that says how is recorded", "[search]") {
  const Problem problem = separate_courses(300);
  const Result usual = solve(problem, {.time_limit = 1e6, .threads = 1});
  const Result fewer =
      solve(problem, {.time_limit = 1e6, .threads = 1, .parameters = {{"most_parts", 7}}});
  for (const Result& result : {usual, fewer}) {
    CHECK(result.status == Status::Optimal);
    CHECK(result.cost == 300);
    CHECK(result.timetable.size() == 300);
  }
  CHECK(worker_named(usual, "prover").copies == search::Parameters().most_parts);
  CHECK(worker_named(fewer, "prover").copies == 7);
  CHECK(contains(fewer.options, " --threads 1 --set most_parts=7"));
}

TEST_CASE("the workers' rows add up to the search", "[search]") {
  const Result result = solve(generator::generate("quito", 90, 1),
                              {.time_limit = 1e6, .work_limit = 0.5, .threads = 1});
  WorkerStatistics sum;
  for (const WorkerStatistics& row : result.workers) {
    sum.work += row.work;
    sum.timetables += row.timetables + row.bounds;
  }
  CHECK(std::abs(sum.work - result.work) < 1e-9);
  CHECK(sum.timetables >= std::ssize(result.trace));
  CHECK(worker_named(result, "lns").conflicts + worker_named(result, "prover").conflicts > 0);
  CHECK(result.threads == 1);
}

TEST_CASE("a weekly model that would be too large is never built, and says so", "[search]") {
  Problem problem{.name = "wide", .days = 64, .slots_per_day = 64};
  for (const char* id : {"a", "b"}) {
    Course& course = problem.courses.emplace_back();
    course.id = id;
    course.room_type = "none";
    course.lectures.resize(4);
    for (Lecture& lecture : course.lectures) lecture.length = 6;
    course.times.emplace_back().penalty = 1;
  }
  const Result result = solve(problem, {.time_limit = 1e6,
                                        .work_limit = 0.01,
                                        .threads = 1,
                                        .parameters = {{"model_megabytes", 20}}});
  // Improving the first of the two parts must not use up the budget before the second has its turn.
  CHECK(result.cost == 48);
  for (const char* name : {"prover", "lp"}) {
    CHECK(worker_named(result, name).work == 0);
    CHECK(contains(worker_named(result, name).idle, "more than model_megabytes allows"));
  }
}

TEST_CASE("the default number of threads follows the cgroups' quota", "[search]") {
  const std::string mounts = "proc/self/mountinfo";
  const std::string groups = "proc/self/cgroup";
  const std::string v2 = "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n";
  const auto nested = [&](const std::string& outer, const std::string& inner) {
    return quota_given({{mounts, "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n" + v2},
                        {groups, "0::/a/b:c\n"},
                        {"sys/fs/cgroup/a/cpu.max", outer},
                        {"sys/fs/cgroup/a/b:c/cpu.max", inner}});
  };
  CHECK(nested("max 100000\n", "max 100000\n") == std::nullopt);
  CHECK(nested("max 100000\n", "250000 100000\n") == 3);
  CHECK(nested("200000 100000\n", "800000 100000\n") == 2);
  CHECK(nested("1000 100000\n", "") == 1);
  CHECK(nested("5 0\n", "rubbish") == std::nullopt);
  CHECK(quota_given(
            {{mounts, v2}, {groups, "0::/\n"}, {"sys/fs/cgroup/cpu.max", "400000 100000"}}) == 4);

  // A container under v1 sees its own group at the mount point.
  const auto contained = [&](const std::string& group, const std::string& quota) {
    return quota_given({{mounts,
                         "40 30 0:31 /box/1 /c\\040g/set rw - cgroup cgroup rw,cpuset\n"
                         "41 30 0:32 /box/1 /c\\040g/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"},
                        {groups, "5:cpuset:/box/1\n4:cpu,cpuacct:" + group + "\n0::/\n"},
                        {"c g/cpu/cpu.cfs_quota_us", quota},
                        {"c g/cpu/cpu.cfs_period_us", "50000\n"}});
  };
  CHECK(contained("/box/1", "100000\n") == 2);
  CHECK(contained("/box/1/job", "100001\n") == 3);
  CHECK(contained("/box/1", "-1\n") == std::nullopt);
  CHECK(contained("/box/2", "100000\n") == std::nullopt);
  CHECK(quota_given({}) == std::nullopt);
}

TEST_CASE("ties count what a matrix would, and keep only the words in use", "[itc2019]") {
  search::itc2019::Ties ties(20'000);
  std::map<int, int> counts;
  cp::Random random(1);
  ties.keep_apart(0, 7'001, true);
  for (int step = 0; step < 4000; ++step) {
    const int other = random.below(6) * 3'500 + random.below(5) * 20;
    const int change = counts[other] > 0 && random.chance(0.6) ? -1 : 1;
    counts[other] += change;
    ties.add_shared(0, other, change);
    for (const auto& [partner, count] : counts) {
      if (ties.shared(0, partner) != count) FAIL("step " << step << " went wrong");
    }
  }
  for (const auto& [partner, count] : counts) {
    if (count > 0) ties.add_shared(0, partner, -count);
  }
  REQUIRE(ties.blocks(0).size() == 1);
  CHECK(ties.blocks(0).front().word == 7'001 / 64);
  CHECK(ties.shared(0, 7'001) == 0);
}

}  // namespace aula::test
