"""The rows that Models 1 and 2 share.

A course determines its lecturer and groups, so x_ijklmn needs no indices k and l here.
"""

from comparison.linear.model import LinearModel, at_most
from comparison.linear.occupancy import Occupancy
from comparison.problem import features
from comparison.problem.instance import Instance

SUPPORTED = {
    features.LECTURES,
    features.SPLITS,
    features.PINS,
    features.ROOM_LISTS,
    features.ROOM_PRICES,
    features.ROOMLESS,
    features.ELECTIVES,
    features.SECTIONS,
    features.hard("DifferentDays", "course"),
    *features.either("NoElectiveOverlap", "group"),
}


def post_overlaps(model: LinearModel, instance: Instance, held: Occupancy, slots: int) -> None:
    """(1), (2), (4) and (5); and (3), whose y pays for the `slots` that a period lasts."""
    model.extend(at_most(clique, 1) for clique in held.cliques(instance))
    for rule in instance.rules_of("NoElectiveOverlap"):
        tracks = instance.groups[rule.subject.id].tracks(with_electives=True)
        price = None if rule.penalty is None else rule.penalty * slots
        for period in instance.periods:
            loads = [held.of(track, period) for track in tracks]
            if any(loads):
                y = model.slack(price, max(map(len, tracks)) - 1)
                model.extend(at_most(load, 1, y) for load in loads)
