"""Names what happened in a step, so that a run can say how often each rule was really met."""

from tests.regulations.market import Bands
from tests.regulations.transcript import Halt, Print


def tally(step, turns, market):
    command, bands = step.command, market.bands
    for report in (each for answer in step.answers.values() for each in answer.reports):
        yield report.kind
        if report.kind == "restated" and isinstance(command, Bands):
            yield "re-priced as the bands move"
        if isinstance(command, Halt):
            yield f"{report.kind} as trading resumes"
    if market.halted:
        yield "step in a halt"
    if bands.eligible(market.feed.quote) != market.feed.quote:
        yield "step with the feed past a band"
    if isinstance(command, Print):
        yield "print" if command.shares >= market.lot else "odd-lot print"
    for each in turns.values():
        for turn, previous in zip(each, [None, *each], strict=False):
            yield from _of_turn(turn, bands)
            goes_on = previous and previous.entering is turn.entering
            if turn.entering and not turn.commanded and not goes_on:
                yield from _of_entry(turn, command)


def _of_turn(turn, bands):
    for fill in turn.fills:
        if fill.price in bands:
            yield "trade at a band" if fill.maker else "routed fill at a band"
    for display in turn.displays:
        order = display.order
        if display.cause == "reload":
            yield "reload"
        if display.price == bands.cap(order.side) != order.limit:
            yield "held at a band"
            if "iso" in order.words:
                yield "ISO held at a band"


def _of_entry(turn, command):
    order = turn.entering
    if order.stop:
        yield "elected by a print" if isinstance(command, Print) else "elected by a trade"
    else:
        yield "released after a halt" if isinstance(command, Halt) else "released"
        if "iso" in order.words:
            yield "released ISO"
    if turn.fills:
        yield "traded when elected" if order.stop else "traded when released"
