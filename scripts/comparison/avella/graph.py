"""A conflict graph. A set of nodes is an integer with one bit for each."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping

from comparison.linear.model import TOLERANCE, Row, Values, at_most


def mask_of(nodes: Iterable[int]) -> int:
    mask = 0
    for node in nodes:
        mask |= 1 << node
    return mask


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class ConflictGraph:
    """A node is a variable, or its complement if it is in `complemented`."""

    def __init__(self, complemented: Iterable[int] = ()) -> None:
        self.complemented = set(complemented)
        self._adjacent: dict[int, int] = defaultdict(int)

    def add_clique(self, nodes: list[int]) -> None:
        mask = mask_of(nodes)
        for node in nodes:
            self._adjacent[node] |= mask ^ (1 << node)

    def add_choice(self, sides: list[list[int]]) -> None:
        """Joins every node to all nodes of the other sides."""
        everyone = mask_of(node for side in sides for node in side)
        for side in sides:
            others = everyone & ~mask_of(side)
            for node in side:
                self._adjacent[node] |= others

    def neighbours(self, node: int) -> int:
        return self._adjacent.get(node, 0)

    def common_neighbours(self, nodes: Iterable[int]) -> int:
        common = -1
        for node in nodes:
            common &= self.neighbours(node)
        return max(common, 0)

    def support(self, values: Values) -> dict[int, float]:
        """The nodes with a positive value."""
        levels = {n: 1 - values[n] if n in self.complemented else values[n] for n in self._adjacent}
        return {node: level for node, level in levels.items() if level > TOLERANCE}

    def fractional(self, values: Values) -> dict[int, float]:
        return {n: level for n, level in self.support(values).items() if level < 1 - TOLERANCE}

    def row(self, weights: Mapping[int, int], limit: int) -> Row:
        """An inequality over nodes, restated over the variables."""
        flipped = {node: weight for node, weight in weights.items() if node in self.complemented}
        plain = {node: weight for node, weight in weights.items() if node not in flipped}
        return at_most(plain, limit - sum(flipped.values()), flipped)

    def maximal(self, clique: list[int], candidates: int = -1) -> list[int]:
        """Enlarges a clique until none of the candidates fits."""
        clique = list(clique)
        if clique:
            candidates &= self.common_neighbours(clique)
        while candidates > 0:
            clique.append(next(members(candidates)))
            candidates &= self.neighbours(clique[-1])
        return clique


def heaviest_clique(
    weights: Mapping[int, float], candidates: int, neighbours: Callable[[int], int], floor: float
) -> tuple[float, list[int]]:
    """Exact, by branch and bound. Without a clique above `floor` it returns that and no nodes."""
    best: tuple[float, list[int]] = floor, []

    def expand(clique: list[int], weight: float, pool: int) -> None:
        nonlocal best
        if weight > best[0]:
            best = weight, clique
        for node, reach in reversed(_colour(weights, pool, neighbours)):
            if weight + reach <= best[0]:
                return
            expand([*clique, node], weight + weights[node], pool & neighbours(node))
            pool ^= 1 << node

    expand([], 0.0, candidates)
    return best


def _colour(
    weights: Mapping[int, float], pool: int, neighbours: Callable[[int], int]
) -> list[tuple[int, float]]:
    """Each node with a limit on any clique up to it, which has one node of a colour at most."""
    coloured: list[tuple[int, float]] = []
    reach = 0.0
    while pool:
        free, colour = pool, []
        while free:
            colour.append(next(members(free)))
            free &= ~(neighbours(colour[-1]) | 1 << colour[-1])
        pool &= ~mask_of(colour)
        coloured += [(n, reach + weights[n]) for n in sorted(colour, key=weights.__getitem__)]
        reach = coloured[-1][1]
    return coloured
