"""Prints to a reader who may go away, as `head` does, without ending the command."""

import os
import sys
from pathlib import Path
from typing import TextIO


def show(text: str) -> None:
    _write(text, sys.stdout)


def say(text: str) -> None:
    _write(text, sys.stderr)


def _write(text: str, stream: TextIO) -> None:
    try:
        print(text, file=stream, flush=True)
    except BrokenPipeError:
        # Python flushes the stream again at exit, which must not fail either.
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
