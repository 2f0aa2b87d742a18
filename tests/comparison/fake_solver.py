"""Stands in for `aula`, to act out what a real solver should never do."""

import json
import os
import signal
import sys
import time
from pathlib import Path

# One lecture, which costs 1 in slot 0 and 5 in slot 1.
INSTANCE = """<problem format="aula-1" nrDays="1" slotsPerDay="2"><courses>
  <course id="a" roomType="none">
    <lecture length="1"/><time length="1" penalty="1"/><time start="1" penalty="5"/>
  </course>
</courses></problem>"""


def install(folder, monkeypatch):
    program = folder / "aula"
    program.write_text(f'#!/bin/sh\nexec "{sys.executable}" -S "{__file__}" "$@"\n')
    program.chmod(0o755)
    monkeypatch.setenv("AULA", str(program))
    instance = folder / "one.xml"
    instance.write_text(INSTANCE)
    return instance


def option(name, default=None):
    return sys.argv[sys.argv.index(name) + 1] if name in sys.argv else default


def solve():
    act = option("--act")
    start = {"suboptimal": 1, "false-proof": 1, "outside": 2}.get(act, 0)
    lecture = f'<lecture course="a" index="0" day="0" start="{start}" length="1"/>'
    Path(option("-o")).write_text(f"<solution>{lecture}</solution>")
    if gate := option("--gate"):
        Path(gate, f"waiting-{os.getpid()}-{os.getppid()}").touch()
        for _ in range(2400):
            if Path(gate, "open").exists():
                break
            time.sleep(0.05)
    if act == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    ballast = b"x" * (200 * 2**20 if act == "swell" else 0)
    if ballast or act == "hang":
        time.sleep(120)
    cost = 0 if act == "lie" else 5 if start else 1
    bound = 1 if act == "suboptimal" else cost
    status = "optimal" if cost == bound else "feasible"
    trace = [{"seconds": 0.25, "cost": cost, "bound": 0}]
    return {"status": status, "cost": cost, "bound": bound, "seconds": 0.5, "trace": trace}


if __name__ == "__main__":
    if sys.argv[1] == "--version":
        print("aula 0.0-fake")
    elif sys.argv[1] == "validate":
        cost = 5 if 'start="1"' in Path(sys.argv[3]).read_text() else 1
        print(json.dumps({"valid": True, "cost": cost + int(os.environ.get("MISCOUNT", 0))}))
    else:
        print(json.dumps(solve()))
