#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {

TEST_CASE("lectures that share a time are printed with their weeks and batches", "[cli]") {
  const Scratch scratch;
  const std::string instance = scratch.write("labs.xml", R"(
    <problem format="aula-1" nrDays="1" slotsPerDay="1">
      <calendar nrWeeks="6"/>
      <teachers><teacher id="ann"/></teachers>
      <courses>
        <course id="art" roomType="none" weeks="odd"><teacher id="ann"/><lecture length="1"/></course>
        <course id="bio" roomType="none" weeks="either"><teacher id="ann"/><lecture length="1"/></course>
        <course id="chem" roomType="none">
          <lecture length="1" batch="1" batches="2"/>
          <lecture length="1" batch="2" batches="2" weeks="1-3,5"/>
        </course>
        <course id="drama" roomType="none"><lecture length="1"/></course>
      </courses>
    </problem>)");
  const std::vector<std::string> lines{
      "art, day 0, slot 0, odd weeks\n", "bio, day 0, slot 0, even weeks\n",
      "chem, day 0, slot 0, batch 1 of 2\n", "chem, day 0, slot 0, weeks 1-3, 5, batch 2 of 2\n",
      "drama, day 0, slot 0\n"};
  const std::string saved = scratch / "saved.xml";
  REQUIRE(run_aula({"solve", instance, "-o", saved}).exit_code == 0);
  const std::string none = scratch.write("none.xml", R"(<solution format="aula-1"/>)");
  for (const Finished& run :
       {run_aula({"solve", instance}), run_aula({"diff", instance, none, saved})}) {
    CAPTURE(run.out, run.err);
    for (const std::string& line : lines) CHECK(contains(run.out, line));
  }
}

}  // namespace aula::test
