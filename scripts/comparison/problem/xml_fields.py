"""Checked access to the elements of aula-1 files."""

import xml.etree.ElementTree as ET
from collections.abc import Container

from comparison.errors import InputError


def parse(content: bytes) -> ET.Element:
    try:
        return ET.fromstring(content)
    except (ET.ParseError, LookupError, ValueError) as error:
        raise InputError(f"malformed XML: {error}") from error


def fault(node: ET.Element, cause: str) -> InputError:
    named = f' id="{node.get("id")}"' if "id" in node.attrib else ""
    return InputError(f"<{node.tag}{named}>: {cause}")


def expect(node: ET.Element, attributes: str, children: str = "") -> None:
    """Refuses what is not listed: a part silently skipped would falsify a comparison."""
    for name in node.attrib:
        if name not in attributes.split():
            raise fault(node, f"unknown attribute {name}")
    for child in node:
        if child.tag not in children.split():
            raise fault(node, f"unknown element <{child.tag}>")


def text(node: ET.Element, name: str) -> str:
    if not (value := node.get(name)):
        raise fault(node, f"{name} is missing")
    return value


def number(
    node: ET.Element, name: str, default: int | None = None, low: int = 0, high: int = 10**9
) -> int:
    if name not in node.attrib and default is not None:
        return default
    value = text(node, name)
    if not value.isdecimal() or not low <= int(value) <= high:
        raise fault(node, f'{name}="{value}" is not a whole number from {low} to {high}')
    return int(value)


def optional_number(node: ET.Element, name: str, high: int = 10**9) -> int | None:
    return number(node, name, high=high) if name in node.attrib else None


def flag(node: ET.Element, name: str) -> bool:
    value = node.get(name, "false")
    if value not in ("true", "false"):
        raise fault(node, f'{name}="{value}" is neither true nor false')
    return value == "true"


def reference(node: ET.Element, name: str, known: Container[str]) -> str:
    if (value := text(node, name)) not in known:
        raise fault(node, f'unknown {name} "{value}"')
    return value
