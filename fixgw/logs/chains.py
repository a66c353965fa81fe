"""Finds the first ClOrdID of an order from any later one, in a log that is read only once."""

import marshal
import tempfile
import zlib
from collections.abc import Iterator
from itertools import islice

from fixgw.errors import InputError
from fixgw.logs.reading import Logged

BATCH = 500  # messages


def traced(
    messages: Iterator[Logged], cl_ord_ids: set[str], chain: set[tuple[str, str, str]]
) -> Iterator[Logged]:
    """The same messages. Before the first is given, `chain` has all that led to `cl_ord_ids`."""
    try:
        with tempfile.TemporaryFile() as spool:
            places = []
            while batch := [tuple(each) for each in islice(messages, BATCH)]:
                places.append((spool.tell(), spool.write(zlib.compress(marshal.dumps(batch), 1))))

            def read(offset: int, size: int) -> bytes:
                spool.seek(offset)
                return zlib.decompress(spool.read(size))

            for place in reversed(places):
                data = read(*place)
                if any(name.encode() in data for name in cl_ord_ids | {key[2] for key in chain}):
                    for message in map(Logged._make, reversed(marshal.loads(data))):
                        if message.fields.get("11") in cl_ord_ids or message.key("11") in chain:
                            chain.update(
                                message.key(t) for t in ("11", "41") if t in message.fields
                            )
            for place in places:
                yield from map(Logged._make, marshal.loads(read(*place)))
    except OSError as error:
        raise InputError(f"--order needs a temporary file; see TMPDIR: {error.strerror}") from None
