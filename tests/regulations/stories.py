"""Made-up transcripts, for testing the auditor. A story is commands with their reports indented:

quote 10.00 10.05
B buy 100 10.04 iso         an order on EDGA; `B@BZX` is on a linked venue; `-` is no limit
    B new 10.04 10.04       ranked and displayed, if it rests
S sell 100 10.04
    S new
    S takes 100 10.04 B     both parties' fills
    S enters 10.04 10.04    a queued or stop order comes to the book, with no report
    shows bid 100 10.04     EDGA's market data, where it is not simply what the reports imply
"""

from textwrap import dedent

from tests.regulations.auditor import Auditor
from tests.regulations.ledger import Ledger
from tests.regulations.market import Bands, Quote, price
from tests.regulations.transcript import (
    Answer,
    Away,
    Breaker,
    Halt,
    Order,
    Phase,
    Print,
    Replace,
    Report,
    RoundLot,
    Step,
)

VENUES = "EDGA", "BZX"


def broken_rules(story, linked=True):
    """The rules that the story breaks. The away quote starts at 10.00 x 10.05."""
    auditor, teller, broken = Auditor(VENUES, linked), Teller(), set()
    text = "quote 10.00 10.05\n" + dedent(story).strip()
    for paragraph in text.replace("\n    ", ";").splitlines():
        step = teller.step(*(line.split() for line in paragraph.split(";")))
        broken |= {breach.rule for breach in auditor.judge(step)}
    return broken


class Teller:
    def __init__(self):
        self._orders, self._filled, self._waiting = {}, {}, set()
        self._ledgers = {venue: Ledger() for venue in VENUES}

    def step(self, command, *lines):
        step = Step(self._command(command), {venue: Answer() for venue in VENUES})
        for words in lines:
            if words[0] != "shows":
                self._tell(step.answers, *words)
        for venue, answer in step.answers.items():
            booked = [report for report in answer.reports if self._is_booked(report)]
            self._ledgers[venue].follow(step.command, booked, self._orders)
            answer.reports = [report for report in answer.reports if report.kind != "entered"]
            answer.levels = self._ledgers[venue].levels()
        for _, side, shares, at in (words for words in lines if words[0] == "shows"):
            step.answers["EDGA"].levels[("bid", "offer").index(side), price(at)] = int(shares)
        return step

    def _is_booked(self, report):
        if report.kind == "queued" or (report.kind == "new" and self._orders[report.name].stop):
            self._waiting.add(report.name)
        elif report.kind == "entered":
            self._waiting.remove(report.name)
        return report.name not in self._waiting

    def _command(self, words):
        match words:
            case "quote", bid, ask:
                return Away(Quote(None if bid == "-" else price(bid), price(ask)))
            case "breaker", state:
                return Breaker(state == "on")
            case "halt", state:
                return Halt(state == "on")
            case "bands", lower, upper:
                return Bands(price(lower), price(upper))
            case "phase", name:
                return Phase(name)
            case "print", shares, at:
                return Print(int(shares), price(at))
            case "lot", shares:
                return RoundLot(int(shares))
            case "replace", name, marking, quantity, limit:
                change = {"marking": marking, "quantity": int(quantity), "limit": price(limit)}
                self._orders[name] = self._orders[name]._replace(**change)
                return Replace(self._orders[name].venue, name, **change)
        who, marking, quantity, limit, *rest = words
        name, _, venue = who.partition("@")
        floor = int(rest[-1]) if "showing" in rest else 0
        stop = price(rest[-1]) if "stop" in rest else None
        limit = None if limit == "-" else price(limit)
        order = Order(
            venue or "EDGA", name, marking, int(quantity), limit, tuple(rest), floor, stop
        )
        self._orders[name], self._filled[name] = order, 0
        return order

    def _tell(self, answers, name, kind, *details):
        order, shares, prices = self._orders[name], 0, [None, *map(price, details[:2])]
        answer = answers[order.venue]
        kind = "entered" if kind == "enters" else kind
        if kind == "takes":
            self._tell(answers, details[2], "added", *details[:2])
            kind = "removed"
        if kind in ("added", "removed", "routed"):
            shares, prices = int(details[0]), [price(details[1])]
            self._filled[name] += shares
        if kind == "added" and "unpublished" not in details:
            answer.trades.append((shares, *prices))
        filled = self._filled[name]
        leaves = 0 if kind == "cancelled" else max(0, order.quantity - filled)
        answer.reports.append(Report(name, kind, leaves, filled, shares, *prices))
