<?xml version="1.0" encoding="UTF-8"?>
<problem format="aula-1" name="Every family" nrDays="2" slotsPerDay="4">
  <calendar dayNames="Mon,Tue" slotNames="1st,2nd,3rd,4th">
    <unavailable days="10" start="2" length="1" />
  </calendar>
  <rooms>
    <room id="A" capacity="20" building="East" />
    <room id="A (2)" capacity="20" building="West" />
    <room id="B" capacity="10" building="West" />
    <room id="Both" capacity="20" building="West">
      <set>
        <room id="A" />
        <room id="A (2)" />
      </set>
      <set>
        <room id="A (2)" />
        <room id="B" />
      </set>
    </room>
  </rooms>
  <teachers>
    <teacher id="Ann">
      <unavailable days="01" length="4" />
    </teacher>
    <teacher id="Ann (2)" />
  </teachers>
  <courses>
    <course id="1" name="Art" students="20" roomOptional="true">
      <teacher id="Ann" />
      <lecture length="1" />
      <room id="A" />
      <room id="A (2)" />
    </course>
    <course id="2" name="Art" students="20" roomOptional="true">
      <teacher id="Ann" />
      <lecture length="1" />
      <room id="A" />
      <room id="A (2)" />
    </course>
    <course id="3" name="R&amp;D" students="10" roomOptional="true">
      <teacher id="Ann (2)" />
      <tag id="Lab" />
      <lecture length="2" room="Both">
        <realRoom id="A" />
        <realRoom id="B" />
      </lecture>
      <room id="Both" />
    </course>
    <course id="4" name="R&amp;D" students="10" roomType="none">
      <teacher id="Ann (2)" />
      <tag id="Lab" />
      <lecture length="1" />
    </course>
  </courses>
  <groups>
    <group id="Y">
      <course id="1" elective="true" />
      <course id="2" elective="true" />
      <course id="3" elective="true" />
      <course id="4" elective="true" />
    </group>
    <group id="G1">
      <course id="1" />
      <course id="2" />
      <course id="3" />
    </group>
    <group id="G2">
      <course id="1" />
      <course id="2" />
      <course id="4" />
    </group>
  </groups>
  <distributions>
    <distribution type="StartsWithin" penalty="125000" name="ConstraintActivityPreferredTimeSlots">
      <course id="3" />
      <slots days="00" />
    </distribution>
    <distribution type="StartsWithin" penalty="125000" name="ConstraintActivityPreferredTimeSlots">
      <course id="3" />
      <slots days="10" start="2" length="1" />
    </distribution>
    <distribution type="MinDaysApart(1)" penalty="950000" name="ConstraintMinDaysBetweenActivities">
      <course id="1" />
      <course id="2" />
    </distribution>
    <distribution type="AdjacentIfSameDay" required="true" name="ConstraintMinDaysBetweenActivities">
      <course id="1" />
      <course id="2" />
    </distribution>
    <distribution type="MaxLateStart(0)" required="true" name="ConstraintStudentsEarlyMaxBeginningsAtSecondHour">
      <group id="G1" />
      <group id="G2" />
    </distribution>
    <distribution type="MaxLoad(1)" penalty="997500" name="ConstraintTeachersActivityTagMaxHoursDaily" withTag="Lab" daysAllowed="0">
      <teacher id="Ann (2)" />
    </distribution>
    <distribution type="PrecedenceIfSameDay" required="true" name="ConstraintActivityEndsStudentsDay">
      <course id="1" />
      <course id="4" />
    </distribution>
    <distribution type="PrecedenceIfSameDay" required="true" name="ConstraintActivityEndsStudentsDay">
      <course id="2" />
      <course id="4" />
    </distribution>
    <distribution type="MaxAtOnce(1)" required="true" name="ConstraintActivitiesMaxSimultaneousInSelectedTimeSlots" together="true">
      <course id="1" />
      <course id="3" />
      <slots days="10" length="1" />
    </distribution>
    <distribution type="StartsWithin" required="true" name="ConstraintActivityPreferredStartingTime">
      <course id="1" />
      <slots days="10" length="1" />
    </distribution>
    <distribution type="StartsWithin" required="true" name="ConstraintActivityPreferredStartingTime">
      <course id="2" />
      <slots days="10" start="1" length="1" />
    </distribution>
    <distribution type="StartsWithin" required="true" name="ConstraintActivityPreferredStartingTime">
      <course id="3" />
      <slots days="01" length="1" />
    </distribution>
    <distribution type="StartsWithin" required="true" name="ConstraintActivityPreferredStartingTime">
      <course id="4" />
      <slots days="10" start="3" length="1" />
    </distribution>
    <distribution type="SameRoomIfAdjacent" required="true" name="ConstraintActivitiesSameRoomIfConsecutive">
      <course id="1" />
      <course id="2" />
    </distribution>
    <distribution type="MaxBuildingChanges(0)" required="true" name="ConstraintStudentsMaxBuildingChangesPerWeek" per="week">
      <group id="G1" />
      <group id="G2" />
    </distribution>
    <distribution type="InRooms" required="true" name="ConstraintTeacherHomeRooms">
      <course id="1" />
      <course id="2" />
      <room id="A" />
      <room id="A (2)" />
    </distribution>
    <distribution type="InRooms" required="true" name="ConstraintActivityPreferredRoom">
      <course id="3" />
      <room id="Both" />
    </distribution>
    <distribution type="InRooms" required="true" name="ConstraintActivityPreferredRoom">
      <course id="1" />
      <room id="A" />
    </distribution>
    <distribution type="InRooms" required="true" name="ConstraintActivityPreferredRoom">
      <course id="2" />
      <room id="A" />
    </distribution>
    <distribution type="InRooms" required="true" name="ConstraintActivityPreferredRoom">
      <course id="3" />
      <room id="Both" />
    </distribution>
  </distributions>
</problem>
