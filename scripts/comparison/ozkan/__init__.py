"""Özkan and Ulucan: multi-section and elective courses.

Departures from the paper:

- (3): Its first sum is over the courses without sections, as in (2).
- (6), (10): They are left out, being sums of (7) and (11).
- (13): A variable chooses among the listed splits. The printed row allows only one split besides
  the single session, and not 1+1.
- (17): t runs to h. With h - 1 as printed, a part need not be consecutive.
- Model 1: The day is cut into as many equal periods as hold the longest session, and sessions start
  only there.
"""
