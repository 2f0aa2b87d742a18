"""A second reading of docs/rules.md and docs/formats.md, and the command's comparison with it.

Nothing here shares code with the solver. When the two disagree, the manual decides: change this
package from the manual, never from the solver's source.

AULA names the command (build/aula). AULA_ORACLE_ROUNDS=N draws every pair of features N times, and
AULA_ORACLE_ROUNDS=FIRST-LAST draws those rounds, each of which has its own seed.
"""
