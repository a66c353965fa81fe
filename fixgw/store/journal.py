"""What happened at an exchange, and the way back to where it was. The way back runs no rule.

One transaction holds a flush's events, reports and sequence numbers, and it is committed before
any of those reports leaves. So a restart finds all of an order's effects, or none and a gap that
the client will fill. A checkpoint now and then keeps the part to be read short.
"""

import sqlite3
from collections.abc import Callable

from engine import Event, Pull, Rejected, snapshot
from fixgw.market.exchange import AnyCommand, Exchange, Reopen
from fixgw.market.tickets import Origin
from fixgw.store import checkpoint, folder, rows
from fixgw.store.changes import Rebuilder, Tracker
from fixgw.store.records import Batch, Entry, Numbers

CHECKPOINT_EVERY = 100_000  # records to read back; more with large books, so its cost stays a share


class Journal:
    def __init__(self, database: sqlite3.Connection, exchange: Exchange) -> None:
        """Brings `exchange`, which nothing listens to yet, to where the journal ends."""
        self.database = database
        self.exchange = exchange
        self.numbers: dict[str, Numbers] = {}
        self._entries: list[Entry] = []
        self._noted: list[Numbers] = []
        self._pulls: list[Pull] = []
        self._jobs: list[Callable[[], None]] = []
        self._since_checkpoint = 0
        with rows.as_damage():
            self.last_written = rows.last_written(database)  # by an earlier run
            if folder.format_of(database) == 1:
                from fixgw.store.format1.migration import migrate

                migrate(database)
            self._recover()
        self._open_steps = self._count_steps()
        self._tracker = Tracker(exchange)
        exchange.listeners.append(self._record)

    @property
    def pending(self) -> bool:
        return bool(self._entries or self._noted or self._jobs)

    def reopen(self, pulls: list[Pull]) -> None:
        """Call it once the owners can be told of what it moves, and before any other command."""
        self.exchange.apply(Reopen(self._pulls + pulls))

    def note(self, numbers: Numbers) -> None:
        self.numbers[numbers.session] = numbers
        self._noted.append(numbers)

    def with_next_write(self, job: Callable[[], None]) -> None:
        """`job` runs in that transaction, once the journal has all that has happened."""
        self._jobs.append(job)

    def write(self) -> None:
        """Add what is pending to the open transaction."""
        batch = self._tracker.batch(self._entries, self._noted)
        rows.append(self.database, batch)
        self._entries, self._noted = [], []
        self._since_checkpoint += _work(batch)
        while self._jobs:
            self._jobs.pop(0)()
        books = 2 * len(self.exchange.blotter.by_id) + self._open_steps
        if self._since_checkpoint > max(CHECKPOINT_EVERY, books):
            self.checkpoint()

    def checkpoint(self, always: bool = False) -> None:
        if self._since_checkpoint or always:
            saved = checkpoint.take(self.exchange, list(self.numbers.values()))
            rows.write_checkpoint(self.database, saved)
            self._since_checkpoint, self._open_steps = 0, self._count_steps()

    def _count_steps(self) -> int:
        return sum(len(ticket.steps) for ticket in self.exchange.blotter.by_id.values())

    def _record(self, command: AnyCommand, origin: Origin | None, events: list[Event]) -> None:
        did_nothing = type(events[0]) is Rejected if events else type(command) is Reopen
        if not did_nothing:
            self._entries.append((command, origin, events))
            self._tracker.note(command)

    def _recover(self) -> None:
        exchange = self.exchange
        after, saved = rows.read_checkpoint(self.database)
        saved = saved or checkpoint.take(exchange, [])
        checkpoint.restore_blotter(exchange.blotter, saved)
        self.numbers, self._pulls = {each.session: each for each in saved.numbers}, saved.pulls
        rebuilder = Rebuilder(exchange.blotter, saved.rules, saved.engine)
        for _, now, batch in rows.read(self.database, after):
            rebuilder.follow(batch, now)
            self.numbers.update((each.session, each) for each in batch.numbers)
            self._since_checkpoint += _work(batch)
        exchange.apply(rebuilder.rules)
        snapshot.restore(exchange.engine, rebuilder.snapshot())


def _work(batch: Batch) -> int:
    """To read it back: its events, and the orders that take more than an id, count one each."""
    events = sum(len(entry[2]) or 1 for entry in batch.entries)
    orders = sum(not isinstance(row, int) for row in (*batch.requeued, *batch.in_place))
    return events + orders + len(batch.numbers)
