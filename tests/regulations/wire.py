"""Gives commands to the real process, and writes down what comes back by FIX."""

from itertools import count

from tests.regulations.market import Bands, dollars, price
from tests.regulations.transcript import (
    Answer,
    Away,
    Breaker,
    Cancel,
    Halt,
    Order,
    Phase,
    Print,
    Replace,
    Report,
    RoundLot,
    Step,
)
from tests.support.market_data import RebuiltBook, request

SYMBOL = "ABC"
VENUES = "EDGA", "BZX", "BYX", "EDGX"
MARKINGS = {"buy": 1, "sell": 2, "short": 5, "short-exempt": 6}
KINDS = {"0": "new", "4": "cancelled", "5": "replaced", "8": "rejected", "D": "restated"}
LIQUIDITY = {"A": "added", "R": "removed", "X": "routed"}


class Wire:
    """One session on each venue sends the orders, and subscribes to the whole book."""

    def __init__(self, exchange):
        self.exchange = exchange
        self._clients = {venue: exchange.connect("BROKER1", venue) for venue in VENUES}
        self._books = {venue: RebuiltBook() for venue in VENUES}
        self._serials = count(1)
        self._latest_ids = {}
        for client in self._clients.values():
            client.timeout = 60
            client.send("V", request(symbols=[SYMBOL]))
            client.sync()

    def reset(self, linked):
        self.exchange.reset(linked=linked)
        self._latest_ids.clear()
        for venue in VENUES:
            self._answer(venue)

    def give(self, command, venues):
        self._send(command)
        # The venue that got the command is asked first: its answer shows that all is done.
        ordered = sorted(venues, key=lambda venue: venue != getattr(command, "venue", None))
        return Step(command, {venue: self._answer(venue) for venue in ordered})

    def _send(self, command):
        match command:
            case Away(quote, sizes):
                self.exchange.quote(SYMBOL, *(at and dollars(at) for at in quote), *sizes)
            case Breaker(on):
                self.exchange.short_sale_breaker(SYMBOL, on)
            case Halt(on):
                self.exchange.halt(SYMBOL, on)
            case RoundLot(shares):
                self.exchange.call("PUT", ["symbols", SYMBOL], {"round_lot": shares})
            case Bands():
                self.exchange.bands(SYMBOL, *(at and dollars(at) for at in command))
            case Phase(name):
                self.exchange.phase(name)
            case Print(shares, at):
                self.exchange.print(SYMBOL, dollars(at), shares)
            case Order(venue, name):
                self._clients[venue].order(command.phrase(SYMBOL), ClOrdID=self._new_id(name))
            case Replace(venue, name, marking, quantity, limit, stop):
                tags = {"Side": MARKINGS[marking], "ClOrdID": self._new_id(name)}
                tags |= {"StopPx": dollars(stop)} if stop else {}
                at = limit and dollars(limit)
                self._clients[venue].replace(self._latest_ids[name], quantity, at, **tags)
            case Cancel(venue, name):
                self._clients[venue].cancel(self._latest_ids[name], ClOrdID=self._new_id(name))

    def _new_id(self, name):
        return f"{name}.{next(self._serials)}"

    def _answer(self, venue):
        client, book, answer = self._clients[venue], self._books[venue], Answer()
        for message in client.drain():
            if message[35] in ("W", "X"):
                book.apply(message.pairs)
            elif message[35] == "8":
                answer.reports.append(report := _report(dict(message.pairs)))
                self._latest_ids[report.name] = message[11]
            else:
                assert message[35] == "9", message
        answer.trades = [(shares, price(at)) for at, shares in book.trades]
        answer.levels = {(int(side), price(at)): n for (side, at), n in book.levels.items()}
        book.trades.clear()
        client.transcript.clear()
        return answer


def _report(tags):
    kind = KINDS.get(tags[150]) or LIQUIDITY[tags[9730]]
    if tags.get(378) == "5":
        kind = "cut"
    if kind == "new" and tags.get(9730) == "W":
        kind = "queued"
    prices = (price(tags[tag]) if tag in tags else None for tag in (31, 9690, 9691))
    name = tags[11].partition(".")[0]
    return Report(name, kind, int(tags[151]), int(tags[14]), int(tags.get(32, 0)), *prices)
