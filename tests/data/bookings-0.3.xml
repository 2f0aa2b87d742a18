<?xml version="1.0" encoding="UTF-8"?>
<problem format="aula-1" name="Synthetic bookings" nrDays="1" slotsPerDay="2">
  <calendar dayNames="Mon" firstSlot="09:00" slotMinutes="60" nrWeeks="6">
    <time start="1" penalty="1"/>
  </calendar>
  <rooms><room id="Hall"/></rooms>
  <teachers><teacher id="T"/></teachers>
  <courses>
    <course id="optics" weeks="either"><teacher id="T"/><lecture length="1"/></course>
  </courses>
  <groups><group id="G"><course id="optics"/></group></groups>
  <bookings>
    <booking days="1" start="0" length="1" weeks="odd" room="Hall"/>
    <booking start="0" length="1" weeks="3,5" teacher="T" group="G"/>
  </bookings>
</problem>
