"""Our best models for general-purpose solvers: CP-SAT and HiGHS.

For CP-SAT, the day's length is clauses, and teachers' penalties sit on their busy slots. For HiGHS,
each group chooses an excess and a window of that length for each day. HiGHS first solves without
the day's length for a warm start, then tightens the LP with rows that tie a course's start and end
to the windows. The exported window model has real rooms and no tightening rows.

Seating the best times gets at least the last quarter of the time under a soft capacity or
`SameRoom`, and otherwise the last tenth.
"""
