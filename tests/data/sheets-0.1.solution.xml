<?xml version="1.0" encoding="UTF-8"?>
<solution format="aula-1" name="Example faculty" status="optimal" cost="8" bound="8" solver="aula 0.1.0" seed="1" options="--time-limit 60 --threads 2 --strategy two-phase --symmetry all --engine lcg">
  <lecture course="calculus" index="0" day="1" start="0" length="2" room="Hall" />
  <lecture course="calculus" index="1" day="2" start="0" length="2" room="Hall" />
  <lecture course="calculus" index="2" day="0" start="0" length="1" room="Hall" />
  <lecture course="algebra" index="0" day="0" start="1" length="2" room="A1" />
  <lecture course="algebra" index="1" day="3" start="0" length="2" room="A1" />
  <lecture course="mechanics" index="0" day="1" start="2" length="2" room="Hall" />
  <lecture course="mechanics" index="1" day="4" start="0" length="2" room="Hall" />
  <lecture course="optics" day="3" start="3" length="1" room="A1" />
  <lecture course="optics" day="4" start="2" length="2" room="A1" />
  <lecture course="chemistry" index="0" day="0" start="1" length="2" room="Hall" />
  <lecture course="chemistry" index="1" day="3" start="5" length="3" room="Lab" />
  <lecture course="organic" index="0" day="3" start="2" length="2" room="Hall" />
  <lecture course="organic" index="1" day="4" start="2" length="2" room="Hall" />
  <lecture course="writing" index="0" day="2" start="2" length="2" room="A1" />
  <lecture course="history" index="0" day="0" start="3" length="1" room="A1" />
  <lecture course="history" index="1" day="3" start="2" length="1" room="Lab" />
</solution>
