"""Watches the OMS's sessions from the exchange's side, and waits for what should pass on them."""

import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import TypeVar

from fixgw.certify.ports import has_market_data
from fixgw.certify.session_record import SessionRecord
from fixgw.client import ControlError, RunningExchange
from fixgw.inputs.profiles import PortSettings, port_of
from fixgw.replies import Passage, SessionState
from fixgw.scenarios.results import MismatchError
from fixgw.scenarios.transcript import Transcript

T = TypeVar("T")
SIMULATED = "-SIM"  # ends the CompID of each firm that we play
POLL = 0.01
CATCH_UP = 5.0  # the most seconds that the OMS is given to read what it was sent


class Observer:
    def __init__(
        self, exchange: RunningExchange, transcript: Transcript, firm: str, timeout: float
    ) -> None:
        self.exchange = exchange
        self.transcript = transcript
        self.firm = firm
        self.timeout = timeout
        self.records: defaultdict[str, SessionRecord] = defaultdict(SessionRecord)  # by venue
        self.used: dict[str, SessionState] = {}  # the latest session to log on to each venue
        self._by_name = {each["name"]: each for each in self.sessions()}
        # The sessions that have asked for books, each with its last TestReqID.
        self._readers: dict[str, str] = {}
        self._probes = count(1)
        transcript.listeners.append(self._note)

    def sessions(self) -> list[SessionState]:
        """Those on which the OMS may trade."""
        own = (each for each in self.exchange.sessions() if each["firm"] == self.firm)
        return [each for each in own if each["role"] == "orders" and not self._is_for_books(each)]

    def logged_on(self, venue: str) -> bool:
        return any(each["logged_on"] for each in self.sessions() if each["venue"] == venue)

    def port(self, venue: str) -> PortSettings:
        """Of the session that the OMS has there, or else of the first that it could have."""
        own = (each for each in self._by_name.values() if each["venue"] == venue)
        session = self.used.get(venue) or next(own, None)
        return port_of(session) if session else {}

    def in_words(self) -> str:
        return ", ".join(sorted(each["name"] for each in self.used.values())) or "none logged on"

    def is_stray(self, session: SessionState) -> bool:
        """Whether a session that is logged on may be the OMS, under the wrong name."""
        if session["firm"] == self.firm or session["name"] in self._readers:
            return False
        if has_market_data(port_of(session)) and not has_market_data(self.port(session["venue"])):
            return False
        return session["role"] == "orders" and not session["firm"].endswith(SIMULATED)

    def wait(
        self,
        find: Callable[[], T | None],
        what: str,
        seconds: float | None = None,
        why: Callable[[], str] = str,
    ) -> T:
        """`why` explains a time-out."""
        seconds = seconds or self.timeout
        deadline = time.monotonic() + seconds
        while True:
            late = time.monotonic() > deadline
            self.transcript.read()
            if found := find():
                self.transcript.read()
                return found
            if late:
                details = [cause] if (cause := why()) else []
                raise MismatchError(what, f"nothing within {seconds:g} s", details)
            time.sleep(POLL)

    def catch_up(self, seconds: float = CATCH_UP) -> list[str]:
        """Once the OMS answers a TestRequest, it has read all that came before.

        Returns the venues on which it is logged on and has not answered.
        """
        probe = f"SYNC-{next(self._probes)}"
        asked = []
        for session in self.sessions():
            with suppress(ControlError):  # it has just logged out
                if session["logged_on"] and not self.records[session["venue"]].silenced:
                    self.exchange.fault("test_request", self.firm, session["venue"], text=probe)
                    asked.append(session["venue"])

        def behind() -> list[str]:
            unanswered = (
                v for v in asked if all(m.get(112) != probe for m in self.records[v].admin)
            )
            return list(filter(self.logged_on, unanswered))

        with suppress(MismatchError):
            self.wait(lambda: not behind(), "", min(self.timeout, seconds))
        return behind()

    def catch_up_readers(self, seconds: float) -> bool:
        """The same, on sessions that only read the books. Returns whether all have answered."""
        names = self._readers.keys() - {each["name"] for each in self.used.values()}
        if not names:
            return True
        probe = f"SYNC-{next(self._probes)}"

        def behind() -> list[SessionState]:
            readers = (each for each in self.exchange.sessions() if each["name"] in names)
            return [e for e in readers if e["logged_on"] and self._readers[e["name"]] != probe]

        for each in behind():
            with suppress(ControlError):  # it has just logged out
                self.exchange.fault("test_request", each["firm"], each["venue"], text=probe)
        with suppress(MismatchError):
            self.wait(lambda: not behind(), "", min(self.timeout, seconds))
        return not behind()

    def start_afresh(self, seconds: float = CATCH_UP) -> None:
        """Between cases: cancel what the OMS still has open, and close any gap that it left."""
        self.transcript.read()
        used = {each["name"] for each in self.used.values()}
        for session in self.sessions():
            if session["name"] in used:
                self._tidy(session)
        for venue in self.catch_up(seconds):
            if self.records[venue].missed:  # its recovery is stuck; a new Logon starts it again
                self._cut(venue)
        for record in self.records.values():
            record.clear()

    def _tidy(self, session: SessionState) -> None:
        venue = session["venue"]
        record = self.records[venue]
        self.exchange.fault("cancel_order", self.firm, venue, text="the case is over")
        for kind in session["faults"]:
            self.exchange.call(
                "POST", ["sessions", venue, self.firm, "faults"], {"kind": kind, "count": 0}
            )
        if record.silenced:
            record.silenced = False
            with suppress(ControlError):  # it has given up, and disconnected
                self.exchange.fault("silence", self.firm, venue, seconds=0)
        if record.lost and session["next_in"] <= record.last_in:
            self.exchange.fault("set_sequence", self.firm, venue, next_in=record.last_in + 1)
            self._cut(venue)

    def _cut(self, venue: str) -> None:
        with suppress(ControlError):  # it is not logged on
            self.exchange.fault("disconnect", self.firm, venue)

    def _is_for_books(self, session: SessionState) -> bool:
        """Beside a port with no market data, the OMS's other sessions are there to give it that."""
        used = self.used.get(session["venue"])
        return bool(used and has_market_data(port_of(session)) > has_market_data(port_of(used)))

    def _note(self, passage: Passage) -> None:
        name = passage["session"]
        if (session := self._by_name.get(name)) and not self._is_for_books(session):
            self.used[session["venue"]] = session
            self.records[session["venue"]].note(passage)
        if passage["direction"] == "in":
            fields = dict(passage["fields"])
            if fields.get("35") == "V":
                self._readers.setdefault(name, "")
            elif fields.get("35") == "0" and "112" in fields and name in self._readers:
                self._readers[name] = fields["112"]
