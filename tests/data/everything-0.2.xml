<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic. Uses each element and attribute that 0.2 added to aula-1. -->
<problem format="aula-1" name="everything" nrDays="2" slotsPerDay="4">
  <calendar dayNames="Mon,Tue" nrWeeks="4">
    <period start="08:00" end="08:45"/>
    <period start="08:50" end="09:35"/>
    <period start="10:00" end="10:45"/>
    <period start="10:50" end="11:35"/>
  </calendar>
  <rooms>
    <room id="A" capacity="40" building="North"><feature id="projector"/></room>
    <room id="B" capacity="30" building="North"/>
    <room id="L1" capacity="15" type="lab" building="South"/>
    <room id="L2" capacity="15" type="lab" building="South"><feature id="sink"/></room>
    <room id="suite" capacity="60" type="suite">
      <set><room id="A"/><room id="B"/></set>
      <set><room id="L1"/></set>
    </room>
  </rooms>
  <trips><trip from="North" to="South" minutes="20"/></trips>
  <teachers><teacher id="t1"/><teacher id="t2"/><teacher id="t3"/></teachers>
  <courses>
    <course id="biology" students="30">
      <teacher id="t1"/>
      <lecture length="1"><feature id="projector"/></lecture>
      <lecture length="1" roomType="lab" weeks="odd" batch="1" batches="2"><tag id="lab"/></lecture>
      <lecture length="1" roomType="lab" weeks="odd" batch="2" batches="2"><teacher id="t2"/><tag id="lab"/></lecture>
    </course>
    <course id="chemistry" students="12" weeks="either">
      <candidate id="t2"/><candidate id="t3"/><tag id="lab"/><feature id="sink"/>
      <lecture length="1"/>
    </course>
    <course id="test" students="70" nrRooms="2" weeks="4"><lecture length="1"/></course>
    <course id="fair" roomType="suite"><lecture length="1" nrRooms="1"><candidate id="t3"/></lecture></course>
    <course id="reading" roomOptional="true"><lecture length="1"/></course>
  </courses>
  <groups>
    <group id="g1"><course id="biology"/><course id="chemistry"/><course id="test"/></group>
    <group id="g2"><course id="fair" section="a"/><course id="reading" section="b"/></group>
  </groups>
  <distributions>
    <distribution type="TravelTime" required="true"/>
    <distribution type="MinBreak(1)" required="true"><slots start="1" length="2"/></distribution>
    <distribution type="MaxDayLoad(1)" required="true" perSection="true"><exempt id="g1"/></distribution>
    <distribution type="MaxLoad(1)" penalty="2" per="week" name="Light labs" withTag="lab"><group id="g1"/></distribution>
    <distribution type="MaxLectures(0)" penalty="3" daysAllowed="1" together="true"><teacher id="t1"/><teacher id="t3"/></distribution>
    <distribution type="Precedence" required="true"><lecture course="biology" index="0"/><lecture course="chemistry"/></distribution>
    <distribution type="MaxAtOnce(1)" penalty="5"><tag id="lab"/></distribution>
    <distribution type="InRooms" penalty="7"><course id="reading"/><room id="B"/></distribution>
  </distributions>
</problem>
