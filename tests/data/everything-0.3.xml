<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: all that 0.3.0 added to aula-1. -->
<problem format="aula-1" name="everything" nrDays="2" slotsPerDay="5">
  <calendar dayNames="Mon,Tue">
    <period start="08:00" end="08:50"/>
    <period start="09:00" end="09:50"/>
    <period start="11:00" end="11:50"/>
    <period start="12:00" end="12:50"/>
    <period start="13:00" end="14:30"/>
  </calendar>
  <rooms><room id="hall" capacity="100"/><room id="A" capacity="20"/><room id="B" capacity="20"/></rooms>
  <teachers>
    <teacher id="t"><time length="2" penalty="2"/></teacher>
    <teacher id="u"><time start="2" penalty="3"/></teacher>
  </teachers>
  <courses>
    <course id="logic" students="40"><teacher id="t"/><tag id="core"/><lecture length="1"/><lecture length="1"/></course>
    <course id="test" students="130" nrRooms="3" weeks="odd"><teacher id="u"/><tag id="core"/><lecture length="1"/></course>
    <course id="music" weeks="even"><teacher id="u"/><tag id="arts"/><lecture length="1"/></course>
    <course id="film"><teacher id="u"/><tag id="arts"/><lecture length="2"/></course>
    <course id="law"><teacher id="t"/><lecture length="1"/></course>
    <course id="chess" roomType="none"><lecture length="1"/></course>
  </courses>
  <groups>
    <group id="g">
      <basket id="options" take="2"/>
      <basket id="clubs"/>
      <course id="logic"/>
      <course id="test"/>
      <course id="music" basket="options"/>
      <course id="film" basket="options"/>
      <course id="law" basket="options"/>
      <course id="chess" basket="clubs" elective="true"/>
    </group>
  </groups>
  <distributions>
    <distribution type="MaxDayLength(180min)" penalty="4"/>
    <distribution type="MaxLoad(240min)" required="true"/>
    <distribution type="MaxLongRuns(0,100min)" penalty="1"/>
    <distribution type="LongestGap(1)" penalty="2" name="Waiting"/>
    <distribution type="MinBreak(80min)" required="true"><hours days="10" from="09:30" to="12:00"/></distribution>
    <distribution type="MinGap(30min)" between="true" sameWeeks="true" penalty="1"><tag id="core"/><tag id="arts"/></distribution>
    <distribution type="MaxSum(1)" penalty="5">
      <place course="logic" index="0" days="10" start="0" length="1" elsewhere="true" weight="2"/>
      <place room="hall" start="4"/>
    </distribution>
    <distribution type="MinSum(1)" required="true"><teacher id="u"/><place days="01"/></distribution>
    <distribution type="MaxCost(0)" worst="true" penalty="2"><teacher id="t"/><teacher id="u"/><cost id="time"/></distribution>
    <distribution type="MaxCost(4)" required="true"><cost id="Waiting"/></distribution>
  </distributions>
</problem>
