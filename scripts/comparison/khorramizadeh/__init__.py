"""Khorramizadeh: branch and price, and the graph-based reduction.

Departures from the paper on branch and price:

- (11): It joins a morning period and an afternoon one. As printed it joins any two.
- Pricing: It minimises the reduced cost; the paper prints a maximum.
- Bounds: The paper finishes the heuristic's answer with the simplex method, which need not give a
  packing. Here a MIP prices exactly when the heuristic fails, and every 50 rounds. Only that gives
  bounds.
- Algorithm 2: The best of its four candidates is always a heaviest free variable, so that one is
  taken. Variables of neither parent are candidates too, so that the child is maximal as the text
  says.
- Master: ψ is a column of its own, and as printed so is u. Both are branched on first. (8) and (12)
  join when violated. A node ends once the master's cost, rounded up, meets its bound.
- Unstated: The population has 8 members and 8 combinations. The search is depth first.

Additions to it, which `:printed` leaves out:

- A pricing problem for each day: No packing row spans two days, so a column is one day's packing
  and not the week's.
- Whole lectures: The packed items are lectures, not single hours, of the lengths that can add up to
  the course's week. So (6)-(8) leave the master, and (13) has a row for each course and day.
  Pricing is still set packing, by the paper's heuristic first.
- Starting columns: They are the days of each timetable that the sub-MIPs find.
- Starting duals: They come from the LP that has the items themselves for columns, by an interior
  point method.
- Stabilisation: Pricing uses 0.9, then 0.6, then none of the duals that gave the best bound, until
  a column improves the master.
- A MIP over the columns: It runs after nodes 1, 2, 4 and so on, for 5% of the time so far.

Departures from the paper on the graph-based reduction:

- (12): It sums over a teacher's days; it is printed over a day's teachers.
- (13): Only violations are paid, at the instance's penalties. An idle period is paid once.
- (15), (20): They are Avella and Vasil'ev's (25) and (19): (15) rounds up, and (20) adds ū.
- UCTPS: It has no valid inequalities. The paper defines it in the same words as UCTPSV, but its row
  counts tell them apart.
- Partitions: Blocks are the partitions. By priority, each course takes its cheapest one that has
  fewer than three courses of its teacher or group. If a component does not fit, its course of
  lowest priority moves to its next choice.
- Other blocks: If blocks overlap, a course has none, or a group or teacher has a hard rule, the
  model chooses the blocks. The `-whole` methods always do.
- (7), (8), (10): They wait in a cut pool. The paper posts them, as `export` does.
- Order: The largest partition comes first, and of equal ones that with the most courses. Its
  components go by priority, then smallest first. Each gets time in proportion to its courses.
- Rooms: One is added whenever a trial is infeasible, or finds nothing in twice the component's
  time.
"""
