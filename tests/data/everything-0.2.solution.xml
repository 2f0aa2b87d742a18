<?xml version="1.0" encoding="UTF-8"?>
<solution format="aula-1" name="everything">
  <lecture course="biology" index="0" day="0" start="1" length="1" room="A"/>
  <lecture course="biology" index="1" day="0" start="3" length="1" room="L1" weeks="1010"/>
  <lecture course="biology" index="2" day="0" start="3" length="1" room="L2" weeks="1010"/>
  <lecture course="chemistry" index="0" day="0" start="3" length="1" room="L2" weeks="0101" teacher="t2"/>
  <lecture course="test" index="0" day="1" start="0" length="1" room="A" weeks="0001"><room id="B"/></lecture>
  <lecture course="fair" index="0" day="1" start="3" length="1" room="suite" teacher="t3"><room id="B"/><room id="L1"/></lecture>
  <lecture course="reading" index="0" day="1" start="2" length="1"/>
</solution>
