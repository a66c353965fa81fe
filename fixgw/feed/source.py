"""What every source of quotes gives the feed."""

from collections.abc import AsyncIterator, Callable
from dataclasses import dataclass

# A time in epoch nanoseconds, if there is one, then the fields of a Quote. A plain tuple, because
# most of a file's rows are overtaken before an order can see them, and a Quote is dear to make.
Tick = tuple[int | None, str, int | None, int | None, int, int]

# Ticks as they fall due. An empty batch says that the exchange may open.
Batches = AsyncIterator[list[Tick]]


@dataclass(frozen=True)
class Source:
    batches: Batches
    status: Callable[[], dict[str, object]] = dict  # its own part of the feed's status
