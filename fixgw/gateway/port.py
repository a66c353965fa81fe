"""Where orders come from and reports go: a FIX session, or the control API's desk."""

from dataclasses import dataclass, field
from typing import Protocol

from fixgw.gateway.dialects import Dialect, dialect_of, with_suffix_in_symbol
from fixgw.gateway.profiles import ORDER_RULES, OrderRules
from fixgw.inputs.config import SessionConfig
from fixgw.session.faults import Faults


class Send(Protocol):
    def __call__(self, msg_type: str, body: str, route: str = "") -> None: ...


@dataclass(slots=True)
class Port:
    name: str  # the owner of its orders
    config: SessionConfig
    faults: Faults
    send: Send
    dialect: Dialect = field(init=False)
    rules: OrderRules = field(init=False)
    hears_all: bool = field(init=False)  # no report is ever kept from it

    def __post_init__(self) -> None:
        self.dialect = dialect_of(config := self.config)
        self.rules = ORDER_RULES[config.profile]
        self.hears_all = config.peg_restatements and config.trade_breaks and not self.rules.purges
        if not self.dialect.any_suffix:
            send = self.send
            self.send = lambda msg_type, body, route="": send(
                msg_type, with_suffix_in_symbol(body), route
            )
