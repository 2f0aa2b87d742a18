<?xml version="1.0" encoding="UTF-8"?>
<solution format="aula-1" name="everything" status="optimal" cost="31" bound="31" solver="aula 0.1.0" seed="1" options="--time-limit 60 --threads 2 --strategy two-phase --symmetry all --engine lcg">
  <lecture course="chem" index="0" day="1" start="4" length="1" room="A" />
  <lecture course="chem" index="1" day="1" start="5" length="1" room="A" />
  <lecture course="chem" index="2" day="1" start="2" length="2" room="L" />
  <lecture course="stats" day="0" start="1" length="1" room="A" />
  <lecture course="stats" day="2" start="1" length="2" room="A" />
  <lecture course="maths" day="0" start="1" length="2" room="B" />
  <lecture course="maths" day="2" start="1" length="2" room="B" />
  <lecture course="online" index="0" day="0" start="0" length="1" />
</solution>
