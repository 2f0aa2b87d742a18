"""The calendar's clock: how long slots last, and what minutes cost."""

from collections.abc import Collection


def minutes(text: str) -> int:
    hour, minute = text.split(":")
    return 60 * int(hour) + int(minute)


class Clock:
    def __init__(self, periods: list[tuple[int, int]], open_slots: set[int]):
        self.starts = [start for start, _ in periods]
        self.ends = [end for _, end in periods]
        pauses = (self.pause_after(slot) for slot in open_slots if slot + 1 in open_slots)
        shortest = min(pauses, default=0)
        usual_pause = shortest if shortest < 30 else 0
        shortest_period = min(self.teaching([slot]) for slot in open_slots)
        self.pause_in_load = min(usual_pause, max(0, 60 - shortest_period))
        self.period = shortest_period + usual_pause
        self.period_of_load = shortest_period + self.pause_in_load

    def pause_after(self, slot: int) -> int:
        return self.starts[slot + 1] - self.ends[slot] if 0 <= slot < len(self.starts) - 1 else 0

    def teaching(self, slots: Collection[int]) -> int:
        return sum(self.ends[slot] - self.starts[slot] for slot in slots)

    def load(self, slots: Collection[int]) -> int:
        return self.teaching(slots) + len(slots) * self.pause_in_load

    def with_inner_pauses(self, slots: Collection[int]) -> int:
        return self.teaching(slots) + sum(self.pause_after(s) for s in slots if s + 1 in slots)

    def with_touching_pauses(self, slots: Collection[int]) -> int:
        before_a_pause = {*slots, *(slot - 1 for slot in slots)}
        return self.teaching(slots) + sum(map(self.pause_after, before_a_pause))

    def touched(self, begin: int, end: int) -> set[int]:
        slots = range(len(self.starts))
        return {slot for slot in slots if self.starts[slot] < end and begin < self.ends[slot]}

    def in_periods(self, excess: int, of_load: bool = False) -> int:
        return -(-excess // (self.period_of_load if of_load else self.period))
