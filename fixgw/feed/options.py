"""Which source the command line asks for."""

import math
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import structlog

from engine.prices import CENT, MAX_PRICE, bad_price, parse_price
from fixgw.errors import InputError, quoted
from fixgw.feed.files import playback
from fixgw.feed.files.reader import QuoteReader
from fixgw.feed.files.reading import Choices
from fixgw.feed.files.start import Start
from fixgw.feed.fix_address import is_address, parse_address
from fixgw.feed.fix_source import FixSource
from fixgw.feed.source import Source
from fixgw.feed.walk import FIRST_BID, random_walk
from fixgw.fix.symbols import in_capitals, security
from fixgw.inputs.models import SYMBOL, SYMBOL_RULE

log = structlog.get_logger()


@dataclass(frozen=True)
class FeedOptions:
    quotes: str | None = None  # a file, - for standard input, random, or a fix:// address
    speed: str = "1"
    symbols: tuple[str, ...] = ()  # each may be a list, with commas
    skip_bad_rows: bool = False
    seed: int = 1
    market: tuple[str, ...] = ()  # as `symbols`, with a price for each: AAPL=190
    start_at: str | None = None  # a time of day, with or without a date
    size_unit: str | None = None  # shares or lots; None goes by the names of the columns
    carry_side: bool = False

    def open(self, listed_symbols: Iterable[str] | None, drives_phase: bool) -> Source | None:
        speed, spellings = self._speed(), self._spellings(listed_symbols)
        symbols = None if spellings is None else frozenset(spellings)
        if self.quotes in (None, "random") or is_address(self.quotes or ""):
            self._refuse_file_flags()
        if self.market:
            if self.quotes not in (None, "random") or self.symbols:
                raise InputError("--market makes its own quotes: leave out --quotes and --symbol")
            return Source(random_walk(_first_bids(self.market, symbols), self.seed, speed))
        if self.quotes is None:
            if self.symbols:
                raise InputError("--symbol narrows --quotes; to narrow trading, configure symbols")
            if drives_phase:
                log.warning('clock = "feed", but with no --quotes nothing sets the phase')
            return None
        if self.quotes == "random":
            first_bids = dict.fromkeys(symbols or ["ABC"], FIRST_BID)
            return Source(random_walk(first_bids, self.seed, speed))
        if is_address(self.quotes):
            address = parse_address(self.quotes)
            if not spellings:
                raise InputError("--quotes fix://...: name the symbols to ask for with --symbol")
            peer = FixSource(address, frozenset(spellings.values()))
            return Source(peer.batches(), peer.status)
        return self._file(self.quotes, speed, symbols)

    def _file(self, name: str, speed: float, symbols: frozenset[str] | None) -> Source:
        is_pipe = name == "-" or _is_pipe(name)
        is_live = name == "-" or (is_pipe and speed != math.inf)
        if self.size_unit not in (None, "shares", "lots"):
            raise InputError(f"--size-unit {quoted(self.size_unit)}: give shares or lots")
        start = None if self.start_at is None else Start(self.start_at)
        if start and (is_pipe or speed == math.inf):
            raise InputError(
                "--start-at needs a file that is played at a pace: no pipe, and no --speed max"
            )
        sole_symbol = min(symbols) if self.symbols and symbols and len(symbols) == 1 else ""
        reader = QuoteReader(
            _standard_input() if name == "-" else Path(name),
            Choices(symbols, sole_symbol, self.size_unit, self.carry_side),
            # A live stream cannot be mended and played again, so one slip does not end it.
            on_bad_row=_warn if self.skip_bad_rows or is_live else None,
            exact_times=not is_pipe and speed != math.inf,
        )
        if is_pipe:
            batches = playback.as_it_comes(reader, opens_first=is_live)
        elif speed == math.inf:
            batches = playback.at_once(reader)
        else:
            batches = playback.paced(reader, speed, start)
        return Source(batches, lambda: {"skipped": reader.skipped, "rounded": reader.rounded})

    def _refuse_file_flags(self) -> None:
        flags = {
            "--start-at": self.start_at,
            "--size-unit": self.size_unit,
            "--carry-side": self.carry_side,
        }
        for flag, value in flags.items():
            if value:
                raise InputError(f"{flag} is for a quote file: name one with --quotes")

    def _speed(self) -> float:
        try:
            speed = math.inf if self.speed.lower() == "max" else float(self.speed.rstrip("xX"))
        except ValueError:
            speed = 0
        if not speed > 0:
            raise InputError(f"--speed {self.speed}: give a number above zero, or max")
        return speed

    def _spellings(self, configured: Iterable[str] | None) -> dict[str, str] | None:
        """How the user first spelt each security that is wanted. None is all."""
        listed = None if configured is None else _by_security(configured)
        names = [" ".join(name.split()) for names in self.symbols for name in names.split(",")]
        for name in names:
            if not SYMBOL.fullmatch(name):
                raise InputError(f"--symbol {quoted(name)} {SYMBOL_RULE}")
            if listed is not None and security(name) not in listed:
                raise InputError(f"--symbol {name} is not among the configured symbols")
        return _by_security(names) or listed


def _first_bids(lists: Iterable[str], listed: frozenset[str] | None) -> dict[str, int]:
    bids: dict[str, int] = {}
    for entry in ",".join(lists).split(","):
        place = f"--market {quoted(entry)}"
        match = re.fullmatch(r"(.+?) ?= ?\$?([0-9.]+)", " ".join(entry.split())[:100])
        if not (match and SYMBOL.fullmatch(match[1])):
            raise InputError(f"{place}: give a symbol and its price, as AAPL=190,MSFT=410.50")
        try:
            symbol, bid = security(match[1]), parse_price(match[2])
        except ValueError as error:
            raise InputError(f"{place}: {match[2]} {error}") from None
        if problem := bad_price(bid) or (bid > MAX_PRICE - 5 * CENT and "is too high"):
            raise InputError(f"{place}: {match[2]} {problem}")
        if listed is not None and symbol not in listed:
            raise InputError(f"{place}: {symbol} is not among the configured symbols")
        if bids.setdefault(symbol, bid) != bid:
            raise InputError(f"{place}: {symbol} stands twice, with different prices")
    return bids


def _by_security(symbols: Iterable[str]) -> dict[str, str]:
    return {security(symbol): in_capitals(symbol) for symbol in reversed(list(symbols))}


def _is_pipe(name: str) -> bool:
    try:
        return Path(name).is_fifo() or Path(name).is_char_device()
    except OSError:
        return False  # reading it will give the cause


def _standard_input() -> BinaryIO:
    # Not sys.stdin: its lock, held by a waiting thread, would hold up the exit.
    return os.fdopen(0, "rb", closefd=False)


def _warn(error: InputError) -> None:
    log.warning("bad row skipped", reason=str(error))
