"""The OMS under test, as a party: it is asked, awaited and judged, and never driven."""

import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import TypeVar

from fixgw.certify import asking
from fixgw.certify.line import Line
from fixgw.client import ControlError, Message, RunningExchange
from fixgw.client.replies import Passage, SessionState
from fixgw.errors import InputError
from fixgw.fix.message import Expected
from fixgw.fix.tags import label, meaning
from fixgw.scenarios.parties import Outgoing
from fixgw.scenarios.results import MismatchError
from fixgw.scenarios.steps import Await
from fixgw.scenarios.transcript import Transcript

T = TypeVar("T")
POLL = 0.01
CATCH_UP = 2.0  # seconds that it is given to read what it was sent

# Shows a request: its lines of words, its action, and the messages to send.
Prompt = Callable[[list[str], str, list[Outgoing]], None]


class Oms:
    def __init__(
        self,
        control: RunningExchange,
        transcript: Transcript,
        firm: str,
        timeout: float,
        prompt: Prompt,
    ) -> None:
        self.control = control
        self.transcript = transcript
        self.firm = firm
        self.timeout = timeout
        self.prompt = prompt
        self.sessions = {each["name"]: each for each in self._sessions()}
        self.lines: defaultdict[str, Line] = defaultdict(Line)  # by venue
        self._probes = count(1)
        self._sweeping = False  # the audit judges a sweep's other legs
        transcript.listeners.append(self._note)

    def connect(self, venue: str) -> None:
        if self._logged_on(venue):
            return
        own = [each for each in self.sessions.values() if each["venue"] == venue]
        if not own:
            raise InputError(f"the configuration gives {self.firm} no session on {venue}")
        tags = f"{label(49)}={self.firm}  {label(56)}={own[0]['comp_id']}"
        self.prompt([f"Log on to {venue}.", tags], "logon", [Outgoing(venue, "A", {}, {})])
        self._wait(lambda: self._logged_on(venue), f"a Logon to {venue}", why=self._refusal)

    def send(self, messages: list[Outgoing]) -> str:
        for message in messages:
            self.connect(message.venue)
        if any(message.derived for message in messages):
            self.catch_up()
        self._check_conduct()
        asked = messages[-1]
        words = [
            line for each in messages for line in (asking.in_words(each), asking.in_tags(each))
        ]
        if len(messages) > 1:
            words.insert(
                0, "Sweep: send these at once, or other ISOs that take as much on each venue."
            )
        self.prompt(words, "send", messages)
        venues = [asked.venue] if len(messages) > 1 else self.lines
        venue, sent = self._wait(
            lambda: next(
                ((v, self.lines[v].requests.pop(0)) for v in venues if self.lines[v].requests), None
            ),
            f"a {meaning(35, asked.msg_type)} (35={asked.msg_type})",
        )
        self._sweeping = len(messages) > 1
        if differences := asking.differences(asked, venue, sent):
            raise MismatchError(asking.in_words(asked), repr(sent), differences)
        return sent.get(11, "")

    def wait_for(self, awaited: Await, venue: str) -> None:
        self.transcript.read()
        line = self.lines[venue]
        if awaited.what == "resend":
            self._await_resend(line)
        elif awaited.what == "resend_request":
            self._await_resend_request(line)
        elif awaited.what == "heartbeat":
            self._await_heartbeat(line, awaited.tags.get(112))
        else:
            if self._logged_on(venue) and not line.logout_sent:
                self.prompt(
                    [f"Log out of {venue}.", f"{label(35)}=5"],
                    "logout",
                    [Outgoing(venue, "5", {}, {})],
                )
            self._await_admin(line, {35: "5"}, "a Logout (35=5)")

    def before_fault(self, venue: str, fault: dict[str, str]) -> None:
        if fault["kind"] != "refuse_logon" and fault.get("seconds") != "0":
            self.connect(venue)
            if fault["kind"] != "test_request":
                self.catch_up()

    def drain(self) -> dict[str, list[Message]]:
        self._check_conduct()
        reports = {venue: line.reports for venue, line in self.lines.items()}
        for line in self.lines.values():
            line.reports = []
        return reports

    def hears(self, tag: int, venue: str) -> bool:
        own = (each for each in self.sessions.values() if each["venue"] == venue)
        return tag < 5000 or not any(each["standard_tags_only"] for each in own)

    def catch_up(self) -> None:
        """Once it answers a TestRequest, it has read all that came before."""
        probe = f"SYNC-{next(self._probes)}"
        lines = []
        for session in self._sessions():
            with suppress(ControlError):  # it is not logged on
                if session["logged_on"]:
                    self.control.fault("test_request", self.firm, session["venue"], text=probe)
                    lines.append(self.lines[session["venue"]])
        with suppress(MismatchError):
            self._wait(
                lambda: all(any(m.get(112) == probe for m in line.admin) for line in lines),
                "",
                CATCH_UP,
            )

    def at_end(self) -> None:
        self.catch_up()
        self._check_conduct()

    def start_afresh(self) -> None:
        """Between cases: cancel what it still has open, and close any gap that it left."""
        self.transcript.read()
        for session in self._sessions():
            venue = session["venue"]
            self.control.fault("cancel_order", self.firm, venue, text="the case is over")
            with suppress(ControlError):
                self.control.fault("silence", self.firm, venue, seconds=0)
                last = self.lines[venue].last_in
                if self.lines[venue].lost and session["logged_on"] and session["next_in"] <= last:
                    self.control.fault("set_sequence", self.firm, venue, next_in=last + 1)
                    self.control.fault("disconnect", self.firm, venue)
        self.catch_up()
        for line in self.lines.values():
            line.clear()

    def _await_heartbeat(self, line: Line, test_id: str | None) -> None:
        if test_id:
            self._await_admin(
                line, {35: "0", 112: test_id}, f"a Heartbeat (35=0) with {label(112)}={test_id}"
            )
            return
        interval = int(line.logon[108]) if line.logon else 0
        if not interval:
            raise MismatchError(
                "heartbeats", "none", [f"{label(108)} was 0 on the Logon, expected more"]
            )
        self.prompt([f"Send nothing for {interval} s: a Heartbeat is then due."], "wait", [])
        self._await_admin(line, {35: "0", 112: None}, "a Heartbeat (35=0)", 2 * interval + 3)

    def _await_resend_request(self, line: Line) -> None:
        if (missed := line.missed) is None:
            return  # it logged on with a reset, and what it missed was sent anew
        why = f"the gap was not noticed: {label(34)} {missed} never reached the OMS"
        request = self._await_admin(line, {35: "2"}, "a ResendRequest (35=2)", why=why)
        first, last = (int(v) if (v := request.get(tag, "")).isdigit() else -1 for tag in (7, 16))
        if not 0 < first <= missed or (last and last < missed):
            detail = (
                f"{label(7)} was {first} and {label(16)} {last}, expected them to cover {missed}"
            )
            raise MismatchError(f"a ResendRequest from {missed}", repr(request), [detail])
        line.missed = None

    def _await_resend(self, line: Line) -> None:
        if line.lost is None:
            raise InputError("nothing is to be resent: no message of the OMS has been dropped")
        why = f"the ResendRequest (35=2) for {label(34)} {line.lost} was ignored"
        resent = self._wait(
            lambda: line.resent, "that message again, or a gap fill", why=lambda: why
        )
        expected: Expected = {43: "Y", 123: "Y"} if resent[35] == "4" else {43: "Y", 122: "*"}
        if differences := resent.differences(expected):
            raise MismatchError("a resent message, or a gap fill", repr(resent), differences)
        line.lost = line.resent = None

    def _await_admin(
        self, line: Line, tags: Expected, what: str, seconds: float | None = None, why: str = ""
    ) -> Message:
        def find() -> Message | None:
            return next((each for each in line.admin if not each.differences(tags)), None)

        message = self._wait(find, what, seconds, lambda: why)
        line.admin = [each for each in line.admin if each is not message]
        return message

    def _wait(
        self,
        find: Callable[[], T | None],
        what: str,
        seconds: float | None = None,
        why: Callable[[], str] = str,
    ) -> T:
        seconds = seconds or self.timeout
        deadline = time.monotonic() + seconds
        while True:
            found = find()
            self.transcript.read()
            if found:
                return found
            if time.monotonic() > deadline:
                raise MismatchError(
                    what, f"nothing within {seconds:g} s", list(filter(None, [why()]))
                )
            time.sleep(POLL)

    def _check_conduct(self) -> None:
        """It may never reject one of our messages, nor send an order that was not asked for."""
        self.transcript.read()
        for line in self.lines.values():
            if line.rejects:
                reject = line.rejects.pop(0)
                cause = reject.get(58) or meaning(373, reject.get(373, "")) or "no reason given"
                tag = f": {label(int(reject[371]))}" if reject.get(371, "").isdigit() else ""
                detail = f"the OMS rejected our message {reject.get(45)} ({cause}{tag})"
                raise MismatchError("no Reject", repr(reject), [detail])
            if self._sweeping:
                line.requests = [each for each in line.requests if each[35] != "D"]
            if line.requests:
                raise MismatchError(
                    "no other message", repr(line.requests.pop(0)), ["it was not asked for"]
                )
        self._sweeping = False

    def _note(self, passage: Passage) -> None:
        if session := self.sessions.get(passage["session"]):
            self.lines[session["venue"]].note(passage)

    def _sessions(self) -> list[SessionState]:
        return [
            s for s in self.control.sessions() if s["firm"] == self.firm and s["role"] == "orders"
        ]

    def _logged_on(self, venue: str) -> bool:
        return any(each["logged_on"] for each in self._sessions() if each["venue"] == venue)

    def _refusal(self) -> str:
        refusals = [line for line in self.control.log().splitlines() if "logon refused" in line]
        return " ".join(refusals[-1].partition("] ")[2].split()) if refusals else ""
