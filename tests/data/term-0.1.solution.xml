<?xml version="1.0" encoding="UTF-8"?>
<!-- status: optimal; cost: 14; bound: 14; solver: aula 0.1.0; seed: 1; options: time-limit 60 threads 2; -->
<solution name="small-term" runtime="0" technique="Lazy clause generation and annealing" author="Aula" institution="" country="">
  <class id="1" days="0101000" start="108" weeks="1111" room="1">
    <student id="1" />
    <student id="2" />
    <student id="3" />
  </class>
  <class id="2" days="1000000" start="128" weeks="1010" room="1">
    <student id="1" />
    <student id="3" />
  </class>
  <class id="3" days="1000000" start="128" weeks="0101" room="1">
    <student id="2" />
  </class>
  <class id="4" days="0010000" start="120" weeks="1111">
    <student id="1" />
    <student id="2" />
  </class>
</solution>
