import os
import tempfile
from pathlib import Path

import pytest

from support import ROOT


@pytest.fixture(autouse=True)
def private_core_locks(tmp_path, monkeypatch):
    """Tests must not wait for the cores of a campaign that happens to be running."""
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


@pytest.fixture
def aula():
    program = Path(os.environ.get("AULA") or ROOT / "build" / "aula").absolute()
    if not program.exists():
        pytest.skip(f"{program} is not built")
    return program


@pytest.fixture
def shared_data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.exists():
        pytest.skip("../shared is absent")
    return folder


@pytest.fixture
def no_aula(tmp_path, monkeypatch):
    monkeypatch.setenv("AULA", str(tmp_path / "absent"))
