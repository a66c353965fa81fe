"""The exchange file."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import product
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)

from engine import Fees, Phase, Rulebook, Settings, Venue, parse_price
from engine.settings import DEFAULT_FEES
from fixgw.errors import InputError, quoted
from fixgw.fix.addressing import COMP_IDS
from fixgw.fix.layouts import VERSIONS, Version, begin_string
from fixgw.fix.symbols import security
from fixgw.inputs import profiles
from fixgw.inputs.models import (
    CompId,
    Count,
    Lower,
    Model,
    Name,
    RoundLot,
    Security,
    Symbol,
    Upper,
    explain,
)
from fixgw.inputs.quickfix_settings import ClientSession
from fixgw.inputs.reply_rules import ReplyRule
from fixgw.inputs.tomlfile import read_toml
from fixgw.replies import DEFAULT_VENUE

DEFAULT_FIRMS = ("BROKER1", "BROKER2", "BROKER3", "BROKER4")
MOST_SESSIONS = 50_000

_ON_COMMAND_LINE = "it is no key of this file: give `fixgw serve` {}"
# What QuickFIX and people call things, in small letters and with no _ or -.
_OTHER_NAMES = {
    "sendercompid": "the client's SenderCompID is `firm`, under [[session]]",
    "targetcompid": "the client's TargetCompID is `comp_id`, beside `venue`, under [[session]]",
    "beginstring": "the FIX version is `version`, under [[session]]",
    "defaultapplverid": 'write version = "FIX.5.0SP2", under [[session]]',
    "sendersubid": "the client's SenderSubID is `sub_id`, under [[session]]",
    "heartbtint": "leave it out: the client's Logon sets the interval",
    "port": _ON_COMMAND_LINE.format("--port"),
    "socketacceptport": _ON_COMMAND_LINE.format("--port"),
    "socketconnectport": _ON_COMMAND_LINE.format("--port"),
    "host": _ON_COMMAND_LINE.format("--host"),
}
_MOVE_UP = "it is a key of the whole exchange: move it above the first [table] or [[table]]"

DayEnds = Annotated[Literal["post_close", "regular"], Lower]
Profile = Annotated[Literal["cboe"], Lower]


def _fee(value: object) -> int:
    return parse_price(f"{value:f}" if isinstance(value, Decimal) else str(value))


def _is_count(value: object) -> bool:
    if isinstance(value, str):
        return value.strip().removeprefix("+")[:1].isdecimal()
    return type(value) in (int, Decimal)


def _dotted_keys(table: dict[str, object]) -> Iterator[tuple[str, object]]:
    """TOML reads `BRK.B = 10` as a table BRK that holds B."""
    for key, value in table.items():
        if isinstance(value, dict) and value:
            yield from ((f"{key}.{rest}", each) for rest, each in _dotted_keys(value))
        else:
            yield key, value


class _Table(Model):
    """TOML gives a key to the last heading above it, which is easy to overlook."""

    @classmethod
    def advice_on(cls, key: str) -> str | None:
        homes: dict[str, type[Model]] = {
            "[[session]]": SessionConfig,
            "[limits]": Limits,
            "[[reply]]": ReplyRule,
            "a venue's fees, such as [fees.EDGA]": FeeConfig,
        }
        if under := [heading for heading, model in homes.items() if key in model.model_fields]:
            return f"it belongs under {under[0]}"
        return _OTHER_NAMES.get(key.replace("_", "").replace("-", ""))


class FeeConfig(_Table):
    remove: Annotated[int, BeforeValidator(_fee)]
    rebate: Annotated[int, BeforeValidator(_fee)]


class SessionConfig(_Table):
    firm: Name
    venue: Annotated[Venue, Upper]
    comp_id: Name = ""
    version: Annotated[Version, Upper] = "FIX.4.2"
    role: Annotated[Literal["orders", "drop_copy"], Lower] = "orders"
    copies: list[Name] = Field(default_factory=list)
    fills_only: bool = False
    password: SecretStr | None = Field(default=None, min_length=1)
    reset_on_logon: bool = False
    cancel_on_disconnect: bool = False
    standard_tags_only: bool = False
    strict_tags: bool = False
    max_cl_ord_id: int = Field(default=64, ge=1, le=64)
    profile: Profile | None = None
    sub_id: Name | None = None
    routable: bool = False
    max_order_size: Count | None = Field(default=None, ge=1, le=999_999)
    day_ends: DayEnds | None = None
    peg_restatements: bool = True
    working_prices: bool = True
    trade_breaks: bool = True

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.role == "drop_copy" and not self.copies:
            raise ValueError('a drop copy needs the firms that it copies: copies = ["ACME"]')
        if self.role != "drop_copy" and (self.copies or self.fills_only):
            raise ValueError('copies and fills_only need role = "drop_copy"')
        self.comp_id = self.comp_id or COMP_IDS[self.venue]
        if self.profile and self.version != profiles.VERSION:
            raise ValueError(f'profile = "{self.profile}" needs version = "{profiles.VERSION}"')
        if self.profile:
            self._take_defaults()
        return self

    def adopt(self, profile: Profile | None) -> Self:
        """The whole exchange's profile is for its FIX.4.2 order sessions."""
        if profile and (self.version, self.role) == (profiles.VERSION, "orders"):
            self.profile = profile
            self._take_defaults()
        return self

    def _take_defaults(self) -> None:
        for key in profiles.CBOE.keys() - self.model_fields_set:
            setattr(self, key, dict(profiles.CBOE)[key])

    @property
    def begin_string(self) -> str:
        return begin_string(self.version)

    @property
    def name(self) -> str:
        """The session as the client's QuickFIX names it."""
        return f"{self.begin_string}:{self.firm}->{self.comp_id}"


class OfferedSession(SessionConfig):
    """One that a Logon or a client's own settings ask for."""

    firm: CompId
    comp_id: CompId = ""


class Limits(_Table):
    """docs/access-and-limits.md says what each one bounds, and what happens past it."""

    message_bytes: int = Field(default=65_536, ge=1024, le=10**7)
    logon_seconds: float = Field(default=10, gt=0, le=3600)
    connections: int = Field(default=1000, ge=1, le=10**5)
    sessions: Count = Field(default=1000, ge=1, le=10**5)
    open_orders: int = Field(default=1_000_000, ge=1, le=10**9)
    symbols: int = Field(default=20_000, ge=1, le=10**9)
    backlog_bytes: int = Field(default=64_000_000, ge=65_536, le=10**12)
    request_bytes: int = Field(default=65_536, ge=1024, le=10**7)
    orders_per_second: int | None = Field(default=None, ge=1, le=10**9)


class Config(_Table):
    rulebook: Annotated[Rulebook, Lower] = Rulebook.AMENDED
    day_ends: DayEnds = "post_close"
    linked: bool = False
    any_firm: bool = False
    standard_tags_only: bool = False
    profile: Profile | None = None
    sweep_window: float = Field(default=0.5, ge=0, le=60)
    house_firm: Name | None = None
    living_house: bool = False
    clock: Annotated[Literal["pinned", "wall", "feed"], Lower] = "pinned"
    schedule: bool = False
    keep_days: Count | None = Field(default=None, ge=1, le=36_500)
    symbols: list[Symbol] | None = None
    round_lots: dict[Security, RoundLot] = Field(default_factory=dict)
    fees: dict[Annotated[Venue, Upper], FeeConfig] = Field(default_factory=dict)
    limits: Limits = Field(default_factory=Limits)
    auto_fill: bool = False
    reply: list[ReplyRule] = Field(default_factory=list)
    session: list[SessionConfig] = Field(default_factory=list)
    _names_edgx: bool = False

    @field_validator("session", "reply", "limits", "fees", "round_lots", mode="before")
    @classmethod
    def _none_of_our_keys(cls, value: object, info: ValidationInfo) -> object:
        tables: list[object] = value if isinstance(value, list) else [value]
        if info.field_name == "fees" and isinstance(value, dict):
            tables += value.values()
        models: dict[object, type[Model]] = {"session": SessionConfig, "reply": ReplyRule}
        own = models[info.field_name].model_fields if info.field_name in models else {}
        ours = cls.model_fields.keys() - own.keys()
        for table in tables:
            for key, item in table.items() if isinstance(table, dict) else ():
                # [limits] has a number of `symbols`, and CLOCK could be a symbol with a round lot.
                is_count = _is_count(item) and "_" not in key
                if key.lower() in ours and not is_count:
                    raise ValueError(f"unknown key {quoted(key)} ({_MOVE_UP})")
        return value

    @field_validator("round_lots", mode="before")
    @classmethod
    def _one_lot_each(cls, lots: object) -> object:
        if not isinstance(lots, dict):
            return lots
        by_security: dict[str, object] = {}
        for symbol, shares in _dotted_keys(lots):
            name = security(symbol[:64])  # a longer one is refused next
            if by_security.setdefault(name, shares) != shares:
                raise ValueError(f"{name} stands twice, with different lots")
        return dict(_dotted_keys(lots))

    @field_validator("session", "reply", mode="before")
    @classmethod
    def _many(cls, tables: object, info: ValidationInfo) -> object:
        if isinstance(tables, dict):
            raise ValueError(f"is a list: write [[{info.field_name}]], with two brackets")
        if (
            isinstance(tables, list)
            and len(tables) > MOST_SESSIONS
            and info.field_name == "session"
        ):
            raise ValueError(f"there are {len(tables):,}, past the limit of {MOST_SESSIONS:,}")
        return tables

    @field_validator("session")
    @classmethod
    def _distinct(cls, sessions: list[SessionConfig]) -> list[SessionConfig]:
        names: set[str] = set()
        for session in sessions:
            if session.name in names:
                raise ValueError(f"{session.name} stands twice")
            names.add(session.name)
        return sessions

    @property
    def venues(self) -> list[Venue]:
        """Those that a client can reach."""
        reached = [session.venue for session in self.session] + [*Venue] * self.any_firm
        return list(dict.fromkeys(reached))

    @property
    def unasked_venue(self) -> Venue | None:
        """The first release had no EDGX, so a file that does not ask for it may not know of it."""
        return None if self._names_edgx or self.any_firm else Venue.EDGX

    def session_for(self, client: ClientSession) -> SessionConfig:
        """The other end of a session that the file does not list. Raises ValidationError."""
        ours = {comp_id: venue for venue, comp_id in COMP_IDS.items()}
        named = {each.comp_id: each.venue for each in reversed(self.session)}
        venues = {venue: venue for venue in COMP_IDS} | named | ours
        return OfferedSession.model_validate(
            client._asdict()
            | {
                "venue": venues.get(client.comp_id, DEFAULT_VENUE),
                # A client that was made for another venue knows none of our own tags.
                "standard_tags_only": self.standard_tags_only or client.comp_id not in ours,
            }
        ).adopt(self.profile)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.schedule and self.clock != "wall":
            raise ValueError('schedule follows the time of day, so it needs clock = "wall"')
        if self.living_house:
            self.enliven()
        return self

    def enliven(self) -> None:
        self.living_house, self.house_firm = True, self.house_firm or "HOUSE"

    def settings(self) -> Settings:
        fees = {venue: Fees(fee.remove, fee.rebate) for venue, fee in self.fees.items()}
        return Settings(
            rulebook=self.rulebook,
            day_ends=Phase(self.day_ends),
            linked=self.linked,
            symbols=None if self.symbols is None else frozenset(map(security, self.symbols)),
            fees=DEFAULT_FEES | fees,
            round_lots=self.round_lots,
        )


def load_config(
    path: Path | None,
    firms: Iterable[str] = (),
    clients: Iterable[ClientSession] = (),
    *,
    standard_tags: bool = False,
    profile: str | None = None,
) -> Config:
    """Read an exchange file, if any, and add the sessions of `clients` and of `firms`."""
    try:
        config = Config.model_validate(read_toml(path) if path else {})
    except ValidationError as error:
        raise InputError(f"{path}: {explain(error)}") from None
    config.standard_tags_only |= standard_tags
    if profile is not None:
        if profile.lower() != "cboe":
            raise InputError(f"--profile {profile}: the only profile is cboe")
        config.profile = "cboe"
    return with_sessions(config, firms, clients)


def with_sessions(
    config: Config, firms: Iterable[str], clients: Iterable[ClientSession] = ()
) -> Config:
    firms = [*(() if config.session else DEFAULT_FIRMS), *firms]
    offered = [*map(config.session_for, clients)]
    config._names_edgx = any(each.venue is Venue.EDGX for each in (*config.session, *offered))
    add_sessions(config, [*offered, *on_every_venue(firms)])
    for session in config.session:
        session.standard_tags_only |= config.standard_tags_only
        session.adopt(config.profile)
    return config


def on_every_venue(firms: Iterable[str]) -> list[SessionConfig]:
    try:
        return [
            SessionConfig.model_validate({"firm": firm, "venue": venue, "version": version})
            for firm, venue, version in product(firms, Venue, VERSIONS)
        ]
    except ValidationError as error:
        raise InputError(f"--{explain(error)}") from None


def add_sessions(config: Config, added: list[SessionConfig]) -> None:
    """One that is there already stays as it is."""
    sessions = {session.name: session for session in config.session}
    passwords = {each.firm: each.password for each in reversed(config.session) if each.password}
    for session in added:
        # A firm that has a password must not gain a way in without one.
        session.password = passwords.get(session.firm)
        sessions.setdefault(session.name, session)
    if len(sessions) > MOST_SESSIONS:
        raise InputError(
            f"{len(sessions):,} sessions are past the limit of {MOST_SESSIONS:,}. Those of "
            "--client count too, and each --firm or firm of a scenario makes twelve"
        )
    config.session = list(sessions.values())
