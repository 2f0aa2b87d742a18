import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

ROOT = Path(__file__).parents[2]
SCHEMA = etree.XMLSchema(file=str(ROOT / "packaging/aula-1.xsd"))
FILES = [*ROOT.glob("instances/*.xml"), *ROOT.glob("tests/data/everything-*.xml")]
FILES.append(ROOT / "tests/data/from-fet-0.2.xml")
FILES.remove(ROOT / "instances/term.xml")  # ITC 2019 has a format of its own.


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_our_files_fit_the_schema(path):
    assert SCHEMA.validate(etree.parse(path)), SCHEMA.error_log


@pytest.mark.parametrize("preset", ["quito", "sannio", "shiraz", "hacettepe"])
def test_generated_files_fit_the_schema(preset):
    text = subprocess.check_output([sys.executable, "-m", "aula", "generate", "--preset", preset])
    assert SCHEMA.validate(etree.fromstring(text)), SCHEMA.error_log


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('capacity="40"', 'seats="40"'),
        ('<room id="B" capacity', '<room id="A" capacity'),
        ('<course id="chem"/>', '<course id="alchemy"/>'),
        ("MaxDays(1)", "MaxDays"),
        ('days="001"', 'days="Wed"'),
    ],
)
def test_the_schema_catches_mistakes(old, new):
    text = (ROOT / "tests/data/everything-0.1.xml").read_text()
    assert old in text
    assert not SCHEMA.validate(etree.fromstring(text.replace(old, new).encode()))
