<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE instance SYSTEM "never-read.dtd">
<instance name="Small">
  <descriptor>
    <days value="2"/>
    <periods_per_day value="4"/>
    <daily_lectures min="1" max="2"/>
  </descriptor>
  <courses>
    <course id="alg" teacher="t1" lectures="3" min_days="3" students="25" double_lectures="True"/>
    <course id="bio" teacher="t2" lectures="2" min_days="1" students="10" double_lectures="no"/>
  </courses>
  <rooms>
    <room id="big" size="30" building="0"/>
    <room id="small" size="20" building="1"/>
  </rooms>
  <curricula>
    <curriculum id="year1"><course ref="alg"/><course ref="bio"/></curriculum>
  </curricula>
  <constraints>
    <constraint type="period" course="bio"><timeslot day="1" period="3"/></constraint>
    <constraint type="room" course="alg"><room ref="small"/></constraint>
  </constraints>
</instance>
