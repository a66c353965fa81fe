"""Which source the command line asks for."""

import math
from dataclasses import dataclass
from pathlib import Path

import structlog

from fixgw.errors import InputError
from fixgw.feed import sources
from fixgw.feed.adapter import Source
from fixgw.feed.reader import QuoteReader

log = structlog.get_logger()


@dataclass(frozen=True)
class FeedOptions:
    quotes: str | None = None  # a file, or - for standard input
    speed: str = "1"
    symbols: tuple[str, ...] = ()
    skip_bad_rows: bool = False
    seed: int = 1

    def open(self, symbols: frozenset[str] | None, drives_phase: bool) -> Source | None:
        speed = self._speed()
        if self.quotes is None:
            return None
        if self.quotes == "-":
            # Not sys.stdin: its lock, held by a waiting thread, would hold up the exit.
            stream = open(0, "rb", closefd=False)  # noqa: SIM115
            return sources.as_it_comes(
                QuoteReader(stream, name="standard input", symbols=symbols, on_bad_row=_warn)
            )
        path = Path(self.quotes)
        reader = QuoteReader(path, symbols=symbols, timed=drives_phase or speed != math.inf)
        if path.is_fifo() and speed != math.inf:
            return sources.as_it_comes(reader)
        return sources.at_once(reader) if speed == math.inf else sources.paced(reader, speed)

    def _speed(self) -> float:
        try:
            speed = math.inf if self.speed.lower() == "max" else float(self.speed.rstrip("xX"))
        except ValueError:
            speed = 0
        if not speed > 0:
            raise InputError(f"--speed {self.speed}: give a number above zero, or max")
        return speed


def _warn(error: InputError) -> None:
    log.warning("bad quote skipped", reason=str(error))
