"""The session messages that the OMS owes, and how each is judged."""

from collections.abc import Callable

from fixgw.certify.observer import Observer
from fixgw.certify.prompts import Prompt
from fixgw.errors import InputError
from fixgw.fix import wire
from fixgw.fix.message import Expected, Message
from fixgw.fix.tags import label
from fixgw.scenarios.parties import Outgoing
from fixgw.scenarios.results import MismatchError
from fixgw.scenarios.steps import Await


class SessionChecks:
    """One `await` step, on one venue."""

    def __init__(self, observer: Observer, prompt: Prompt, venue: str) -> None:
        self.observer = observer
        self.prompt = prompt
        self.venue = venue
        self.record = observer.records[venue]

    def judge(self, awaited: Await) -> None:
        self.observer.transcript.read()
        kinds: dict[str, Callable[[], object]] = {
            "heartbeat": lambda: self._heartbeat(awaited.tags.get(112)),
            "resend_request": self._resend_request,
            "resend": self._resend,
            "logout": self._logout,
        }
        kinds[awaited.what]()

    def _heartbeat(self, test_id: str | None) -> None:
        if test_id:
            self._take({35: "0", 112: test_id}, f"a Heartbeat (35=0) with {label(112)}={test_id}")
            return
        if not (interval := self.record.interval):
            detail = f"{label(108)} was 0 on the Logon, expected more"
            raise MismatchError("heartbeats", "none", [detail])
        self.prompt([f"Send nothing for {interval} s: a Heartbeat is then due."], "wait", [])
        self.observer.wait(lambda: self.record.heartbeats, "a Heartbeat (35=0)", 2 * interval + 3)
        self.record.heartbeats -= 1

    def _resend_request(self) -> None:
        what = f"a ResendRequest (35=2), or a Logon with {label(789)}"
        self.observer.wait(
            lambda: self.record.missed is None or self._find({35: "2"}),
            what,
            why=lambda: (
                f"the gap was not noticed: {label(34)} {self.record.missed} never reached the OMS"
            ),
        )
        if (missed := self.record.missed) is None:
            return  # its Logon asked for what it missed, by 789 or by a reset
        request = self._take({35: "2"}, what)
        first, last = (int(v) if wire.is_number(v := request.get(t, "")) else -1 for t in (7, 16))
        if not 0 < first <= missed or (last and last < missed):
            asked = f"{label(7)} was {request.get(7)} and {label(16)} {request.get(16)}"
            detail = f"{asked}, expected them to cover {missed}"
            raise MismatchError(f"a ResendRequest from {missed}", repr(request), [detail])
        self.record.missed = None

    def _resend(self) -> None:
        record = self.record
        if record.lost is None:
            raise InputError("nothing is to be resent: no message of the OMS has been dropped")

        def why() -> str:
            if record.resend_asked:
                return f"the ResendRequest (35=2) for {label(34)} {record.lost} was ignored"
            return f"the OMS sent nothing after {label(34)} {record.lost}, so the gap never showed"

        resent = self.observer.wait(
            lambda: record.resent, "that message again, or a gap fill", why=why
        )
        expected: Expected = {43: "Y", 123: "Y"} if resent[35] == "4" else {43: "Y", 122: "*"}
        if differences := resent.differences(expected):
            raise MismatchError("a resent message, or a gap fill", repr(resent), differences)
        record.lost = record.resent = None

    def _logout(self) -> None:
        begun = self.record.logout_sent or self._find({35: "5"})
        if not begun and self.observer.logged_on(self.venue):
            words = [f"Log out of {self.venue}.", f"{label(35)}=5"]
            self.prompt(words, "logout", [Outgoing(self.venue, "5", {}, {})])
        self._take({35: "5"}, "a Logout (35=5)")

    def _find(self, tags: Expected) -> Message | None:
        return next((each for each in self.record.admin if not each.differences(tags)), None)

    def _take(self, tags: Expected, what: str) -> Message:
        message = self.observer.wait(lambda: self._find(tags), what)
        self.record.admin = [each for each in self.record.admin if each is not message]
        return message
