"""Reads an instance, telling its format from its content."""

import codecs
from pathlib import Path

from comparison.errors import InputError
from comparison.files import read_bytes
from comparison.problem.instance import Instance
from comparison.problem.read_aula import read_aula
from comparison.problem.read_competition import read_competition


def read_instance(path: Path) -> Instance:
    content = read_bytes(path).removeprefix(codecs.BOM_UTF8)
    reader = read_aula if content.lstrip().startswith(b"<") else read_competition
    try:
        return reader(content)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
