<?xml version="1.0" encoding="UTF-8"?>
<solution format="aula-1" name="registrar">
  <lecture course="algebra" day="0" start="0" length="3" room="B"/>
  <lecture course="ethics" index="0" day="3" start="0" length="2" room="A"/>
  <lecture course="morals" index="0" day="3" start="0" length="2" room="A"/>
  <lecture course="logic-A" index="0" day="0" start="0" length="1" room="A"/>
  <lecture course="logic-B" index="0" day="2" start="0" length="1" room="A"/>
</solution>
