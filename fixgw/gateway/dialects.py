"""The few ways in which reports differ between sessions. The strings are pieces of a message."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from fixgw.fix.symbols import security
from fixgw.fix.wire import Fields
from fixgw.inputs.config import SessionConfig

FIRST_OWN_TAG = 5000

# A Symbol(55), any fields of the same security, and a suffix that FIX 5.0 does not list.
_UNLISTED_SUFFIX = re.compile(
    r"(?<![^\x01])55=([^\x01]*)(\x01(?:(?!55=)[^\x01]*\x01)*?)65=(?!(?:CD|WI)\x01)([^\x01]*)\x01"
)


@dataclass(frozen=True, slots=True)
class Dialect:
    execution: str  # what opens a report of something new
    status: str  # and an answer to a status request, given the order's status
    bust: str  # and a bust and a correction, given the ExecType of a fill
    correction: str
    part_fill: str  # ExecType(150)
    full_fill: str
    replaced: str  # OrdStatus(39) of a replaced order with no fills
    slid: str  # ExecRestatementReason(378)
    copied: str  # on a drop copy, given the firm
    liquidity: dict[str, str]  # on a fill that added (A), removed (R) or was routed (X)
    own_tags: bool = True  # the venue's own tags are sent
    working_prices: bool = True  # and 9690 and 9691 among them
    knows_fix_44: bool = True  # its client can take 35=r, tag 790, and Text(58) on a 35=f
    mass_report_id: str = ""  # on a 35=r, given its id
    book_time: str = ""  # on a 35=W, given the time
    any_suffix: bool = True  # its client can take any SymbolSfx(65)
    # Where the venue takes more codes of a tag than each stock dictionary has, the codes of those.
    stock_codes: dict[str, str] = field(default_factory=dict)

    def repeated(self, order: Fields, tags: Iterable[str]) -> Fields:
        """An engine validates only what it receives, so it may reject a field that it has sent."""
        given = ((tag, order[tag]) for tag in tags if tag in order)
        return {tag: value for tag, value in given if self.own_tags or self._is_stock(tag, value)}

    def _is_stock(self, tag: str, value: str) -> bool:
        if codes := self.stock_codes.get(tag):
            return set(value.split()) <= set(codes)
        return int(tag) < FIRST_OWN_TAG


FIX_42 = Dialect(
    execution="20=0\x01150=",
    status="20=3\x01150={}",
    bust="20=1\x01150={}",
    correction="20=2\x01150={}",
    part_fill="1",
    full_fill="2",
    replaced="5",
    slid="6",
    copied="109={}\x01",
    liquidity=dict.fromkeys("ARX", ""),
    stock_codes={"18": "0123456789ABCDEFGILMNOPRSTUVW", "59": "0123456"},
)
FIX_44 = Dialect(
    execution="150=",
    status="150=I",
    bust="150=H",
    correction="150=G",
    part_fill="F",
    full_fill="F",
    replaced="0",
    slid="3",
    copied="797=Y\x01453=1\x01448={}\x01447=D\x01452=1\x01",
    liquidity={"A": "851=1\x01", "R": "851=2\x01", "X": "851=3\x01"},
)
FIX_50 = replace(
    FIX_44,
    mass_report_id="1369={}\x01",
    book_time="779={}\x01",
    stock_codes={"40": "123456789ABCDEFGHIJKLMPQ", "54": "123456789ABCDEFG"},
)
_DIALECTS = {"FIX.4.2": FIX_42, "FIX.4.4": FIX_44, "FIX.5.0SP2": FIX_50}


def dialect_of(config: SessionConfig) -> Dialect:
    dialect = _DIALECTS[config.version]
    if config.standard_tags_only:
        return replace(
            dialect,
            slid="3",
            own_tags=False,
            working_prices=False,
            knows_fix_44=dialect is not FIX_42,
            any_suffix=dialect is not FIX_50,
        )
    liquidity = {code: f"9730={code}\x01{tags}" for code, tags in dialect.liquidity.items()}
    return replace(dialect, liquidity=liquidity, working_prices=config.working_prices)


def with_suffix_in_symbol(body: str) -> str:
    """`55=BRK|65=B` becomes `55=BRK.B`, since FIX 5.0 allows only CD and WI in SymbolSfx(65)."""
    if "\x0165=" not in body:
        return body
    return _UNLISTED_SUFFIX.sub(lambda m: f"55={security(m[1][:64], m[3][:64])}{m[2]}", body)
