"""Plays one scenario against a running exchange, with a FIX session for each firm."""

from collections.abc import Callable
from dataclasses import dataclass

from fixgw.client import ControlError, FixClient, RunningExchange, UnexpectedError
from fixgw.errors import InputError
from fixgw.scenarios import judge
from fixgw.scenarios.results import Mismatch, Result, StepResult
from fixgw.scenarios.steps import CheckBook, Request, Scenario, SetPhase, SetQuote

_CARRIED = {"F": (55, 54, 38), "G": (55, 54, 38, 40, 44), "H": (55, 54)}


@dataclass
class _Order:
    party: FixClient
    tags: dict[int, str]  # as the exchange last accepted them
    requests: int = 1


class Player:
    def __init__(self, scenario: Scenario, exchange: RunningExchange, version: str) -> None:
        self.scenario = scenario
        self.exchange = exchange
        self.version = version
        self.parties: dict[tuple[str, str], FixClient] = {}
        self.orders: dict[str, _Order] = {}
        self.labels: dict[tuple[str, str], str] = {}  # by firm and ClOrdID

    def play(self, on_step: Callable[[StepResult], None]) -> Result:
        result = Result(self.scenario)
        self.exchange.reset()
        try:
            for step in self.scenario.steps:
                outcome = StepResult(step, step.venue or self.scenario.venue)
                result.steps.append(outcome)
                try:
                    self._judge_reports(outcome, self._act(outcome))
                except UnexpectedError as error:
                    outcome.mismatches.append(Mismatch("an answer", str(error)))
                except ControlError as error:
                    raise InputError(f"{self.scenario.path}, line {step.line}: {error}") from None
                on_step(outcome)
                if outcome.mismatches:
                    break
        finally:
            self.exchange.close_clients()
        return result

    def _act(self, outcome: StepResult) -> FixClient | None:
        """Take the step. Returns the party that sent something, if one did."""
        match action := outcome.step.action:
            case SetQuote():
                sizes = action.bid_size, action.ask_size
                self.exchange.quote(action.symbol, action.bid, action.ask, *sizes)
            case SetPhase():
                self.exchange.phase(action.phase)
            case CheckBook():
                self._judge_book(action, outcome)
            case Request():
                return self._send(action, outcome.venue)
        return None

    def _send(self, request: Request, venue: str) -> FixClient:
        if request.firm:
            order = _Order(self._party(request.firm, venue), {11: request.label} | request.tags)
            self.orders[request.label], tags = order, order.tags
        else:
            order = self.orders[request.label]
            order.requests += 1
            tags = {tag: order.tags[tag] for tag in _CARRIED[request.msg_type] if tag in order.tags}
            if request.msg_type == "H":
                tags[11] = order.tags[11]
            else:
                tags |= {11: f"{request.label}.{order.requests}", 41: order.tags[11]}
            tags |= request.tags
        cl_ord_id = order.party.request(request.msg_type, tags)
        self.labels.setdefault((order.party.firm, cl_ord_id), request.label)
        return order.party

    def _party(self, firm: str, venue: str) -> FixClient:
        if (firm, venue) not in self.parties:
            self.parties[firm, venue] = self.exchange.connect(firm, venue, self.version)
        return self.parties[firm, venue]

    def _judge_reports(self, outcome: StepResult, sender: FixClient | None) -> None:
        action = outcome.step.action
        # The sender first: once it has its answers, the other firms' reports are on their way.
        for party in sorted(self.parties.values(), key=lambda party: party is not sender):
            seen = []
            for report in party.drain():
                label = self.labels.get((party.firm, report.get(11, "")), "")
                refused = report[35] != "8" or report[150] == "8"
                if refused and isinstance(action, Request):
                    label = action.label
                if label and report.get(150) == "5":
                    accepted = {tag: report[tag] for tag in (11, 54, 38, 44) if tag in report}
                    self.orders[label].tags |= accepted
                seen.append(judge.seen_report(label, report))
            outcome.seen += map(str, seen)
            if (expected := outcome.step.expect) is not None:
                own = [each for each in expected if self.orders[each.label].party is party]
                outcome.mismatches += judge.compare(own, seen)

    def _judge_book(self, expected: CheckBook, outcome: StepResult) -> None:
        book = self.exchange.book(self.scenario.symbol, outcome.venue)
        sides = ("bid", expected.bids, book["bids"]), ("ask", expected.asks, book["asks"])
        for side, wanted, orders in sides:
            seen = [
                judge.seen_in_book(self.labels.get((o["firm"], o["cl_ord_id"]), o["firm"]), o)
                for o in orders
            ]
            outcome.seen += [f"{side} {line}" for line in seen]
            outcome.mismatches += judge.compare(wanted, seen)
