"""The process of one Python method. It writes its findings to a file, one JSON object a line."""

import json
import sys
from pathlib import Path

from comparison.errors import RefusalError
from comparison.methods import METHODS
from comparison.problem.read import read_instance
from comparison.run import Event, Run


def main(instance: str, method: str, time_limit: str, seed: str, cores: str, log: str) -> None:
    with Path(log).open("a", buffering=1) as events:

        def emit(event: Event) -> None:
            events.write(json.dumps(event) + "\n")

        solve = METHODS[method].load()
        run = Run(read_instance(Path(instance)), float(time_limit), int(seed), int(cores), emit)
        try:
            solve(run)
        except RefusalError as refusal:
            run.report(refusal=str(refusal))
        run.report(finished=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
