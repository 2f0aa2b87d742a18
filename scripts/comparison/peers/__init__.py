"""Our best models for general-purpose solvers: CP-SAT and HiGHS."""
