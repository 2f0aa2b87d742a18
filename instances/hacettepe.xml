<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: the setting of Özkan & Ulucan (Hacettepe). Three-hour courses may be split, a course
     may run in sections, and electives should overlap as little as possible. -->
<problem format="aula-1" name="hacettepe" nrDays="2" slotsPerDay="6">
  <calendar dayNames="Mon,Tue" firstSlot="09:00" slotMinutes="60"/>

  <rooms>
    <room id="D1" type="classroom"/>
    <room id="D2" type="classroom"><unavailable days="10" length="3"/></room>
    <room id="LAB" type="lab"/>
  </rooms>

  <teachers><teacher id="t1"/><teacher id="t2"/><teacher id="t3"/></teachers>

  <!-- Each course prices its own hours. -->
  <courses>
    <course id="finance-01" roomType="classroom">
      <teacher id="t1"/><split lengths="3"/><split lengths="2+1"/>
      <time start="2" penalty="2"/>
    </course>
    <course id="finance-02" roomType="classroom">
      <teacher id="t2"/><split lengths="3"/><split lengths="2+1"/>
      <time days="01" penalty="3"/>
    </course>
    <!-- A pre-assignment: the faculty gives this one. -->
    <course id="law">
      <lecture length="3" day="1" start="3" room="D1"/>
    </course>
    <course id="marketing" roomType="classroom">
      <teacher id="t1"/><split lengths="3"/><split lengths="2+1"/>
      <time length="4" penalty="1"/>
    </course>
    <course id="auditing" roomType="classroom">
      <teacher id="t3"/><split lengths="3"/><split lengths="2+1"/>
      <time days="10" penalty="4"/>
    </course>
    <course id="databases" roomType="lab">
      <teacher id="t2"/><split lengths="3"/>
    </course>
  </courses>

  <!-- A student takes one section of finance, so the two may run at once. -->
  <groups>
    <group id="year3">
      <course id="finance-01" section="01"/>
      <course id="finance-02" section="02"/>
      <course id="law"/>
      <course id="marketing" elective="true"/>
      <course id="auditing" elective="true"/>
      <course id="databases" elective="true"/>
    </group>
  </groups>

  <distributions>
    <distribution type="NoElectiveOverlap" penalty="10"/>
  </distributions>
</problem>
