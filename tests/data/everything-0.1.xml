<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: every part of aula-1 as release 0.1 reads it. Never edit; add a file instead. -->
<problem format="aula-1" name="everything" nrDays="3" slotsPerDay="6">
  <calendar dayNames="Mon,Tue,Wed" firstSlot="08:00" slotMinutes="60">
    <unavailable days="001" start="4"/>
    <time start="0" length="1" penalty="1"/>
  </calendar>
  <rooms>
    <room id="A" name="Hall" capacity="40" type="classroom" building="north"><time days="100" penalty="1"/></room>
    <room id="B" capacity="20" type="classroom" building="south"/>
    <room id="L" type="lab"><unavailable days="100"/></room>
  </rooms>
  <teachers>
    <teacher id="t1" name="First"><time room="B" penalty="2"/></teacher>
    <teacher id="t2"><unavailable days="010" length="2"/></teacher>
  </teachers>
  <courses>
    <course id="chem" name="Chemistry" students="25" priority="2" roomType="classroom">
      <teacher id="t1"/>
      <teacher id="t2"/>
      <lecture length="1"/>
      <lecture length="1"/>
      <lecture length="2" roomType="lab" day="1" start="2" room="L"/>
    </course>
    <course id="stats" students="22">
      <teacher id="t2"/>
      <split lengths="3"/>
      <split lengths="2+1"/>
      <room id="A" penalty="1"/>
      <room id="B"/>
      <unavailable days="010"/>
    </course>
    <course id="maths" slots="4" minDaily="2" maxDaily="3">
      <block days="101" penalty="3"/>
      <block length="3" penalty="5"/>
      <time start="5" penalty="4"/>
    </course>
    <course id="online" roomType="none"><lecture length="1"/></course>
  </courses>
  <groups>
    <group id="g" name="Year 1">
      <course id="chem"/>
      <course id="stats" section="a"/>
      <course id="maths" section="b"/>
      <course id="online" elective="true"/>
      <unavailable days="100" start="5"/>
      <time days="001" penalty="1"/>
    </group>
  </groups>
  <distributions>
    <distribution type="MaxDayLength(2)" penalty="2"/>
    <distribution type="MaxDayLoad(2)" penalty="1"/>
    <distribution type="MinDayLoad(3)" penalty="1"><teacher id="t1"/></distribution>
    <distribution type="NoGaps" required="true"><group id="g"/></distribution>
    <distribution type="NoIsolated" penalty="3"/>
    <distribution type="HalfDay(3)" penalty="2"/>
    <distribution type="MaxDays(1)" penalty="2"/>
    <distribution type="MinDays(2)" penalty="4"><course id="stats"/></distribution>
    <distribution type="DifferentDays" penalty="1"/>
    <distribution type="SameStart" penalty="1"/>
    <distribution type="SameRoom" penalty="1"/>
    <distribution type="RoomCapacity" penalty="1"/>
    <distribution type="NoElectiveOverlap" penalty="6"/>
    <distribution type="DoubleLectures" penalty="1"/>
    <distribution type="NoTravel" penalty="2"/>
  </distributions>
</problem>
