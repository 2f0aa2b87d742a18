<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic: a small faculty in the setting of Torres & Torres (Quito). Lectures have lengths of
     their own, teachers price the hours they dislike, and students' days should stay short. -->
<problem format="aula-1" name="faculty" nrDays="4" slotsPerDay="8">
  <calendar dayNames="Mon,Tue,Wed,Thu" firstSlot="08:00" slotMinutes="60">
    <!-- Thursday afternoon is kept for meetings. -->
    <unavailable days="0001" start="5"/>
  </calendar>

  <rooms>
    <room id="Hall" capacity="80" type="classroom"><unavailable days="0100"/></room>
    <room id="A1" capacity="35" type="classroom"/>
    <room id="Lab" capacity="30" type="lab"><unavailable days="1000"/></room>
  </rooms>

  <!-- As in the paper: an hour costs 0 if liked, 1 if tolerated and 100 if disliked. -->
  <teachers>
    <teacher id="mathematician">
      <time start="2" length="2" penalty="1"/>
      <time start="4" penalty="100"/>
      <unavailable days="0010"/>
    </teacher>
    <teacher id="physicist">
      <time length="3" penalty="100"/>
      <time start="3" length="2" penalty="1"/>
    </teacher>
    <teacher id="chemist">
      <time days="1100" length="5" penalty="100"/>
      <time days="0011" length="2" penalty="1"/>
    </teacher>
  </teachers>

  <courses>
    <!-- Both years attend, so only the hall is large enough. -->
    <course id="calculus" students="60" roomType="classroom">
      <teacher id="mathematician"/>
      <lecture length="2"/>
      <lecture length="2"/>
    </course>
    <course id="algebra" students="30" roomType="classroom">
      <teacher id="mathematician"/>
      <lecture length="2"/>
      <lecture length="1"/>
    </course>
    <course id="mechanics" students="30" roomType="classroom">
      <teacher id="physicist"/>
      <lecture length="2"/>
      <lecture length="3" roomType="lab"/>
    </course>
    <course id="optics" students="28" roomType="classroom">
      <teacher id="physicist"/>
      <lecture length="2"/>
      <lecture length="2"/>
    </course>
    <course id="chemistry" students="28" roomType="classroom">
      <teacher id="chemist"/>
      <lecture length="2"/>
      <!-- Pinned: the technician comes on Wednesdays. -->
      <lecture length="3" roomType="lab" day="2"/>
    </course>
  </courses>

  <groups>
    <group id="year1"><course id="calculus"/><course id="algebra"/><course id="mechanics"/></group>
    <group id="year2"><course id="calculus"/><course id="optics"/><course id="chemistry"/></group>
  </groups>

  <distributions>
    <distribution type="DifferentDays" required="true"/>
    <!-- L^max = 5 and W_L = 3: each hour by which a group's longest day exceeds 5 costs 3. -->
    <distribution type="MaxDayLength(5)" penalty="3"/>
  </distributions>
</problem>
