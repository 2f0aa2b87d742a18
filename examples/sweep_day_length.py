"""What does a shorter day cost? Usage: sweep_day_length.py INSTANCE PLOT.png"""

import sys
from dataclasses import replace

from matplotlib.figure import Figure

import aula


def main(instance: str, plot: str) -> None:
    problem = aula.read_problem(instance)
    others = [rule for rule in problem.distributions if not rule.type.startswith("MaxDayLength")]
    costs: dict[int, int] = {}
    for limit in range(1, problem.slots_per_day + 1):
        rule = aula.Distribution(f"MaxDayLength({limit})", required=True)
        result = aula.solve(replace(problem, distributions=[*others, rule]), time_limit=10)
        if result.cost is not None:
            costs[limit] = result.cost
            print(f"at most {limit} slots a day: {result.status}, cost {result.cost}")

    figure = Figure()
    axes = figure.subplots()
    axes.plot(list(costs), list(costs.values()), marker="o")
    axes.set(xlabel="longest day allowed (slots)", ylabel="cost", title=problem.name)
    figure.savefig(plot)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
