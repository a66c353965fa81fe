"""The OMS under test, as a party: it is asked, awaited and judged, and never driven."""

from collections.abc import Callable

from fixgw.certify import ports, prompts
from fixgw.certify.observer import Observer
from fixgw.certify.session_checks import SessionChecks
from fixgw.certify.sweep_orders import SweepOrders
from fixgw.client import Message
from fixgw.errors import InputError
from fixgw.fix import wire
from fixgw.fix.tags import label, meaning
from fixgw.scenarios.parties import Outgoing, Sent, is_sent_to
from fixgw.scenarios.results import MismatchError
from fixgw.scenarios.steps import Await

LATE_LEG = 10.0  # the most seconds that a failed sweep waits, to tell a late leg from a missing one


class Oms:
    def __init__(
        self, observer: Observer, prompt: prompts.Prompt, warn: Callable[[str], None]
    ) -> None:
        self.observer = observer
        self.firm = observer.firm
        self.records = observer.records
        self.prompt = prompt
        self.warn = warn
        self._sweep: SweepOrders | None = None  # until the next prompt, as legs may still come

    def connect(self, venue: str) -> None:
        observer = self.observer
        if observer.logged_on(venue):
            return
        own = next((each for each in observer.sessions() if each["venue"] == venue), None)
        if own is None:
            raise InputError(f"the configuration gives {self.firm} no session on {venue}")
        tags = f"{label(49)}={self.firm}  {label(56)}={own['comp_id']}"
        if "profile" in (port := observer.port(venue)):
            tags += f"  {label(50)}={port.get('sub_id', '(any)')}  {label(57)}=TEST"
        self.prompt([f"Log on to {venue}.", tags], "logon", [Outgoing(venue, "A", {}, {})])
        told = {""}

        def obstacle() -> str:
            others = (each for each in observer.exchange.sessions() if each["logged_on"])
            stray = next((each for each in others if observer.is_stray(each)), None)
            return observer.exchange.last_refusal() or (
                f"{stray['firm']} has logged on, but this run is for {self.firm}; see --firm"
                if stray
                else ""
            )

        def arrived() -> bool:
            if observer.logged_on(venue):
                return True
            if (cause := obstacle()) not in told:
                told.add(cause)
                self.warn(cause)
            return False

        observer.wait(arrived, f"a Logon to {venue}", why=obstacle)

    def send(self, messages: list[Outgoing]) -> Sent:
        for message in messages:
            self.connect(message.venue)
        messages = [ports.as_dictated(each, self.observer.port(each.venue)) for each in messages]
        asked = messages[-1]
        if asked.msg_type != "D" or any(message.derived for message in messages):
            self.observer.catch_up()  # it needs the reports so far
        self._check_conduct()
        self._sweep = sweep = (
            SweepOrders(messages, self.observer.exchange.health()["sweep_window"])
            if len(messages) > 1
            else None
        )
        self.records[asked.venue].status_asked = asked.msg_type == "H"
        words = [sweep.in_words()] if sweep else []
        for message in messages:
            words += prompts.in_words(message), prompts.in_tags(message)
        self.prompt(words, "send", messages)
        what = f"a {meaning(35, asked.msg_type)} (35={asked.msg_type}) on {asked.venue}"
        if sweep:
            while not sweep.main_is_whole():
                self.observer.wait(self._has_sent, what, why=sweep.shortfall)
                self._check_conduct()
            return Sent("D", list(sweep.parts))
        venue, sent = self.observer.wait(self._next_request, what)
        read = ports.as_read(sent, asked, self.observer.port(venue))
        if differences := prompts.differences(asked, venue, read):
            raise MismatchError(prompts.in_tags(asked), repr(sent), differences)
        return Sent(sent[35], [sent.get(11, "")])

    def explain_sweep(self, missed: list[str]) -> list[str]:
        if not (sweep := self._sweep):
            return missed
        self._check_conduct()
        while sweep.lacks_a_leg():
            try:
                self.observer.wait(self._has_sent, "", min(self.observer.timeout, LATE_LEG))
            except MismatchError:
                break
            self._check_conduct()
        return sweep.explain(missed)

    def wait_for(self, awaited: Await, venue: str) -> None:
        SessionChecks(self.observer, self.prompt, venue).judge(awaited)

    def before_fault(self, venue: str, fault: dict[str, str]) -> None:
        record, silence = self.records[venue], fault["kind"] == "silence"
        ends_silence = silence and fault.get("seconds") == "0"
        if fault["kind"] != "refuse_logon" and not ends_silence:
            self.connect(venue)
            if fault["kind"] != "test_request":
                self.observer.catch_up()
        if silence:
            record.silenced = not ends_silence

    def drain(self) -> dict[str, list[Message]]:
        self._check_conduct()
        reports = {venue: record.reports for venue, record in self.records.items()}
        for record in self.records.values():
            record.reports = []
        return reports

    def hears(self, tag: int, venue: str) -> bool:
        session = self.observer.used.get(venue)
        return session is None or is_sent_to(session, tag)

    def check_rejects(self) -> None:
        self.observer.transcript.read()
        for record in self.records.values():
            if record.rejects:
                reject = record.rejects.pop(0)
                raise MismatchError("no Reject", repr(reject), [_rejected(reject)])

    def at_end(self) -> None:
        self.observer.catch_up()
        self._check_conduct()

    def _has_sent(self) -> bool:
        return any(record.requests for record in self.records.values())

    def _next_request(self) -> tuple[str, Message] | None:
        for venue, record in self.records.items():
            if record.requests:
                return venue, record.requests.pop(0)
        return None

    def _check_conduct(self) -> None:
        """It may never reject one of our messages, nor send an order that was not asked for."""
        self.check_rejects()
        for venue, record in self.records.items():
            while self._sweep and record.requests and record.requests[0][35] == "D":
                order = record.requests.pop(0)
                order = ports.as_read(order, self._sweep.main, self.observer.port(venue))
                self._sweep.take(venue, order, record.arrivals[order.get(11, "")])
            if record.requests:
                extra = record.requests.pop(0)
                kind = f"{meaning(35, extra[35]) or 'message'} (35={extra[35]})"
                detail = f"the OMS sent {venue} a {kind} that was not asked for"
                raise MismatchError("no other message", repr(extra), [detail])


def _rejected(reject: Message) -> str:
    cause = reject.get(58) or meaning(373, reject.get(373, "")) or "no reason given"
    tag = f": {label(int(reject[371]))}" if wire.is_number(reject.get(371, "")) else ""
    return f"the OMS rejected our message {reject.get(45, '')} ({cause}{tag})"
