"""Cboe's mass cancel, a 35=F with MassCancelInst(7700), and the lockouts that it can leave."""

import re
import time
from collections import Counter, deque
from functools import partial
from itertools import product
from typing import NamedTuple

from engine import Pull, ReasonCode
from fixgw.fix import wire
from fixgw.fix.wire import Fields
from fixgw.gateway.cboe_requests import risk_group
from fixgw.gateway.orders import RejectError, mpid_of, named_security
from fixgw.gateway.port import Port
from fixgw.gateway.reports import Reporter
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Ticket
from fixgw.store import lockouts
from fixgw.store.journal import Journal
from fixgw.store.lockouts import Lockout

MOST_GROUPS = 10
MOST_ALIKE = 20  # purges in any one second, on one port
_INSTRUCTION = re.compile("([AF])([MSB]?)([NL]?)")
_ON_BEHALF_OF = re.compile("(?:^|\x01)128=([^\x01]*)")


class Scope(NamedTuple):
    """Of a firm's orders on a venue. What is empty does not narrow it."""

    mpid: str
    symbol: str
    groups: frozenset[str]

    def holds(self, mpid: str, symbol: str, group: str) -> bool:
        in_group = not self.groups or group in self.groups
        return self.mpid in ("", mpid) and self.symbol in ("", symbol) and in_group


Likeness = tuple[str, Scope, bool]  # of identical purges: the port, the orders, and the lockout


class Purges:
    def __init__(self, exchange: Exchange, reporter: Reporter, journal: Journal | None) -> None:
        self.exchange = exchange
        self.reporter = reporter
        self.lockouts = lockouts.stored(journal.database) if journal else set()
        self._journal = journal
        self._lately: deque[tuple[float, Likeness]] = deque()  # those of the last second
        self._counts: Counter[Likeness] = Counter()

    def request(self, port: Port, fields: Fields, message: str) -> None:
        try:
            scope, style, locks = _read(port, fields, message)
            self._count((port.name, scope, locks))
        except RejectError as error:
            self.reporter.purge_rejected(port, fields, error.why)
            return
        if not port.dialect.own_tags:
            style = "M"  # the acknowledgment is made of Cboe's own tags
        who = port.config.venue, port.config.firm
        order_ids = [
            ticket.order_id
            for ticket in self.exchange.blotter.by_id.values()
            if (ticket.request.venue, ticket.request.firm) == who and scope.holds(*_marks(ticket))
        ]
        if locks:
            groups = scope.groups or [""]
            self._lock({Lockout(*who, scope.mpid, scope.symbol, each) for each in groups})
        self.reporter.purged_quietly = frozenset(order_ids if style == "S" else ())
        try:
            self.exchange.apply(Pull(order_ids, ReasonCode.USER, "cancelled by a purge"))
        finally:
            self.reporter.purged_quietly = frozenset()
        if style != "M":
            self.reporter.purged(port, fields, len(order_ids))

    def lockout(self, port: Port, fields: Fields, replaced: Ticket | None = None) -> str | None:
        """Text(58) for an order or a replace that is locked out. A new order can lift that."""
        if not self.lockouts:
            return None
        if replaced:
            (mpid, symbol, group), resets = _marks(replaced), ""
        else:
            mpid, group = mpid_of(fields, port.config.firm), fields.get("7699", "").lstrip("0")
            symbol = named_security(fields["55"], fields.get("65", ""))
            resets = fields.get("7692", "")
        who = port.config.venue, port.config.firm, mpid
        found = self.lockouts & {
            Lockout(*who, *each) for each in product((symbol, ""), (group, ""))
        }
        self._lift(lifted := {each for each in found if _reset_letter(each) in resets})
        if not (letter := min(map(_reset_letter, found - lifted), default="")):
            return None
        reason = "s" if letter == "S" else "f"
        return f"{reason}: locked out by a purge, until an order has RiskReset(7692)={letter}"

    def reset(self) -> None:
        self._lift(set(self.lockouts))
        self._lately.clear()
        self._counts.clear()

    def _lock(self, new: set[Lockout]) -> None:
        self.lockouts |= new
        if journal := self._journal:
            journal.with_next_write(partial(lockouts.add, journal.database, new))

    def _lift(self, lifted: set[Lockout]) -> None:
        self.lockouts -= lifted
        if lifted and (journal := self._journal):
            journal.with_next_write(partial(lockouts.remove, journal.database, lifted))

    def _count(self, purge: Likeness) -> None:
        now, counts = time.monotonic(), self._counts
        while self._lately and now - self._lately[0][0] >= 1:
            _, old = self._lately.popleft()
            counts[old] -= 1
            if not counts[old]:
                del counts[old]
        if counts[purge] >= MOST_ALIKE:
            raise RejectError("7700", f"came over {MOST_ALIKE} times in a second", ReasonCode.RATE)
        self._lately.append((now, purge))
        counts[purge] += 1


def _reset_letter(lockout: Lockout) -> str:
    """In RiskReset(7692)."""
    return "S" if lockout.symbol else "C" if lockout.group else "F"


def _read(port: Port, fields: Fields, message: str) -> tuple[Scope, str, bool]:
    """Which orders, how to answer, and whether to lock out."""
    if not port.rules.purges or port.config.role != "orders":
        raise RejectError("7700", 'is not supported: a purge needs profile = "cboe"; use 35=q')
    match = _INSTRUCTION.fullmatch(fields["7700"])
    if not match or (match[3] and not match[2]):
        raise RejectError("7700", "must be A or F; then M, S or B; then N or L")
    by_mpid, style, locks = match[1] == "F", match[2] or "M", match[3] == "L"
    if locks and not by_mpid:
        raise RejectError("7700", "locks out only with F as its first letter")
    needed = {"60": True, "115": by_mpid, "7695": style != "M", "55": "65" in fields}
    for tag, is_needed in needed.items():
        if is_needed and tag not in fields:
            raise RejectError(tag, "is missing from this purge")
    if "25017" in fields:
        raise RejectError("25017", "is not supported: there are no matching units")
    groups = [risk_group(value) for tag, value in wire.split(message) if tag == "7699"]
    if "7698" in fields and wire.number_in(fields, "7698") != len(groups):
        raise RejectError("7698", f"is {fields['7698'][:20]}, but {len(groups)} groups follow")
    if len(groups) > MOST_GROUPS or (groups and "55" in fields):
        raise RejectError("7699", f"names up to {MOST_GROUPS} groups, and never with a symbol")
    symbol = named_security(fields["55"], fields.get("65", "")) if "55" in fields else ""
    return Scope(fields["115"] if by_mpid else "", symbol, frozenset(groups)), style, locks


def _marks(ticket: Ticket) -> tuple[str, str, str]:
    """Its MPID, symbol and risk group."""
    order, own = ticket.request, ticket.origin.kept or {}
    on_behalf_of = _ON_BEHALF_OF.search(ticket.origin.route)
    mpid = mpid_of(own, on_behalf_of[1] if on_behalf_of else order.firm)
    return mpid, order.symbol, own.get("7699", "")
