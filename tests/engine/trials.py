"""The trials that a flow is put to. A failure names its seed and step."""

from contextlib import contextmanager
from dataclasses import fields, replace

from engine import (
    Accepted,
    Cancelled,
    Engine,
    Explanation,
    NewOrder,
    Quote,
    ReasonCode,
    Rejected,
    SetBands,
    Side,
    Traded,
    snapshot,
)
from tests.engine.audit_at_rest import quotes_in
from tests.engine.auditor import Auditor
from tests.engine.flows import TEN_DOLLARS
from tests.engine.invariants import Invariant, require
from tests.engine.reference import Reference

PRICE_FIELDS = (
    "limit",
    "ranked",
    "displayed",
    "price",
    "bid",
    "ask",
    "stop",
    "elected_at",
    "lower",
    "upper",
)


@contextmanager
def noting(flow, step, command):
    try:
        yield
    except Exception as error:
        error.add_note(f"{flow.name}, step {step}: {command}")
        raise


def play(flow, engine):
    for step, command in enumerate(flow.commands(engine)):
        with noting(flow, step, command):
            events = engine.apply(command)
        yield command, events, noting(flow, step, command)


def audit(flow):
    """Returns a count of the rare states that the flow reached."""
    engine, auditor = Engine(flow.settings), Auditor(flow.settings)
    for command, events, noted in play(flow, engine):
        with noted:
            auditor.check(command, events, engine)
    return auditor.seen


def repeat(flow):
    """The twin's books are never looked at and it is spared what is refused: neither may count."""
    engine, twin = Engine(flow.settings), Engine(flow.settings)
    for command, events, noted in play(flow, engine):
        if not any(isinstance(event, Rejected) for event in events):
            with noted:
                again = twin.apply(command)
                require(again == events, Invariant.DETERMINISM, events, again)


def restore(flow):
    """One twin is made anew from its own snapshot at each step, the other now and then."""
    engine, twins = Engine(flow.settings), {1: Engine(flow.settings), 37: Engine(flow.settings)}
    for step, (command, events, noted) in enumerate(play(flow, engine)):
        with noted:
            for period, twin in twins.items():
                again = twin.apply(command)
                require(repr(again) == repr(events), Invariant.RESTORED, events, again)
                if step % period == 0:
                    twins[period] = Engine(flow.settings)
                    snapshot.restore(twins[period], snapshot.take(twin))


def mirror(flow):
    """For flows near $10: ticks are even there, and the lopsided collar is out of reach.

    The circuit breaker has no mirror, so the flow must leave it off.
    """
    engine, twin = Engine(flow.settings), Engine(flow.settings)
    for command, events, noted in play(flow, engine):
        with noted:
            expected = [reflected(event) for event in wordless(events)]
            actual = wordless(twin.apply(reflected(command)))
            require(actual == expected, Invariant.MIRROR, expected, actual)


def compare(flow):
    engine, reference = Engine(flow.settings), Reference(flow.settings)
    homes = {}

    def by_book(events):
        """The rules do not say in which order separate books re-price. Cancels come first."""
        return sorted(events, key=lambda e: () if ended(e) else home(subject(e)))

    def home(order_id):
        return homes.get(order_id, ())[flow.settings.linked :]

    for command, events, noted in play(flow, engine):
        with noted:
            expected = reference.apply(command)
            if isinstance(command, NewOrder) and isinstance(expected[0], Accepted):
                homes[expected[0].order_id] = command.venue, command.symbol
            assert by_book(wordless(events)) == by_book(expected), f"{events} is not {expected}"
            for key in set(homes.values()):
                view, expected_view = engine.book(*key), reference.book(*key)
                assert view == expected_view, f"{view} is not {expected_view}"
                assert quotes_in(view) == quotes_in(expected_view)


def ended(event):
    return isinstance(event, Cancelled) and event.why.reason in (
        ReasonCode.EXPIRED,
        ReasonCode.ADMIN,
    )


def subject(event):
    if isinstance(event, Traded):
        return event.incoming_id or event.resting_id
    return getattr(event, "order_id", None)


def wordless(events):
    return [replace(e, why=Explanation(e.why.reason)) if hasattr(e, "why") else e for e in events]


def reflected(record, pivot=TEN_DOLLARS):
    """A command or an event, buy for sell. A price of zero or under is as bad on either side."""
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    for name in PRICE_FIELDS:
        if (values.get(name) or 0) > 0:
            values[name] = 2 * pivot - values[name]
    if values.get("side"):
        values["side"] = Side.SELL if values["side"] is Side.BUY else Side.BUY
    if isinstance(record, Quote):
        values["bid"], values["ask"] = values["ask"], values["bid"]
        values["bid_size"], values["ask_size"] = values["ask_size"], values["bid_size"]
    if isinstance(record, SetBands):
        values["lower"], values["upper"] = values["upper"], values["lower"]
    if isinstance(record, NewOrder):
        values["peg_offset"] *= -1
    return type(record)(**values)
