"""Torres and Torres: heterogeneous lectures and compactness constraints.

Departures from the paper:

- (25): The first sum is over ŝ; it is printed over s.
- (26): K is defined with the duration of ŝ; it is printed with that of s.
- Time limit: Each phase has 5,000 s in the paper. Here phase 1 ends at half the limit, or at its
  first timetable after that.
- Scenarios I and IV: They run on SCIP, since HiGHS can neither switch its cuts off nor take lazy
  constraints.
"""
