"""Plays one scenario against a running exchange."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from fixgw.client import ControlError, Message, RunningExchange, UnexpectedError
from fixgw.errors import InputError
from fixgw.fix import phrases
from fixgw.inputs.reply_rules import REQUESTS
from fixgw.replies import missed_in_words
from fixgw.scenarios import judge, steps, wording
from fixgw.scenarios.parties import MASS_CANCEL_COUNT, Outgoing, Party, Simulated
from fixgw.scenarios.results import Mismatch, MismatchError, NotApplicableError, Result, StepResult
from fixgw.scenarios.steps import Expectation, Request, Scenario
from fixgw.scenarios.transcript import Transcript

RULES = "rulebook", "day_ends", "linked"  # the settings that a reset can change
_REPLACED = phrases.REPORTS["replaced"][150]
_CARRIED = {"F": (55, 65, 54, 38), "G": (55, 65, 54, 38, 40, 44), "H": (11, 55, 65, 54)}


@dataclass
class _Order:
    party: Party
    venue: str
    tags: dict[int, str]  # as sent, and then as reported
    requests: int = 1
    parts: int = 1  # the orders that it was sent as
    cancelled_instead: bool = False  # of the replace that was last asked for
    fills: list[str] = field(default_factory=list)  # ExecIDs

    def value(self, what: str) -> str:
        filled = int(self.tags.get(14, 0))
        shares = filled if what == "filled" else int(float(self.tags[38])) - filled
        return self.tags.get(9690, "0") if what == "ranked" else str(shares)


class Player:
    """`cast` gives the party for each of the scenario's firms. One may play several."""

    def __init__(
        self,
        scenario: Scenario,
        exchange: RunningExchange,
        transcript: Transcript,
        cast: dict[str, Party],
    ) -> None:
        self.scenario = scenario
        self.exchange = exchange
        self.transcript = transcript
        self.cast = cast
        self.orders: dict[str, _Order] = {}
        self.labels: dict[tuple[str, str, str], str] = {}  # by venue, CompID and ClOrdID

    def reset(self) -> None:
        rules = {key.lower(): value for key, value in self.scenario.exchange.items()}
        try:
            self.exchange.reset(**{key: rules[key] for key in RULES if key in rules})
        except ControlError as error:
            raise InputError(f"{self.scenario.path}: exchange: {error}") from None

    def play(
        self,
        result: Result,
        on_step: Callable[[StepResult], None],
        at_end: Callable[[], None] | None = None,
    ) -> None:
        """`at_end` is a last check, which counts as part of the last step."""
        started = time.monotonic()
        result.comp_ids = {firm: party.firm for firm, party in self.cast.items()}
        for step in self.scenario.steps:
            outcome = StepResult(step, step.venue or self.scenario.venue)
            try:
                self._act_and_answer(outcome)
                self._judge_reports(outcome)
                if at_end and step is self.scenario.steps[-1] and not outcome.mismatches:
                    at_end()
            except MismatchError as error:
                outcome.mismatches.append(error.mismatch)
            except NotApplicableError as error:
                result.skipped = str(error)
                return
            except UnexpectedError as error:
                outcome.mismatches.append(Mismatch("an answer", str(error)))
            except InputError as error:
                raise InputError(f"{self.scenario.path}, line {step.line}: {error}") from None
            outcome.messages = self.transcript.take()
            result.steps.append(outcome)
            result.seconds = time.monotonic() - started
            on_step(outcome)
            if outcome.mismatches:
                return

    def _act_and_answer(self, outcome: StepResult) -> None:
        """A step is over once reply rules have nothing more to say."""
        step, exchange = outcome.step, self.exchange
        if step.reply:
            assert isinstance(step.action, Request)
            ends = [] if step.reply[-1].strip().lower() == "ignore" else ["ignore"]
            on = REQUESTS[step.action.msg_type]  # with `ignore`, an IOC stays open for later steps
            exchange.call("POST", ["replies"], {"on": on, "times": 1, "then": step.reply + ends})
        self._act(outcome)
        if step.reply or "reply" in map(str.lower, self.scenario.exchange):
            while exchange.call("GET", ["replies"])["waiting"]:
                time.sleep(0.01)

    def _act(self, outcome: StepResult) -> None:
        venue = outcome.venue
        match action := outcome.step.action:
            case steps.Call():
                self.exchange.call(action.method, action.path, action.body)
            case steps.CheckBook():
                self._judge_book(action, outcome)
            case Request() if action.firm:
                self._enter([(venue, action)])
            case Request():
                self._amend(action)
            case steps.Sweep():
                self._enter([(there or venue, request) for there, request in action.orders])
                self._judge_sweep(action.orders[-1][1].label, "compliant", outcome)
            case steps.Verdict():
                self._judge_sweep(action.label, action.verdict, outcome)
            case steps.ChangeTrade():
                self._change_trade(action)
            case steps.OnDemand():
                order = self.orders[action.label]
                path = ["orders", order.venue, order.party.firm, order.tags[11], action.call]
                self.exchange.call("POST", path, action.body)
            case steps.Pull():
                order = self.orders[action.label]
                fault = {"cl_ord_id": order.tags[11], "text": action.text or None}
                self.exchange.fault("cancel_order", order.party.firm, order.venue, **fault)
            case steps.Fault():
                party = self.cast[action.firm]
                party.before_fault(venue, action.body)
                self.exchange.call(
                    "POST", ["sessions", venue, party.firm, "faults"], self._named(action.body)
                )
            case steps.Connect():
                self.cast[action.firm].connect(venue)
            case steps.Await():
                self.cast[action.firm].wait_for(action, venue)
            case steps.Subscribe():
                if not isinstance(party := self.cast[action.firm], Simulated):
                    raise InputError("the OMS cannot be asked to subscribe")
                party.subscribe(venue, self.scenario.symbol)

    def _named(self, fault: dict[str, str]) -> dict[str, str]:
        order = self.orders.get(fault.get("cl_ord_id", ""))
        return fault | {"cl_ord_id": order.tags[11]} if order else fault

    def _outgoing(self, venue: str, request: Request, base: dict[int, str]) -> Outgoing:
        sources = {
            tag: (self.orders[label], what) for tag, (label, what) in request.derived.items()
        }
        if any(
            what == "ranked" and not o.party.hears(9690, o.venue) for o, what in sources.values()
        ):
            raise NotApplicableError(
                "with standard_tags_only, or working_prices off, no report gives the ranked price"
            )
        values = {tag: order.value(what) for tag, (order, what) in sources.items()}
        derived = {tag: (order.tags[11], what) for tag, (order, what) in sources.items()}
        return Outgoing(venue, request.msg_type, base | request.tags | values, derived)

    def _enter(self, requests: list[tuple[str, Request]]) -> None:
        party = self.cast[requests[0][1].firm]
        messages = [self._outgoing(venue, each, {11: each.label}) for venue, each in requests]
        last_ids = party.send(messages).cl_ord_ids
        for (venue, request), message in zip(requests, messages, strict=True):
            if request.label:
                ids = last_ids if message is messages[-1] else [message.tags[11]]
                tags = message.tags | {11: ids[-1]}
                self.orders[request.label] = _Order(party, venue, tags, parts=len(ids))
                for cl_ord_id in ids:
                    self.labels.setdefault((venue, party.firm, cl_ord_id), request.label)

    def _amend(self, request: Request) -> None:
        order = self.orders[request.label]
        order.requests += 1
        base = {tag: order.tags[tag] for tag in _CARRIED[request.msg_type] if tag in order.tags}
        if request.msg_type != "H":
            base |= {11: f"{request.label}.{order.requests}", 41: order.tags[11]}
        message = self._outgoing(order.venue, request, base)
        ends_order = request.msg_type == "G" and message.tags[38] == order.value("filled") != "0"
        sent = order.party.send([message._replace(ends_order=ends_order)])
        order.cancelled_instead = sent.msg_type != request.msg_type
        self.labels.setdefault((order.venue, order.party.firm, sent.cl_ord_ids[0]), request.label)

    def _change_trade(self, change: steps.ChangeTrade) -> None:
        fills = self.orders[change.label].fills
        if len(fills) < (change.fill or 1):
            raise MismatchError(
                f"a fill of {change.label} to change", f"{len(fills) or 'none'} so far"
            )
        exec_id = fills[change.fill - 1]
        if change.tags:
            body = {"price": change.tags.get(44), "quantity": change.tags.get(38)}
            self.exchange.call("POST", ["trades", exec_id, "correct"], body)
        else:
            self.exchange.bust(exec_id)

    def _judge_reports(self, outcome: StepResult) -> None:
        expected, seen = self._expected(outcome), self._seen(outcome)
        for key in expected | seen:  # so that what came is listed as it was expected
            got, there = seen.get(key, []), "" if key[1] == outcome.venue else f" on {key[1]}"
            outcome.seen += (f"{each}{there}" for each in got)
            if outcome.step.expect is None:
                refused = (each for each in got if judge.is_refusal(each.message))
                outcome.mismatches += [Mismatch("no refusal", str(each)) for each in refused]
            else:
                outcome.mismatches += judge.compare(expected.get(key, []), got)

    def _expected(self, outcome: StepResult) -> dict[tuple[Party, str], list[Expectation]]:
        expected: dict[tuple[Party, str], list[Expectation]] = {}
        for each in outcome.step.expect or ():
            order = self.orders.get(each.label)
            party = order.party if order else self.cast[each.label]
            venue = order.venue if order else outcome.venue
            if order and order.cancelled_instead and each.tags.get(150) == _REPLACED:
                each = wording.report(f"{each.label} cancelled leaves 0")
            if MASS_CANCEL_COUNT not in each.tags or party.hears(MASS_CANCEL_COUNT, venue):
                tags = {tag: value for tag, value in each.tags.items() if party.hears(tag, venue)}
                expected.setdefault((party, venue), []).append(replace(each, tags=tags))
        return expected

    def _seen(self, outcome: StepResult) -> dict[tuple[Party, str], list[judge.Seen]]:
        return {
            (party, venue): [
                judge.seen_report(self._label(party, venue, each, outcome) or name, each)
                for each in messages
            ]
            for party, name in {party: name for name, party in self.cast.items()}.items()
            for venue, messages in party.drain().items()
        }

    def _label(self, party: Party, venue: str, report: Message, outcome: StepResult) -> str | None:
        """The order that a message is about. Its record is brought up to date."""
        action = outcome.step.action
        label = self.labels.get((venue, party.firm, report.get(11, "")))
        if judge.is_refusal(report):  # it may bear no ClOrdID, or another order's
            asked = action.label if isinstance(action, Request) else ""
            return asked if asked and self.orders[asked].party is party else label
        if label and report.get(150) in ("6", "E"):
            return label  # the order keeps its ClOrdID until the request is carried out
        if label and report[35] == "8" and report.get(17) not in self.orders[label].fills:
            order = self.orders[label]
            order.tags |= {tag: report[tag] for tag in (11, 54, 38, 44, 14, 9690) if tag in report}
            if report.get(32, "0") != "0" and 19 not in report:
                order.fills.append(report[17])
        return label

    def _judge_book(self, expected: steps.CheckBook, outcome: StepResult) -> None:
        book = self.exchange.book(self.scenario.symbol, outcome.venue)
        sides = ("bid", expected.bids, book["bids"]), ("ask", expected.asks, book["asks"])
        for side, wanted, orders in sides:
            keys = ((outcome.venue, order["firm"], order["cl_ord_id"]) for order in orders)
            seen = list(
                map(judge.seen_in_book, (self.labels.get(key, key[1]) for key in keys), orders)
            )
            outcome.seen += [f"{side} {line}" for line in seen]
            outcome.mismatches += judge.compare(wanted, seen)

    def _judge_sweep(self, label: str, verdict: str, outcome: StepResult) -> None:
        order = self.orders[label]
        while True:
            isos = self.exchange.sweeps(order.party.firm)
            own = [
                iso
                for iso in isos
                if self.labels.get((iso["venue"], iso["firm"], iso["cl_ord_id"])) == label
            ][-order.parts :]
            if not own:
                raise MismatchError(
                    f"{label} {verdict}", f"{label} is no ISO accepted in regular hours"
                )
            if all(iso["verdict"] != "pending" for iso in own):
                break
            time.sleep(0.05)
        worst = max(own, key=lambda iso: (bool(iso["missed"]), iso["verdict"] != "compliant"))
        found = f"{label} {worst['verdict']}"
        outcome.seen.append(f"sweep audit: {found}")
        if worst["verdict"] != verdict:
            missed = list(map(missed_in_words, worst["missed"]))
            details = order.party.explain_sweep(missed) if missed else []
            raise MismatchError(f"{label} {verdict}", found, details)
