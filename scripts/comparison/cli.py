"""The command line of `scripts/compare`."""

import argparse
import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from comparison.console import say, show
from comparison.errors import InputError, RefusalError
from comparison.files import read_bytes
from comparison.harness.aula_run import aula_options, is_aula, is_program, require_aula
from comparison.harness.campaign import complete
from comparison.harness.consistency import contradictions
from comparison.harness.fet_run import FET_METHOD, require_fet
from comparison.harness.job import Job
from comparison.harness.process import SCRIPTS
from comparison.harness.record import is_fet
from comparison.harness.store import Store
from comparison.methods import METHODS
from comparison.problem.read import read_instance
from comparison.report.published import published_tables
from comparison.report.write import write_report

CONTRADICTION, BAD_INPUT, INTERRUPTED = 1, 2, 130
Number = TypeVar("Number", int, float)


def main(arguments: list[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        return options.action(options) or 0
    except InputError as error:
        say(f"compare: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        say("compare: interrupted; the same command resumes")
        return INTERRUPTED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="compare", description="Compares Aula with MIP methods and other solvers."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, action: Callable[..., int | None], summary: str
    ) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=summary, description=summary)
        subparser.set_defaults(action=action)
        return subparser

    add = command("run", _run, "make the runs that a campaign lacks, then report it").add_argument
    add("instances", nargs="+", type=Path, metavar="INSTANCE")
    add("-o", "--output", required=True, type=Path, metavar="FOLDER", help="the campaign's folder")
    add("--methods", nargs="+", required=True, metavar="METHOD", help="see `compare methods`")
    add("--seeds", nargs="+", type=_seed, default=[1], metavar="N", help="default 1")
    add("--time-limit", type=_positive, default=60.0, metavar="SECONDS", help="default 60")
    add("--cores", type=_count, default=2, metavar="N", help="for each run; default 2")
    add("--memory-limit", type=_positive, metavar="MB", help="default: the cores' share of 80%%")
    add("--scheduler", metavar="ADDRESS", help="a Dask scheduler to send the runs to")
    add("--fet-judge", type=Path, metavar="PROGRAM", help="checks Aula's timetables for FET files")

    add = command("report", _report, "print and write a campaign's tables and plots").add_argument
    add("folder", type=Path, metavar="FOLDER")

    add = command("export", _export, "write a method's model for another MIP solver").add_argument
    add("instance", type=Path, metavar="INSTANCE")
    exportable = [name for name, method in METHODS.items() if method.model]
    add("--method", required=True, choices=exportable)
    add("-o", "--output", required=True, type=Path, metavar="FILE", help="ends in .mps or .lp")

    summary = "run the graph-based reduction, and report it as its paper does"
    add = command("reduction", _reduction, summary).add_argument
    add("instance", type=Path, metavar="INSTANCE")
    add("--time-limit", type=_positive, default=60.0, metavar="SECONDS", help="for each of 5 runs")
    add("--printed", action="store_true", help="without the additions to the paper's method")

    command("methods", _methods, "list the methods")
    command("published", lambda _: show(published_tables()), "print the papers' own figures")
    return parser


def _checked(text: str, kind: type[Number], low: float, what: str) -> Number:
    try:
        if low <= (value := kind(text)) < 2**31:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f'"{text}" is not {what}')


def _positive(text: str) -> float:
    return _checked(text, float, math.ulp(0), "a positive number")


def _count(text: str) -> int:
    return _checked(text, int, 1, "a positive whole number")


def _seed(text: str) -> int:
    return _checked(text, int, 0, "a whole number from 0 to 2^31 - 1")


def _run(options: argparse.Namespace) -> int:
    aula = Path(os.environ.get("AULA") or SCRIPTS.parent / "build" / "aula").absolute()
    for method in options.methods:
        _check_method(method, aula, must_be_here=options.scheduler is None)
    for path in options.instances:
        if not is_fet(path.name):
            read_instance(path)
    judge = options.fet_judge and options.fet_judge.absolute()
    if judge and not (judge.is_file() if judge.suffix == ".py" else is_program(judge)):
        raise InputError(f"{options.fet_judge}: no such program")
    contents = [(path.name, read_bytes(path)) for path in options.instances]
    limits = (options.time_limit, options.cores, aula, options.memory_limit, judge)
    jobs = [
        Job(name, content, method, seed, *limits)
        for name, content in contents
        for seed in options.seeds
        for method in options.methods
    ]
    store = Store(options.output)
    complete(store, list({job.key: job for job in jobs}.values()), options.scheduler)
    return _publish(store)


def _check_method(method: str, aula: Path, *, must_be_here: bool) -> None:
    if is_aula(method):
        aula_options(method)
        if must_be_here:
            require_aula(aula)
    elif method == FET_METHOD:
        if must_be_here:
            require_fet()
    elif method not in METHODS:
        raise InputError(f'unknown method "{method}"; `compare methods` lists them')


def _report(options: argparse.Namespace) -> int:
    return _publish(Store(options.folder))


def _publish(store: Store) -> int:
    if not (records := store.records()):
        raise InputError(f"{store.folder}: holds no results")
    show(write_report(store.folder, records))
    problems = contradictions(records)
    for problem in problems:
        say(f"compare: CONTRADICTION: {problem}")
    return CONTRADICTION if problems else 0


def _export(options: argparse.Namespace) -> None:
    from comparison.linear.highs import export  # Most commands need no solver in-process.

    if options.output.suffix not in (".mps", ".lp"):
        raise InputError(f"{options.output}: the name must end in .mps or .lp")
    try:
        compact = METHODS[options.method].build(read_instance(options.instance))
    except RefusalError as refusal:
        raise InputError(f"{options.instance}: {options.method} {refusal}") from refusal
    export(compact.model, options.output)


def _reduction(options: argparse.Namespace) -> None:
    from comparison.khorramizadeh.study import study

    try:
        show(study(read_instance(options.instance), options.time_limit, printed=options.printed))
    except RefusalError as refusal:
        raise InputError(f"{options.instance}: the reduction {refusal}") from refusal


def _methods(_: argparse.Namespace) -> None:
    summaries = {"aula": "Aula; with options as in aula:engine=gecode,symmetry=none"}
    summaries[FET_METHOD] = "FET, on its own files; it stops at its first timetable"
    summaries |= {name: method.summary for name, method in METHODS.items()}
    for name, summary in summaries.items():
        show(f"{name:26}{summary}")
