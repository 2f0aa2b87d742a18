<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: a small term in the ITC 2019 format. Slots are five minutes, so 108 is 09:00. -->
<problem name="small-term" nrDays="7" slotsPerDay="288" nrWeeks="4">
  <optimization time="2" room="1" distribution="10" student="5"/>
  <rooms>
    <room id="1" capacity="60"><travel room="2" value="4"/></room>
    <room id="2" capacity="20"><unavailable days="1000000" start="96" length="48" weeks="1100"/></room>
  </rooms>
  <courses>
    <course id="1">
      <config id="1">
        <subpart id="1">
          <class id="1" limit="4">
            <room id="1" penalty="0"/>
            <time days="1010000" start="108" length="18" weeks="1111" penalty="0"/>
            <time days="0101000" start="108" length="18" weeks="1111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="2">
          <class id="2" limit="2" parent="1">
            <room id="1" penalty="4"/>
            <room id="2" penalty="0"/>
            <time days="1000000" start="128" length="22" weeks="1010" penalty="0"/>
            <time days="0010000" start="128" length="22" weeks="1010" penalty="1"/>
          </class>
          <class id="3" limit="2" parent="1">
            <room id="1" penalty="4"/>
            <room id="2" penalty="0"/>
            <time days="1000000" start="128" length="22" weeks="0101" penalty="0"/>
            <time days="0000100" start="168" length="22" weeks="0101" penalty="6"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="2">
      <config id="2">
        <subpart id="3">
          <class id="4" limit="3" room="false">
            <time days="0010000" start="120" length="24" weeks="1111" penalty="0"/>
            <time days="0001000" start="168" length="24" weeks="1111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
  </courses>
  <distributions>
    <distribution type="SameAttendees" required="true"><class id="1"/><class id="2"/><class id="3"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="2"/><class id="3"/></distribution>
    <distribution type="MaxBlock(36,4)" penalty="2"><class id="1"/><class id="2"/></distribution>
  </distributions>
  <students>
    <student id="1"><course id="1"/><course id="2"/></student>
    <student id="2"><course id="1"/><course id="2"/></student>
    <student id="3"><course id="1"/></student>
  </students>
</problem>
