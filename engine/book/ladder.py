"""Orders filed by a number, first come first served within it."""

from bisect import bisect_left, bisect_right, insort
from collections import OrderedDict
from collections.abc import Iterator
from typing import TypeVar

from engine.book.order import Order
from engine.prices import NO_BOUND

EMPTY = -8 * NO_BOUND  # under every key. Stored snapshots hold this value


class Ladder:
    __slots__ = ("keys", "queues", "top")

    def __init__(self) -> None:
        # Unlike a dict, an OrderedDict finds its first item at once after many deletions.
        self.queues: dict[int, OrderedDict[int, Order]] = {}
        self.keys: list[int] = []  # ascending, so that most changes are near its end
        self.top = EMPTY

    def add(self, key: int, order: Order) -> None:
        queue = self.queues.get(key)
        if queue is None:
            queue = self.queues[key] = OrderedDict()
            insort(self.keys, key)
            if key > self.top:
                self.top = key
        queue[order.id] = order

    def remove(self, key: int, order: Order) -> bool:
        """Returns whether the top has fallen."""
        queue = self.queues[key]
        del queue[order.id]
        if queue:
            return False
        del self.queues[key]
        if key != self.top:
            del self.keys[bisect_left(self.keys, key)]
            return False
        self.keys.pop()
        self.top = self.keys[-1] if self.queues else EMPTY
        return True

    def down_to(self, lowest: int) -> Iterator[Order]:
        """The orders from the top key to `lowest`. The ladder must not change meanwhile."""
        for key in reversed(self.keys):
            if key < lowest:
                return
            yield from self.queues[key].values()

    def top_within(self, highest: int) -> int:
        index = bisect_right(self.keys, highest)
        return self.keys[index - 1] if index else EMPTY


Name = TypeVar("Name")


class Ladders(dict[Name, Ladder]):
    """A ladder for each name, such as a guide, that has some order, and none for any other."""

    __slots__ = ()

    def add(self, name: Name, key: int, order: Order) -> None:
        ladder = self.get(name)
        if ladder is None:
            ladder = self[name] = Ladder()
        ladder.add(key, order)

    def remove(self, name: Name, key: int, order: Order) -> None:
        ladder = self[name]
        ladder.remove(key, order)
        if not ladder.queues:
            del self[name]
