"""Cboe's mass cancel, a 35=F with MassCancelInst(7700), and the lockouts that it can leave."""

import re
import time
from collections import Counter, defaultdict
from typing import NamedTuple

from engine import Pull, ReasonCode
from fixgw.fix import wire
from fixgw.fix.wire import Fields
from fixgw.gateway.orders import RejectError, mpid_of, named_security
from fixgw.gateway.port import Port
from fixgw.gateway.reports import Reporter
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Ticket

MOST_GROUPS = 10
MOST_ALIKE = 20  # purges in a second, on one port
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

    @property
    def reset_letter(self) -> str:
        """In RiskReset(7692)."""
        return "S" if self.symbol else "C" if self.groups else "F"


class Purges:
    def __init__(self, exchange: Exchange, reporter: Reporter) -> None:
        self.exchange = exchange
        self.reporter = reporter
        self.lockouts: defaultdict[tuple[str, str], set[Scope]] = defaultdict(set)  # venue, firm
        self._lately: Counter[tuple[str, Scope]] = Counter()
        self._since = 0.0

    def request(self, port: Port, fields: Fields, message: str) -> None:
        try:
            scope, style, locks = _read(port, fields, message)
            self._count(port, scope)
        except RejectError as error:
            self.reporter.purge_rejected(port, fields, error.why)
            return
        who = port.config.venue, port.config.firm
        order_ids = [
            ticket.order_id
            for ticket in self.exchange.blotter.by_id.values()
            if (ticket.request.venue, ticket.request.firm) == who and scope.holds(*_marks(ticket))
        ]
        if locks:
            self.lockouts[who].add(scope)
        self.reporter.purged_quietly = frozenset(order_ids if style == "S" else ())
        try:
            self.exchange.apply(Pull(order_ids, ReasonCode.USER, "cancelled by a purge"))
        finally:
            self.reporter.purged_quietly = frozenset()
        if style != "M":
            self.reporter.purged(port, fields, len(order_ids))

    def lockout(self, port: Port, fields: Fields, replaced: Ticket | None = None) -> str | None:
        """Text(58) for an order or a replace that is locked out. A new order can lift that."""
        scopes = self.lockouts.get((port.config.venue, port.config.firm), set())
        if not scopes:
            return None
        if replaced:
            marks, lifted = _marks(replaced), ""
        else:
            symbol = named_security(fields["55"], fields.get("65", ""))
            marks = mpid_of(fields, port.config.firm), symbol, fields.get("7699", "")
            lifted = fields.get("7692", "")
        scopes -= {each for each in scopes if each.holds(*marks) and each.reset_letter in lifted}
        if not (letters := sorted(each.reset_letter for each in scopes if each.holds(*marks))):
            return None
        reason = "s" if letters[0] == "S" else "f"
        return f"{reason}: locked out by a purge, until an order has RiskReset(7692)={letters[0]}"

    def _count(self, port: Port, scope: Scope) -> None:
        if (now := time.monotonic()) - self._since >= 1:
            self._since = now
            self._lately.clear()
        self._lately[port.name, scope] += 1
        if self._lately[port.name, scope] > MOST_ALIKE:
            raise RejectError("7700", f"came over {MOST_ALIKE} times in a second", ReasonCode.RATE)

    def reset(self) -> None:
        self.lockouts.clear()
        self._lately.clear()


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
    for tag in ["60", *["115"] * by_mpid, *["7695"] * (style != "M")]:
        if tag not in fields:
            raise RejectError(tag, "is missing from this purge")
    if "25017" in fields:
        raise RejectError("25017", "is not supported: there are no matching units")
    groups = frozenset(value for tag, value in wire.split(message) if tag == "7699")
    if len(groups) > MOST_GROUPS or (groups and "55" in fields):
        raise RejectError("7699", f"names up to {MOST_GROUPS} groups, and never with a symbol")
    symbol = named_security(fields["55"], fields.get("65", "")) if "55" in fields else ""
    return Scope(fields["115"] if by_mpid else "", symbol, groups), style, locks


def _marks(ticket: Ticket) -> tuple[str, str, str]:
    """Its MPID, symbol and risk group."""
    order, own = ticket.request, ticket.origin.kept or {}
    on_behalf_of = _ON_BEHALF_OF.search(ticket.origin.route)
    mpid = mpid_of(own, on_behalf_of[1] if on_behalf_of else order.firm)
    return mpid, order.symbol, own.get("7699", "")
