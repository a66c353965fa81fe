"""Who plays a scenario's firm: the built-in FIX client here, or the OMS under test."""

from contextlib import suppress
from typing import NamedTuple, Protocol

from fixgw.client import FixClient, Message, RunningExchange, UnexpectedError
from fixgw.errors import InputError
from fixgw.scenarios.steps import Await


class Outgoing(NamedTuple):
    venue: str
    msg_type: str
    tags: dict[int, str]
    # For each tag that the OMS must work out: the order's latest ClOrdID, and what of it.
    derived: dict[int, tuple[str, str]]


class Party(Protocol):
    firm: str  # its CompID

    def connect(self, venue: str) -> None: ...

    def send(self, messages: list[Outgoing]) -> str:
        """Several are a sweep. Returns the ClOrdID of the last, once the exchange has them."""

    def wait_for(self, awaited: Await, venue: str) -> None: ...

    def before_fault(self, venue: str, fault: dict[str, str]) -> None: ...

    def drain(self) -> dict[str, list[Message]]:
        """What the exchange has sent it since the last drain, by venue."""

    def hears(self, tag: int, venue: str) -> bool:
        """Whether its reports may carry a tag."""


class Simulated:
    def __init__(self, exchange: RunningExchange, firm: str, version: str) -> None:
        self.exchange = exchange
        self.firm = firm
        self.version = version
        self.clients: dict[str, FixClient] = {}
        self._away: set[str] = set()  # the venues that a fault has cut it off from

    def connect(self, venue: str) -> None:
        if venue in self._away:
            self.clients[venue].log_on(reset=False)
            self._away.remove(venue)
        self.client(venue)

    def client(self, venue: str) -> FixClient:
        if venue not in self.clients:
            self.clients[venue] = self.exchange.connect(self.firm, venue, self.version)
        return self.clients[venue]

    def send(self, messages: list[Outgoing]) -> str:
        for message in messages:
            client = self.client(message.venue)
            cl_ord_id = client.request(message.msg_type, message.tags)
            client.sync()
        return cl_ord_id

    def subscribe(self, venue: str, symbol: str) -> None:
        types = [(267, 3), (269, 0), (269, 1), (269, 2)]
        request = [(262, symbol), (263, 1), (264, 0), (265, 1), *types, (146, 1), (55, symbol)]
        self.client(venue).send("V", request)

    def wait_for(self, awaited: Await, venue: str) -> None:
        raise InputError(f"only the OMS in `fixgw certify` can be awaited, not {awaited.firm}")

    def before_fault(self, venue: str, fault: dict[str, str]) -> None:
        client = self.client(venue)
        with suppress(ValueError):  # the exchange will name a bad value
            client.timeout += min(abs(float(fault.get("seconds", 0))), 3600)
        if fault["kind"] in ("disconnect", "logout"):
            self._away.add(venue)

    def drain(self) -> dict[str, list[Message]]:
        for venue in self._away:
            if self.clients[venue].logged_on:
                with suppress(UnexpectedError):
                    self.clients[venue].sync()
                self.clients[venue].close()
        return {
            venue: each.drain() for venue, each in self.clients.items() if venue not in self._away
        }

    def hears(self, tag: int, venue: str) -> bool:
        return True
