"""Compares Aula with the papers' MIP methods and with general-purpose solvers."""
