"""Avella and Vasil'ev: a cutting plane algorithm for course timetabling.

Departures from the paper:

- (7): The sum includes the day's first period.
- (9), (19): They hold for any two rooms. With r1 < r2 as printed, a course could move to a lower
  room.
- (11): It also holds for c1 = c2, as requirement ix and the proofs of (22)-(26) need.
- (21): The afternoon set starts at t2, and both courses belong to one class.
- (20)-(24), (26): Each is used only where the rules that prove it apply. Without `HalfDay` the day
  is one session.
- (26): It is only for courses with n_min = n_max, as its premise says.
- Strategy 1: (8), (9), (11) and (12) wait in the cut pool, as their like do in the other
  strategies.
- Cliques: Branch and bound finds the heaviest, in place of a MIP solver. It is enlarged to a
  maximal clique, not a maximum one.
- Odd holes: Holes have up to 9 nodes, and are lifted exactly over up to 20 fractional neighbours.
- Root: Separation of cliques, holes, (27) and (28) ends at half the time limit.
"""
