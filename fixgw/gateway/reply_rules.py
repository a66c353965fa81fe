"""The reply rules in force, and which of them takes a request."""

from fixgw.fix import phrases
from fixgw.fix.symbols import security
from fixgw.fix.wire import Fields
from fixgw.gateway import codes
from fixgw.gateway.port import Port
from fixgw.inputs.config import Config
from fixgw.inputs.reply_rules import REQUESTS, ReplyRule
from fixgw.market.answers import SetReplies
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Ticket

AUTO_FILL = ["accept", "fill"]
_SIDES = {word: (code,) for word, code in phrases.SIDES.items()} | {"sell": ("2", "5", "6")}


class ReplyRules:
    def __init__(self, exchange: Exchange, config: Config) -> None:
        self.exchange = exchange
        self.config = config
        self._read_from: SetReplies | None = None
        self._rules = config.reply

    def in_force(self) -> list[ReplyRule]:
        stored = self.exchange.blotter.answers.rules
        if stored is not self._read_from:  # after a restart, a reset, or a call
            self._read_from = stored
            self._rules = (
                [*map(ReplyRule.model_validate, stored.rules)] if stored else self.config.reply
            )
        return self._rules

    def set(self, rules: list[ReplyRule]) -> None:
        self._read_from, self._rules = SetReplies([as_written(rule) for rule in rules]), rules
        self.exchange.apply(self._read_from)

    def take(self, port: Port, fields: Fields, ticket: Ticket | None = None) -> list[str] | None:
        """The steps that answer a request, or None if it goes to the book."""
        rules = self.in_force()
        for index, rule in enumerate(rules):
            if _fits(rule, port, fields, ticket):
                if rule.times:
                    left = rule.model_copy(update={"times": rule.times - 1})
                    self.set([*rules[:index], *[left] * bool(left.times), *rules[index + 1 :]])
                return rule.then
        return AUTO_FILL if self.config.auto_fill and fields["35"] == "D" else None


def as_written(rule: ReplyRule) -> dict[str, object]:
    return rule.model_dump(mode="json", exclude_none=True)


def _fits(rule: ReplyRule, port: Port, fields: Fields, ticket: Ticket | None) -> bool:
    """A cancel or a replace fits by the order that it names, as that order stands."""
    if rule.on != REQUESTS[fields["35"]]:
        return False
    if ticket:
        symbol, side = ticket.request.symbol, codes.SIDE_CODES[ticket.side]
        shares, account = str(ticket.quantity), ticket.origin.account
    else:
        symbol = security(fields.get("55", "")[:64], fields.get("65", "")[:64])
        side, account = fields.get("54", ""), fields.get("1")
        shares = fields.get("38", "").partition(".")[0].lstrip("0")
    return (
        rule.symbol in (None, symbol)
        and rule.firm in (None, port.config.firm)
        and rule.venue in (None, port.config.venue)
        and rule.account in (None, account)
        and (rule.side is None or side in _SIDES[rule.side])
        and (rule.quantity is None or str(rule.quantity) == shares)
    )
