"""Who plays a scenario's firm: the built-in FIX client here, or the OMS under test."""

import time
from contextlib import suppress
from typing import NamedTuple, Protocol

from fixgw.client import FixClient, Message, RunningExchange, UnexpectedError
from fixgw.errors import InputError
from fixgw.inputs.profiles import port_of
from fixgw.replies import SessionState
from fixgw.scenarios.steps import Await

LOGON_TRIES = 10
LONG_SILENCE = 60  # seconds; from here on a silence is not waited out, but ended by a later step
MASS_CANCEL_COUNT = 533  # every mass cancel report has it, and no other message


class Outgoing(NamedTuple):
    venue: str
    msg_type: str
    tags: dict[int, str]
    # For each tag that the OMS must work out: the order's latest ClOrdID, and what of it.
    derived: dict[int, tuple[str, str]]
    ends_order: bool = False  # a replace down to the shares filled, for which a cancel will do


class Sent(NamedTuple):
    msg_type: str
    cl_ord_ids: list[str]  # several for a sweep's main ISO that was sent in parts


class Party(Protocol):
    firm: str  # its CompID

    def connect(self, venue: str) -> None: ...

    def send(self, messages: list[Outgoing]) -> Sent:
        """Several are a sweep. Returns what was sent for the last, once the exchange has it."""

    def explain_sweep(self, missed: list[str]) -> list[str]:
        """Why its sweep was a violation, given the audit's words for the quotes missed."""

    def wait_for(self, awaited: Await, venue: str) -> None: ...

    def before_fault(self, venue: str, fault: dict[str, str]) -> None: ...

    def drain(self) -> dict[str, list[Message]]:
        """What the exchange has sent it since the last drain, by venue."""

    def hears(self, tag: int, venue: str) -> bool:
        """Whether its reports may carry a tag."""


def is_sent_to(session: SessionState, tag: int) -> bool:
    """With `standard_tags_only` the venue's own tags are not, nor FIX.4.4's to FIX.4.2."""
    if tag in (9690, 9691) and not port_of(session).get("working_prices", True):
        return False
    if not session["standard_tags_only"]:
        return True
    return tag < 5000 and not (tag == MASS_CANCEL_COUNT and session["version"] == "FIX.4.2")


class Simulated:
    def __init__(self, exchange: RunningExchange, firm: str, version: str) -> None:
        self.exchange = exchange
        self.firm = firm
        self.version = version
        self.clients: dict[str, FixClient] = {}
        self._away: set[str] = set()  # the venues that a fault has cut it off from
        self._silent: set[str] = set()  # those from which it can hear nothing for now

    def connect(self, venue: str) -> None:
        client = self.client(venue)
        if venue in self._away:
            for _ in range(LOGON_TRIES):
                with suppress(UnexpectedError):  # a fault may refuse it
                    if not client.logged_on:
                        client.log_on(reset=False)
            if not client.logged_on:
                raise UnexpectedError(self.exchange.last_refusal() or "no Logon")
            self._away.remove(venue)

    def client(self, venue: str) -> FixClient:
        if venue not in self.clients:
            self.clients[venue] = self.exchange.connect(self.firm, venue, self.version)
        return self.clients[venue]

    def send(self, messages: list[Outgoing]) -> Sent:
        for message in messages:
            client = self.client(message.venue)
            cl_ord_id = client.request(message.msg_type, message.tags)
            if message.venue in self._silent:
                self._await_arrival(client)
            else:
                client.sync()
        return Sent(message.msg_type, [cl_ord_id])

    def explain_sweep(self, missed: list[str]) -> list[str]:
        return missed

    def subscribe(self, venue: str, symbol: str) -> None:
        types = [(267, 3), (269, 0), (269, 1), (269, 2)]
        request = [(262, symbol), (263, 1), (264, 0), (265, 1), *types, (146, 1), (55, symbol)]
        self.client(venue).send("V", request)

    def wait_for(self, awaited: Await, venue: str) -> None:
        raise InputError(f"only the OMS in `fixgw certify` can be awaited, not {awaited.firm}")

    def before_fault(self, venue: str, fault: dict[str, str]) -> None:
        client = self.client(venue)
        with suppress(ValueError):  # the exchange will name a bad value
            seconds = abs(float(fault.get("seconds", 0)))
            if fault["kind"] == "silence":
                self._silent.discard(venue)
            if seconds >= LONG_SILENCE:
                self._silent.add(venue)
            elif seconds > 0:
                client.timeout += seconds
        if fault["kind"] in ("disconnect", "logout"):
            self._away.add(venue)
            self._silent.discard(venue)

    def drain(self) -> dict[str, list[Message]]:
        for venue in self._away:
            if self.clients[venue].logged_on:
                with suppress(UnexpectedError):
                    self.clients[venue].sync()
                self.clients[venue].close()
        for client in self.clients.values():
            client.transcript.clear()  # the reports are written from the exchange's own
        deaf = self._away | self._silent
        return {venue: each.drain() for venue, each in self.clients.items() if venue not in deaf}

    def hears(self, tag: int, venue: str) -> bool:
        return True

    def _await_arrival(self, client: FixClient) -> None:
        """With no answer to wait for, look at the exchange's count of its messages."""
        name, deadline = (
            f"{client.begin_string}:{self.firm}->{client.comp_id}",
            time.monotonic() + 5,
        )
        while time.monotonic() < deadline and not any(
            each["name"] == name and each["next_in"] >= client.next_out
            for each in self.exchange.sessions()
        ):
            time.sleep(0.005)
