<?xml version="1.0" encoding="UTF-8"?>
<solution format="aula-1" name="everything" status="optimal" cost="23" bound="23" solver="aula 0.3.0" seed="1" options="--time-limit 60 --threads 1 --strategy two-phase --symmetry all --engine lcg" dayNames="Mon,Tue" periods="08:00-08:50 09:00-09:50 11:00-11:50 12:00-12:50 13:00-14:30">
  <lecture course="logic" index="0" day="1" start="2" length="1" room="hall" />
  <lecture course="logic" index="1" day="0" start="3" length="1" room="hall" />
  <lecture course="test" index="0" day="0" start="1" length="1" room="hall" weeks="10">
    <room id="B" />
    <room id="A" />
  </lecture>
  <lecture course="music" index="0" day="0" start="0" length="1" room="A" weeks="01" />
  <lecture course="film" index="0" day="1" start="0" length="2" room="hall" />
  <lecture course="law" index="0" day="1" start="3" length="1" room="A" />
  <lecture course="chess" index="0" day="1" start="3" length="1" />
</solution>
