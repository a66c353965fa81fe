"""Judges a transcript, step by step.

Each venue's reports come in order, but nothing orders them against another venue's. So a step is
lawful if the venues' turns can be interleaved in some way that makes every turn lawful. The
command's own order goes first, unless it is routable: what it routes may come before its fills.
Likewise, an order that enters with no report may be put in any place that `entries` allows.
"""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from tests.regulations import bands, rules
from tests.regulations.entries import Entries
from tests.regulations.ledger import PRICING, Ledger
from tests.regulations.market import REGULAR, SIDES, Bands, Quote, consolidated, dollars
from tests.regulations.tally import tally
from tests.regulations.transcript import Away, Breach, Breaker, Halt, Phase, RoundLot
from tests.regulations.waiting import Waiting, elections


@dataclass
class Market:
    """What the commands have set."""

    linked: bool
    feed: Away = field(default=Away(Quote()))
    breaker: bool = False
    halted: bool = False
    lot: int = 100
    phase: str = REGULAR
    published: Bands = field(default=Bands())

    @property
    def bands(self):
        """Those in force. The Plan applies in regular trading hours only."""
        return self.published if self.phase == REGULAR else Bands()

    def set(self, command):
        match command:
            case Away():
                self.feed = command
            case Bands():
                self.published = command
            case Breaker(on):
                self.breaker = on
            case Halt(on):
                self.halted = on
            case Phase(name):
                self.phase = name
            case RoundLot(shares):
                self.lot = shares


class Reading(NamedTuple):
    """A step, judged with its released and elected orders in certain places."""

    places: dict[str, dict[str, int]]  # by venue and order
    breaches: list[Breach]
    ledgers: dict[str, Ledger]
    turns: dict[str, list]


class Auditor:
    def __init__(self, venues, linked):
        self.market = Market(linked)
        self.ledgers = {venue: Ledger() for venue in venues}
        self.waiting = {venue: Waiting() for venue in venues}
        self._bands_before = Bands()  # those in force when the latest command came
        self.seen = Counter()  # what there was to judge

    def open_orders(self):
        booked = [order.terms for each in self.ledgers.values() for order in each.orders.values()]
        return booked + [terms for each in self.waiting.values() for terms in each.orders.values()]

    def judge(self, step):
        self._bands_before = self.market.bands
        self.market.set(step.command)
        entries, breaches = self._entries(step)
        reading = self._read(step, entries, {v: each.latest for v, each in entries.items()})
        while reading.breaches and (better := self._better(step, entries, reading)):
            reading = better
        self.ledgers = reading.ledgers
        self.seen.update(tally(step, reading.turns, self.market))
        return breaches + reading.breaches

    def _entries(self, step):
        """Each venue's reports of its book, with the orders that must enter it in this step."""
        reports, entries, breaches = {}, {}, []
        phase = self.market.phase
        for venue, waiting in self.waiting.items():
            reports[venue], found = waiting.follow(step.command, step.answers[venue].reports, phase)
            breaches += found
        released = {venue: each.release(self.market) for venue, each in self.waiting.items()}
        elected = elections(self.waiting, step.command, reports, self.market)
        for venue, waiting in self.waiting.items():
            rest, strays, found = waiting.strays(reports[venue])
            entries[venue] = Entries(rest, released[venue] + elected[venue] + strays)
            breaches += found
        return entries, breaches

    def _better(self, step, entries, reading):
        others = (
            self._read(step, entries, reading.places | {venue: moved})
            for venue, each in entries.items()
            for moved in each.moves(reading.places[venue])
        )
        return next((each for each in others if len(each.breaches) < len(reading.breaches)), None)

    def _read(self, step, entries, places):
        breaches, turns, market = [], {}, self.market
        ledgers = {venue: ledger.copy() for venue, ledger in self.ledgers.items()}
        for ledger in ledgers.values():
            ledger.lot, ledger.breaker = market.lot, market.breaker
        before = {venue: ledger.quote() for venue, ledger in ledgers.items()}
        for venue, ledger in ledgers.items():
            answer = step.answers[venue]
            reports, misplaced = entries[venue].read(places[venue])
            known = {name: order.terms for name, order in ledger.orders.items()}
            turns[venue], miscounts = ledger.follow(step.command, reports, entries[venue].terms)
            ledger.settle()
            known |= {turn.entering.name: turn.entering for turn in turns[venue] if turn.entering}
            breaches += misplaced + miscounts
            for report in reports:
                if report.kind in PRICING and report.name in known:
                    breaches += rules.judge_report(known[report.name], report)
            breaches += _unpublished(venue, ledger, turns[venue], answer)
        to_feed, feed = _routed_to_feed(turns), market.feed
        breaches += self._unmatched(to_feed)
        swept = [to_feed[side, feed.quote[side]] >= feed.sizes[side] for side in SIDES]
        breaches += self._interleave(turns, before, swept)
        after = {venue: ledger.quote() for venue, ledger in ledgers.items()}
        for venue, ledger in ledgers.items():
            scene = self._scene(venue, after, before, swept)
            levels = step.answers[venue].levels
            breaches += rules.judge_rest(ledger.orders.values(), levels, ledger.lot, scene)
            if isinstance(step.command, Bands) and not market.halted:
                orders = self.ledgers[venue].orders, ledger.orders
                breaches += bands.judge_move(self._bands_before, *orders, scene)
        return Reading(places, breaches, ledgers, turns)

    def _unmatched(self, to_feed):
        """Routed shares that no linked venue gave can only be the feed's, at its price."""
        for (side, at), shares in to_feed.items():
            if shares < 0 or (shares and at != self.market.feed.quote[side]):
                yield Breach("shares", f"{abs(shares)} at {dollars(at)} traded with nobody")

    def _scene(self, venue, quotes, before, swept):
        market, eligible = self.market, self.market.bands.eligible
        others = [each for each in quotes if each != venue and market.linked]
        linked = consolidated(*(eligible(quotes[each]) for each in others))
        feed = eligible(market.feed.quote)
        unswept = Quote(*(None if swept[side] else feed[side] for side in SIDES))
        crossed = consolidated(feed, *(before[each] for each in (venue, *others))).crossed
        away = consolidated(feed, linked), consolidated(unswept, linked)
        state = market.breaker, market.halted, market.phase, market.bands
        return rules.Scene(*away, crossed, *state)

    def _interleave(self, turns, before, swept):
        """The breaches of the order of turns that has the fewest."""
        known = {}

        def fewest(done):
            """How many breaches, and the turns with their scenes, after each venue's `done`."""
            if done in known:
                return known[done]
            count = dict(zip(turns, done, strict=True))
            quotes = {v: turns[v][n - 1].after if n else before[v] for v, n in count.items()}
            waiting = {v: turns[v][n] for v, n in count.items() if n < len(turns[v])}
            first = {v: turn for v, turn in waiting.items() if _goes_first(turn) and not any(done)}
            outcomes = []
            for venue, turn in (first or waiting).items():
                scene = self._scene(venue, quotes, before, swept)
                found = len(list(rules.judge_turn(turn, scene)))
                more, path = fewest(tuple(n + (v == venue) for v, n in count.items()))
                outcomes.append((found + more, [(turn, scene), *path]))
                if not found + more:
                    break
            known[done] = min(outcomes, key=lambda outcome: outcome[0], default=(0, []))
            return known[done]

        # Judged once more, so that each display remembers the best bid of the order chosen.
        _, path = fewest((0,) * len(turns))
        return [breach for turn, scene in path for breach in rules.judge_turn(turn, scene)]


def _goes_first(turn):
    return turn.commanded and "routable" not in turn.entering.words


def _routed_to_feed(turns):
    """Shares routed out, less those that a venue gave, by the side and price of the quote."""
    shares = Counter()
    for fill in (fill for each in turns.values() for turn in each for fill in turn.fills):
        if fill.maker is None:
            shares[1 - fill.taker.side, fill.price] += fill.shares
        elif fill.taker is None:
            shares[fill.maker.side, fill.price] -= fill.shares
    return shares


def _unpublished(venue, ledger, turns, answer):
    """Market data shows the displayed orders and the trades, no more and no less."""
    levels = ledger.levels()
    for side, at in levels.keys() | answer.levels.keys():
        if (shown := answer.levels.get((side, at), 0)) != levels[side, at]:
            text = f"{venue} shows {shown} at {dollars(at)}, and its reports {levels[side, at]}"
            yield Breach("market data", text)
    trades = [(fill.shares, fill.price) for turn in turns for fill in turn.fills if fill.maker]
    if trades != answer.trades:
        yield Breach("market data", f"{venue}'s published trades are not its fills")
