"""Values of an exchange file that are allowed, but are hardly what was meant."""

import re
from collections.abc import Iterator

from engine import DOLLAR, format_price
from fixgw.errors import quoted
from fixgw.fix.symbols import is_suffix, security
from fixgw.inputs.config import Config
from fixgw.replies import DESK

# Rule 610(c) caps the fee at $0.003 a share. Testers go higher, to see a Post Only order stay out.
HIGHEST_FEE = DOLLAR // 20


def doubts(config: Config) -> list[str]:
    """Once all of its sessions are added."""
    return list(dict.fromkeys([*_copies(config), *_symbols(config), *_fees(config)]))


def last_dot(symbol: str) -> str:
    return f"{quoted(symbol)} is read with its last dot, as another symbol"


def _copies(config: Config) -> Iterator[str]:
    trading = {(each.firm, each.venue) for each in config.session if each.role == "orders"}
    for session in () if config.any_firm else config.session:
        for firm in session.copies:
            if (firm, session.venue) not in trading and firm not in (DESK, config.house_firm):
                yield (
                    f"{session.firm} copies {quoted(firm)}, which has no order session on "
                    f"{session.venue}; check the spelling and the venue"
                )
    firms = {firm for firm, _ in trading}
    for rule in () if config.any_firm else config.reply:
        if rule.firm and rule.firm not in firms:
            yield f"a reply rule is for the firm {quoted(rule.firm)}, which has no order session"


def _symbols(config: Config) -> Iterator[str]:
    named = {
        "symbols": config.symbols or [],
        "round_lots": list(config.round_lots),
        "reply": [rule.symbol for rule in config.reply if rule.symbol],
    }
    listed = set(map(security, config.symbols or ()))
    if config.symbols == []:
        yield "symbols = [] lets no symbol trade; leave the key out to allow any"
    for key, symbols in named.items():
        for symbol in symbols:
            if _is_several(symbol):
                yield (
                    f"{key}: {quoted(symbol)} is read as one symbol; give each its own quotes, "
                    'as in symbols = ["ABC", "XYZ"]'
                )
            elif symbol.endswith("."):
                yield f"{key}: {last_dot(symbol)}"
            elif listed and security(symbol) not in listed:
                yield f"{key}: {quoted(symbol)} is not among the file's symbols, so it cannot trade"


def _is_several(symbol: str) -> bool:
    """`BRK B` is one."""
    rest = symbol.partition(" ")[2]
    return bool(re.search("[,;|]", symbol) or (rest and not is_suffix(rest)))


def _fees(config: Config) -> Iterator[str]:
    for venue, fees in config.fees.items():
        for key, fee in ("remove", fees.remove), ("rebate", fees.rebate):
            if abs(fee) > HIGHEST_FEE:
                dollars = "-" * (fee < 0) + format_price(abs(fee)).removesuffix(".00")
                yield (
                    f"fees.{venue}: {key} = {dollars} is read as dollars a share; "
                    "30 mils, or 30 cents for 100 shares, is written 0.0030"
                )
