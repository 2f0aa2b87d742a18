<?xml version="1.0" encoding="UTF-8"?>
<problem format="aula-1" nrDays="3" slotsPerDay="4">
  <calendar dayNames="Mon,Tue,Wed" firstSlot="09:00" slotMinutes="60" />
  <teachers>
    <teacher id="T1">
      <unavailable days="100" length="4" />
      <unavailable days="010" length="1" />
    </teacher>
    <teacher id="T2" />
    <teacher id="T3" />
    <teacher id="T4" />
  </teachers>
  <courses>
    <course id="algebra" name="Course algebra">
      <teacher id="T1" />
      <teacher id="T2" />
      <lecture length="1" roomType="none">
        <tag id="lecture" />
      </lecture>
      <lecture length="1" roomType="none">
        <tag id="lecture" />
      </lecture>
      <lecture length="1" roomType="none">
        <tag id="lab" />
      </lecture>
      <unavailable days="111" start="2" length="2" />
    </course>
    <course id="french" name="Course french">
      <teacher id="T3" />
      <teacher id="T1" />
      <lecture length="1" roomType="none">
        <tag id="lecture" />
      </lecture>
    </course>
    <course id="german" name="Course german">
      <teacher id="T4" />
      <lecture length="1" roomType="none">
        <tag id="lecture" />
      </lecture>
    </course>
  </courses>
  <groups>
    <group id="Y1 A">
      <course id="french" />
      <course id="algebra" />
    </group>
    <group id="Y1 B">
      <course id="german" />
      <course id="algebra" />
    </group>
  </groups>
  <distributions>
    <distribution type="StartTogether" required="true" name="languages">
      <lecture course="french" index="0" />
      <lecture course="german" index="0" />
    </distribution>
  </distributions>
</problem>
