"""What the tests' own conftest.py makes of a skip."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

IN_TEST = "def test_it(): pytest.skip({!r})"
MARKED = "@pytest.mark.skipif(True, reason={!r})\ndef test_it(): pass"
AT_IMPORT = "pytest.skip({!r}, allow_module_level=True)"


@pytest.mark.parametrize(
    ("ci", "source", "reason", "is_refused"),
    [
        ("true", IN_TEST, "a tool is absent", True),
        ("true", MARKED, "a tool is absent", True),
        ("true", AT_IMPORT, "a package is absent", True),
        ("true", IN_TEST, "../shared is absent", False),
        ("", IN_TEST, "a tool is absent", False),
    ],
)
def test_ci_excuses_only_the_reference_data(tmp_path, ci, source, reason, is_refused):
    shutil.copy(Path(__file__).parents[1] / "conftest.py", tmp_path)
    (tmp_path / "test_one.py").write_text(f"import pytest\n{source.format(reason)}\n")
    line = [sys.executable, "-m", "pytest", "-q", tmp_path]
    done = subprocess.run(line, env=os.environ | {"CI": ci}, capture_output=True, text=True)
    assert (done.returncode != 0) == is_refused
    assert (f"CI may not skip this: {reason}" if is_refused else "1 skipped") in done.stdout
