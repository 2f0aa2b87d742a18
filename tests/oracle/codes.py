"""One class under two codes: reading it as one course, and drawing it from one."""

from copy import deepcopy
from random import Random
from xml.etree.ElementTree import Element

OWN = ("teacher", "tag", "load", "unavailable", "time")  # What each code may have a part of.


def naming(root: Element, course: str) -> list[tuple[Element, str]]:
    """The elements that name the course, each with the attribute that does."""
    by_id = ["groups/group/course", "students/student/course", "distributions/*/course"]
    found = [(e, "id") for path in [*by_id, "distributions/*/exempt"] for e in root.findall(path)]
    found += [(e, "course") for e in root.findall("distributions/*/*[@course]")]
    return [
        (element, attribute) for element, attribute in found if element.get(attribute) == course
    ]


def joined(root: Element) -> tuple[Element, dict[str, list[str]]]:
    """The instance with each class as one course, and the further codes of each.

    It reads only what `divided` draws: the codes agree on their rooms and their lectures.
    """
    if root.find("courses/course[@heldWith]") is None:
        return root, {}
    root, codes = deepcopy(root), {}
    for code in root.findall("courses/course[@heldWith]"):
        first = root.find(f"courses/course[@id='{code.get('heldWith')}']")
        codes.setdefault(first.get("id"), []).append(code.get("id"))
        first.set("students", str(sum(int(each.get("students", 0)) for each in (first, code))))
        first.extend(child for child in code if child.tag in OWN)
        root.find("courses").remove(code)
        for element, attribute in naming(root, code.get("id")):
            element.set(attribute, first.get("id"))
    return root, codes


def divided(root: Element, random: Random) -> Element:
    """The same instance, in which one course has handed some of what it has to a second code."""
    root = deepcopy(root)
    first = random.choice(root.findall("courses/course"))
    code = deepcopy(first)
    code.attrib |= {"id": first.get("id") + "b", "heldWith": first.get("id")}
    students = int(first.get("students", 0))
    code.set("students", str(random.randint(0, students)))
    first.set("students", str(students - int(code.get("students"))))
    code[:] = [child for child in code if child.tag not in ("unavailable", "time", "tag", "block")]
    for child in list(first):
        if child.tag in ("unavailable", "time", "tag") and random.random() < 0.5:
            first.remove(child)
            code.append(child)
    if first.find(".//load") is None:
        loser = random.choice([first, code, Element("neither")])
        loser[:] = [child for child in loser if child.tag != "teacher"]
    root.find("courses").insert(random.choice([0, len(root.find("courses"))]), code)
    for element, attribute in naming(root, first.get("id")):
        if random.random() < 0.5:
            element.set(attribute, code.get("id"))
    return root
