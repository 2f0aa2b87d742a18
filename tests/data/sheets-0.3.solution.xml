<?xml version="1.0" encoding="UTF-8"?>
<solution format="aula-1" name="A synthetic example" status="optimal" cost="8" bound="8" solver="aula 0.3.0" seed="1" options="--time-limit 60 --threads 1 --strategy two-phase --symmetry all --engine lcg" dayNames="Mon,Tue" periods="08:00-08:45 08:50-09:35 09:40-10:25 10:30-11:15 11:20-12:05">
  <lecture course="logic" index="0" day="1" start="1" length="2" room="R1" />
  <lecture course="logic" index="1" day="0" start="4" length="1" room="R1" />
  <lecture course="music" index="0" day="0" start="0" length="1" room="R1" weeks="10" />
  <lecture course="film" index="0" day="0" start="0" length="2" room="R1" weeks="01" />
  <lecture course="law" index="0" day="1" start="4" length="1" room="R1" />
  <lecture course="chess" index="0" day="1" start="0" length="1" room="R1" />
  <lecture course="go" index="0" day="0" start="3" length="1" room="R1" />
</solution>
