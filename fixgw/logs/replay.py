"""Turns a log's requests and reports into steps, each with the reports that it will cause."""

import re
import unicodedata
from collections import deque
from itertools import islice

from fixgw.fix.addressing import COMP_IDS
from fixgw.fix.symbols import security
from fixgw.fix.wire import Fields
from fixgw.inputs.reply_rules import LONGEST_TEXT
from fixgw.logs import terms
from fixgw.logs.names import Names
from fixgw.logs.notes import Notes
from fixgw.logs.pairing import Order, Report, Request
from fixgw.logs.played import Played, Step
from fixgw.logs.reports import Kind
from fixgw.logs.secrets import Secrets

VENUES = {comp_id: venue for venue, comp_id in COMP_IDS.items()}
LONGEST_REPLY = 10  # steps; an order's further fills are steps of the scenario
UNSAID = "wait 0"  # takes an order, and sends no report
# The message, its word, its code's tag, and the code for "broker option".
_REFUSALS = {"D": ("8", "rejected", "103", 0), "F": ("9", "cancel-rejected", "102", 2)}
_ENDS = Kind.CANCELLED, Kind.EXPIRED, Kind.REJECTED


class Replay:
    def __init__(self, events: deque[Request | Report], secrets: Secrets, notes: Notes) -> None:
        """It empties `events` as it goes, to save memory."""
        self.steps: list[Step] = []
        self.symbols: dict[str, str] = {}  # of each firm's first order
        self._orders: dict[Order, Played] = {}  # those that are open, or have more to come
        self._latest: dict[tuple[str, str], Played] = {}  # each session's last order
        self._events, self._secrets, self._notes = events, secrets, notes
        self._replying: Played | None = None  # whose next fill can join the last step's reply
        self._mass_cancelled: set[Report] = set()
        firms = dict.fromkeys(each.order.sent.session[0] for each in events)
        self._names = Names((each.order.cl_ord_id for each in events), firms, secrets)
        self._last_amendments = {
            each.order: each
            for each in events
            if isinstance(each, Request) and each.msg_type in "FG"
        }
        while events:
            self._play(event := events.popleft())
            order = event.order
            order.events -= 1
            if not order.events:
                self._last_amendments.pop(order, None)
                if order in self._orders and not self._orders[order].leaves:
                    del self._orders[order]

    def _play(self, event: Request | Report) -> None:
        played = self._orders.get(event.order)
        if isinstance(event, Report):
            if played and event not in self._mass_cancelled:
                self._report(played, event)
        elif event.msg_type == "D":
            self._order(event)
        elif event.msg_type == "q":
            self._mass_cancel(event)
        elif played and event.msg_type == "H":
            self._status(played, event)
        elif played:
            self._amend(played, event, is_last=self._last_amendments[event.order] is event)
        elif event.order.sent.fields["35"] != "D":
            self._without_order(event)

    def _add(self, step: Step, request: Request | None = None) -> Step:
        step.time = request.time if request else ""
        self.steps.append(step)
        self._replying = None
        return step

    def _order(self, request: Request) -> None:
        (firm, target), answer = request.order.sent.session, request.answer
        name = self._names.order(request.order.cl_ord_id)
        played = Played(name, self._names.firms[firm], VENUES.get(target), {}, self._notes)
        at_the_door = not request.meanwhile and (answer is None or request.is_rejected)
        found = terms.order_terms(request.fields, at_the_door, played.lose)
        if found is None:
            return
        if account := self._text(request.fields.get("1", ""), played):
            found["1"] = account
        played.terms = found
        self._orders[request.order] = self._latest[firm, target] = played
        self.symbols.setdefault(played.firm, found["55"])
        words = f"{played.firm} {name} {terms.order_words(found)}"
        step = self._add(Step("order", words, venue=played.venue), request)
        if not at_the_door:
            played.enter()
        for _ in request.meanwhile:
            self._reply(step, "pending", f"{name} pending")
        if answer is None or request.is_rejected:
            self._refuse(played, request, step)
            played.leaves = 0 if answer else played.leaves
            return
        self._replying = played
        if answer.fields:
            self._reply(step, "accept", f"{name} new")
            played.compare(answer.fields)
        elif not step.reply:
            step.reply.append(UNSAID)

    def _amend(self, played: Played, request: Request, is_last: bool) -> None:
        answer, is_cancel = request.answer, request.msg_type == "F"
        refused = answer is None or request.is_rejected
        was_open = played.leaves
        if not (was_open and (answer or is_last)):  # or it would stay pending, and bar the next
            for report in request.meanwhile:
                self._report(played, report)
            request.meanwhile = []
        if not (was_open or refused):
            played.lose("a cancel or a replace is left out, as its order is closed")
            return
        changes: Fields = {}
        if not is_cancel:
            at_the_door = refused and not request.meanwhile
            changes = terms.replaced_terms(request.fields, played.terms, at_the_door, played.lose)
            if played.is_retyped:  # a step would repeat the type that the order was sent with
                changes = {tag: played.terms.get(tag, "") for tag in ("40", "44")} | changes
        words = f"{played.name} {terms.change_words(changes)}".strip()
        step = self._add(Step("cancel" if is_cancel else "replace", words), request)
        for report in request.meanwhile:
            self._in_reply(played, report, step)
        if answer is None or refused:
            self._refuse(played, request, step)
        elif not played.leaves:
            played.lose("a cancel or a replace is rejected, as its order closed while it waited")
            self._reply(step, "reject 0 too late", f"{played.name} cancel-rejected")
        elif is_cancel:
            self._reply(step, "accept", played.cancel(answer.fields))
        else:
            if not answer.fields:
                played.lose("a replace that took effect without a report is given one")
            played.replace(changes)
            played.compare(answer.fields)
            self._reply(step, "accept", f"{played.name} replaced leaves {played.leaves}")
            self._replying = played

    def _without_order(self, request: Request) -> None:
        """A step must name an order, so one that is rejected as unknown borrows the firm's last."""
        sent, unknown = request.order.sent, request.fields.get("41", "")
        played = self._latest.get(sent.session)
        if not (played and request.answer and request.answer.fields.get("102") == "1"):
            loss = "a cancel, replace or status request is left out, as its order is not here"
            self._notes.add(loss, request.order.cl_ord_id[:64])
            return
        words = f"{played.name} {terms.tag_word('41', self._names.order(unknown))}"
        step = Step("cancel" if request.msg_type == "F" else "replace", words)
        self._refuse(played, request, self._add(step, request))

    def _refuse(self, played: Played, request: Request, step: Step) -> None:
        """By a reject, or by silence."""
        if request.answer is None:
            played.lose("a request has no answer in the log, and gets none")
            step.reply = step.reply or ["ignore"]
            return
        fields = request.answer.fields
        msg_type, refusal, tag, other = _REFUSALS["D" if request.msg_type == "D" else "F"]
        if fields["35"] != msg_type:
            played.lose(f"a refusal by 35={fields['35']} becomes an ordinary reject")
        code = int(fields[tag]) if re.fullmatch("[0-9]{1,9}", fields.get(tag, "")) else other
        words = f"reject {code} {self._text(fields.get('58', ''), played)}".strip()
        self._reply(step, words, f"{played.name} {refusal} {tag}={code}")

    def _reply(self, step: Step, words: str, report: str) -> None:
        step.reply = [*(each for each in step.reply if each != UNSAID), words]
        step.expect.append(report)

    def _in_reply(self, played: Played, report: Report, step: Step) -> None:
        if report.kind is Kind.PENDING:
            if played.leaves:
                self._reply(step, "pending", f"{played.name} pending")
        elif change := self._change(played, report):
            verb = "fill" if report.kind is Kind.FILLED else "cancel"
            self._reply(step, f"{verb} {change[0]}".strip(), change[1])

    def _change(self, played: Played, report: Report) -> tuple[str, str] | None:
        """A fill, or an end that was not asked for: its words, and its report."""
        if report.kind is Kind.FILLED:
            return played.fill(report.fields)
        if not played.leaves:
            played.lose(f"a report ({report.kind}) on a closed order is left out")
            return None
        if report.kind is not Kind.CANCELLED:
            played.lose(f"an open order that is {report.kind} is cancelled instead")
        text = report.fields.get("58", "").removeprefix("A: ")  # which the exchange puts back
        return self._text(text, played), played.cancel(report.fields)

    def _report(self, played: Played, report: Report) -> None:
        if report.kind in (Kind.BUSTED, Kind.CORRECTED):
            if step := played.change_trade(report.fields, report.kind is Kind.BUSTED):
                self._add(step)
                played.compare(report.fields)
        elif report.kind in (Kind.RESTATED, Kind.REPLACED) and played.leaves:
            if report.kind is Kind.REPLACED:
                played.lose("a replace that was not asked for becomes a restatement")
            text = self._text(report.fields.get("58", ""), played)
            self._add(played.restate(report.fields, text))
            played.compare(report.fields)
        elif report.kind is Kind.NEW and self._is_unacknowledged(played):
            self._reply(self.steps[-1], "accept", f"{played.name} new")
        elif report.kind not in (Kind.FILLED, *_ENDS):
            played.lose(f"a report ({report.kind}) that no step can cause is left out")
        elif self._replying is played and len(self.steps[-1].reply) < LONGEST_REPLY:
            self._in_reply(played, report, self.steps[-1])
        elif change := self._change(played, report):
            verb = "fill" if report.kind is Kind.FILLED else "pull"
            self._add(Step(verb, f"{played.name} {change[0]}".strip(), expect=[change[1]]))

    def _is_unacknowledged(self, played: Played) -> bool:
        """A fill has overtaken its acknowledgment, which can still join the order's reply."""
        step = self.steps[-1]
        is_entering = self._replying is played and step.verb == "order"
        return is_entering and played.leaves > 0 and "accept" not in step.reply

    def _status(self, played: Played, request: Request) -> None:
        if not played.is_held:
            played.lose("a status request is left out, as its order was never taken")
            return
        expect = [f"{played.name} leaves {played.leaves}"]
        self._add(Step("status", played.name, expect=expect), request)

    def _mass_cancel(self, request: Request) -> None:
        """Only if it did in the log what it will do here. If not, its cancels come unasked."""
        (firm, target), fields = request.order.sent.session, request.fields
        firm, venue = self._names.firms[firm], VENUES.get(target)
        symbol = security(fields.get("55", ""), fields.get("65", ""))
        only, buys = fields.get("530") == "1", fields.get("54") == "1"
        hit = {
            order: played
            for order, played in self._orders.items()
            if played.leaves
            and (played.firm, played.venue or "EDGA") == (firm, venue or "EDGA")
            and (not only or security(played.terms["55"], played.terms.get("65", "")) == symbol)
            and ("54" not in fields or buys == (played.terms["54"] == "1"))
        }
        following = islice(self._events, len(hit))
        cancels = {e for e in following if isinstance(e, Report) and e.kind is Kind.CANCELLED}
        if (
            request.is_rejected
            or fields.get("530") not in ("1", "7")
            or (only and not (symbol.isascii() and symbol.replace(".", "").isalnum()))
            or {each.order for each in cancels} != hit.keys()
        ):
            self._notes.add("a mass cancel is left out; what it cancelled is cancelled unasked")
            return
        self._mass_cancelled |= cancels
        words = [firm, *[symbol] * only, *["buy" if buys else "sell"] * ("54" in fields)]
        expect = [f"{firm} mass-cancelled 533={len(hit)}"]
        expect += [played.cancel({}) for played in hit.values()]
        self._add(Step("mass_cancel", " ".join(words), venue=venue, expect=expect), request)

    def _text(self, logged: str, played: Played) -> str:
        """One line of ASCII, with no secret in it."""
        hidden = self._secrets.hidden(logged)
        letters = (c for c in unicodedata.normalize("NFKD", hidden) if not unicodedata.combining(c))
        text = "".join(c if " " <= c <= "~" else " " if c.isspace() else "?" for c in letters)
        text = " ".join(text.split())[:LONGEST_TEXT].strip()
        if hidden != logged:
            played.lose("a secret in a text is masked")
        if text != hidden.strip():
            played.lose(f"a text becomes one line of up to {LONGEST_TEXT} ASCII characters")
        return text
