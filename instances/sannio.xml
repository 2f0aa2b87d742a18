<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: the setting of Avella & Vasil'ev (Sannio). The solver decides how each course's hours
     are spread over the days, and each class attends one unbroken session a day. -->
<problem format="aula-1" name="sannio" nrDays="4" slotsPerDay="8">
  <calendar dayNames="Mon,Tue,Wed,Thu" firstSlot="09:00" slotMinutes="60"/>

  <rooms>
    <room id="N1"/>
    <room id="N2"><unavailable days="0011" length="4"/></room>
    <room id="CAD"/>
  </rooms>

  <!-- The cost is the number of undesirable hours taught. -->
  <teachers>
    <teacher id="t1"><time start="3" penalty="1"/></teacher>
    <teacher id="t2"><time length="5" penalty="1"/><unavailable days="1000"/></teacher>
    <teacher id="t3"><time days="1110" penalty="1"/></teacher>
  </teachers>

  <!-- So many hours a week, from minDaily to maxDaily on each day used, in one of the listed rooms. -->
  <courses>
    <course id="analysis" slots="6" minDaily="2" maxDaily="3">
      <teacher id="t1"/><room id="N1"/>
    </course>
    <course id="circuits" slots="5" minDaily="2" maxDaily="3">
      <teacher id="t2"/><room id="N1"/><room id="N2"/>
    </course>
    <course id="statics" slots="4" minDaily="1" maxDaily="2">
      <teacher id="t2"/><room id="N2"/>
    </course>
    <course id="drawing" slots="4" minDaily="2" maxDaily="4">
      <teacher id="t3"/><room id="CAD"/>
    </course>
  </courses>

  <groups>
    <group id="electronic"><course id="analysis"/><course id="circuits"/></group>
    <group id="civil"><course id="analysis"/><course id="statics"/><course id="drawing"/></group>
  </groups>

  <distributions>
    <distribution type="MaxDayLoad(4)" required="true"/>
    <!-- Morning or afternoon, never both: the afternoon begins with slot 4. -->
    <distribution type="HalfDay(4)" required="true"/>
    <distribution type="NoGaps" required="true"/>
    <distribution type="MaxDays(3)" required="true"/>
  </distributions>
</problem>
