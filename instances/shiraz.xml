<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: the setting of Khorramizadeh's graph reduction (Shiraz). The two fields share only
     rooms, so they are two components: see aula inspect, and the components strategy. -->
<problem format="aula-1" name="shiraz" nrDays="5" slotsPerDay="12">
  <calendar dayNames="Sat,Sun,Mon,Tue,Wed" firstSlot="09:00" slotMinutes="30"/>

  <rooms>
    <room id="near" capacity="40"/>
    <room id="far" capacity="40"/>
  </rooms>

  <!-- A price may depend on the room as well as on the time. -->
  <teachers>
    <teacher id="t1"><time room="far" penalty="1"/></teacher>
    <teacher id="t2"><time room="far" length="6" penalty="2"/></teacher>
    <teacher id="t3"><time length="1" penalty="1"/></teacher>
  </teachers>

  <!-- Each course stays inside one block: the mornings or the afternoons of the even days
       (Sat, Mon, Wed) or of the odd ones. Higher degrees have higher priority. -->
  <courses>
    <course id="control" priority="2" students="8" slots="6" minDaily="3" maxDaily="3">
      <teacher id="t1"/>
      <block days="10101" length="6"/>
      <block days="01010" length="6" penalty="2"/>
    </course>
    <course id="signals" priority="2" students="8" slots="6" minDaily="3" maxDaily="3">
      <teacher id="t2"/>
      <block days="10101" length="6"/>
      <block days="10101" start="6" penalty="3"/>
    </course>
    <course id="statistics" students="35" slots="6" minDaily="2" maxDaily="3">
      <teacher id="t3"/>
      <block days="10101" length="6"/>
      <block days="01010" start="6" penalty="4"/>
    </course>
    <course id="logistics" students="35" slots="4" minDaily="2" maxDaily="4">
      <teacher id="t3"/>
      <time room="far" penalty="1"/>
      <block days="10101" length="6"/>
      <block days="01010" length="6" penalty="1"/>
    </course>
  </courses>

  <groups>
    <group id="electrical-phd"><course id="control"/><course id="signals"/></group>
    <group id="industrial-bsc"><course id="statistics"/><course id="logistics"/></group>
  </groups>

  <!-- The soft forms of Avella & Vasil'ev's rules. -->
  <distributions>
    <distribution type="NoGaps" penalty="1"/>
    <distribution type="MaxDayLoad(4)" penalty="1"/>
    <distribution type="MaxDays(2)" penalty="1"/>
  </distributions>
</problem>
