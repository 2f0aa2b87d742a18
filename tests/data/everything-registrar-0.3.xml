<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: patterns, two codes, shared loads, any one section, students and runs of days. -->
<problem format="aula-1" name="registrar" nrDays="4" slotsPerDay="3">
  <calendar dayNames="2027-06-01,2027-06-02,2027-06-03,2027-06-04" firstSlot="09:00" slotMinutes="60">
    <time start="1" penalty="1"/>
  </calendar>
  <rooms><room id="A" capacity="30"/><room id="B" capacity="15"/></rooms>
  <teachers><teacher id="t"/><teacher id="u"/></teachers>
  <courses>
    <course id="algebra" students="10">
      <teacher id="t"/>
      <split lengths="1+1" days="1010"/>
      <split lengths="2+1" days="0101" start="1"/>
      <split lengths="3"/>
    </course>
    <course id="ethics" students="12">
      <teacher id="t"/><teacher id="u"/>
      <load teacher="t" share="1" of="4"/>
      <lecture length="2"><load teacher="u" share="3" of="4"/></lecture>
    </course>
    <course id="morals" heldWith="ethics" students="8"><lecture length="2"/></course>
    <course id="logic-A" students="5"><lecture length="1" day="0" start="0"/></course>
    <course id="logic-B" students="5"><lecture length="1" day="2" start="0"/></course>
  </courses>
  <groups>
    <group id="g">
      <basket id="logic" anyOne="true"/>
      <course id="algebra"/><course id="morals"/>
      <course id="logic-A" basket="logic"/><course id="logic-B" basket="logic"/>
    </group>
  </groups>
  <students>
    <student id="s1"><course id="ethics"/><course id="logic-A"/></student>
    <student id="s2"><course id="algebra"/><course id="logic-B"/></student>
  </students>
  <distributions>
    <distribution type="NoConflict" penalty="3" eachStudent="true"/>
    <distribution type="MaxLoad(2)" penalty="5" per="week"><teacher id="t"/><teacher id="u"/></distribution>
    <distribution type="MaxLectures(2)" required="true" perDays="2"/>
  </distributions>
</problem>
