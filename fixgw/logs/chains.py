"""Follows an order from any of its ClOrdIDs, in a log that can be read only once.

A later ClOrdID leads back to the first only after the first has gone by. So the messages wait in a
temporary file, which is read backwards for the chain, and then forwards.
"""

import marshal
import tempfile
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import IO

from fixgw.errors import InputError
from fixgw.logs.reading import Key, Logged

BATCH = 500  # messages


def traced(messages: Iterator[Logged], cl_ord_ids: set[str], chain: set[Key]) -> Iterator[Logged]:
    """The messages around those orders. Before the first, `chain` has all that led to them."""
    try:
        with tempfile.TemporaryFile() as file:
            spool, names = _Spool(file, messages), set(cl_ord_ids)
            for index in reversed(range(len(spool.places))):
                for message in reversed(spool.batch(index, names)):
                    if message.fields.get("11") in cl_ord_ids or message.key("11") in chain:
                        links = {message.key(tag) for tag in ("11", "41") if tag in message.fields}
                        chain |= links
                        names |= {name for _, _, name in links}
            related = set(chain)  # and from here on its later ClOrdIDs, and its OrderID
            is_near = False  # the batch before had the order, and a Reject names no ClOrdID
            for index in range(len(spool.places)):
                batch, is_near = spool.batch(index, None if is_near else names), False
                for message in batch:
                    keys = {message.key(tag) for tag in ("11", "41") if tag in message.fields}
                    keys |= {message.key("37")} if message.order_id else set()
                    if not keys.isdisjoint(related):
                        related |= keys
                        names |= {key[-1] for key in keys}
                        is_near = True
                    yield message
    except OSError as error:
        raise InputError(f"--order needs a temporary file; see TMPDIR: {error.strerror}") from None


class _Spool:
    def __init__(self, file: IO[bytes], messages: Iterator[Logged]) -> None:
        self._file = file
        self.places: list[tuple[int, int]] = []
        while batch := [tuple(each) for each in islice(messages, BATCH)]:
            self.places.append((file.tell(), file.write(zlib.compress(marshal.dumps(batch), 1))))

    def batch(self, index: int, names: set[str] | None) -> list[Logged]:
        """Empty if none of the names is in it."""
        offset, size = self.places[index]
        self._file.seek(offset)
        data = zlib.decompress(self._file.read(size))
        if names is not None and not any(name.encode(errors="replace") in data for name in names):
            return []
        return [Logged._make(each) for each in marshal.loads(data)]
