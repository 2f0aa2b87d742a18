import re
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest
from lxml import etree

import aula

ROOT = Path(__file__).parents[2]
XSD = etree.parse(ROOT / "packaging/aula-1.xsd").getroot()
SCHEMA = etree.XMLSchema(XSD)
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
        ("MaxDays(1)", "MaxDays(60min)"),
        ('days="001"', 'days="Wed"'),
    ],
)
def test_the_schema_catches_mistakes(old, new):
    text = (ROOT / "tests/data/everything-0.1.xml").read_text()
    assert old in text
    assert not SCHEMA.validate(etree.fromstring(text.replace(old, new).encode()))


@pytest.mark.parametrize(
    "kind",
    ["LongestGap(2)", "MaxSum(1)", "MinSum(1)", "MaxCost(0)", "MaxLongRuns(1,180min)"],
)
def test_the_schema_knows_sums_and_minutes(kind):
    text = (ROOT / "tests/data/everything-0.1.xml").read_text().replace("MaxDays(1)", kind)
    assert SCHEMA.validate(etree.fromstring(text.encode())), SCHEMA.error_log


def declarations_in(node):
    """The attributes and elements that a part of the schema declares, through its references."""
    if named := node.get("ref") or node.get("base") or node.get("type"):
        for target in XSD.xpath("*[@name=$named][local-name()!='element']", named=named):
            yield from declarations_in(target)
    for child in node.iterchildren(etree.Element):
        if etree.QName(child).localname in ("attribute", "element"):
            yield child
        else:
            yield from declarations_in(child)


def declared(element, kind):
    return [part for part in declarations_in(element) if etree.QName(part).localname == kind]


def ways_down(way):
    yield way
    for child in declared(way[-1], "element"):
        yield from ways_down([*way, child])


def least_file(way):
    """Nested elements with only their required attributes."""
    nodes = [etree.Element(element.get("name")) for element in way]
    for node, element in zip(nodes, way, strict=True):
        for attribute in declared(element, "attribute"):
            if attribute.get("use") == "required":
                node.set(attribute.get("name"), attribute.get("fixed", "1"))
    for parent, child in pairwise(nodes):
        parent.append(child)
    return nodes


def complaint_about(root, folder):
    (folder / "p.xml").write_bytes(etree.tostring(root))
    with pytest.raises(aula.Error) as caught:
        aula.read_problem(folder / "p.xml")
    return str(caught.value)


@pytest.mark.parametrize(
    "way",
    list(ways_down(XSD.xpath("*[@name='problem']"))),
    ids=lambda way: "/".join(element.get("name") for element in way),
)
def test_the_schema_and_the_reader_allow_the_same(way, tmp_path):
    for kind in ("attribute", "element"):
        nodes = least_file(way)
        if kind == "attribute":
            nodes[-1].set("unheardOf", "1")
        else:
            nodes[-1].append(etree.Element("unheardOf"))
        complaint = complaint_about(nodes[0], tmp_path)
        allowed = re.search("'unheardOf'.*; (?:it takes none|expected one of: (.*))", complaint)[1]
        names = {part.get("name") for part in declared(way[-1], kind)}
        assert set(allowed.split(", ") if allowed else ()) == names

    for attribute in declared(way[-1], "attribute"):
        if attribute.get("use") == "required" and not attribute.get("fixed"):
            nodes = least_file(way)
            del nodes[-1].attrib[attribute.get("name")]
            assert f"needs the attribute '{attribute.get('name')}'" in complaint_about(
                nodes[0], tmp_path
            )
