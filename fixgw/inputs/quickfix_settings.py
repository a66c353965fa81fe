"""A user's QuickFIX settings file, as the C++, Java, Go and .NET engines have it.

Only what names the initiator's sessions and their address is read. No other line is judged, or
ever shown: it may hold a password.
"""

import re
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError

from fixgw.errors import InputError, quoted
from fixgw.fix.fixt import APPL_VER_IDS, FIXT
from fixgw.fix.layouts import VERSIONS, begin_string
from fixgw.inputs.models import CompId
from fixgw.inputs.textfile import TextStream

MAX_CHARACTERS = 10_000_000

_COMP_ID = TypeAdapter(CompId)
_HEADING = re.compile(r"\[([^\]=]*+)\]")
_REMARK = re.compile(r"\s(#|;|//).*")
_VARIABLE = re.compile(r"\$\{[^}]*\}?|\{\{.{0,100}\}\}|%\w+%|^\$\w+$")
# DefaultApplVerID may also be a code, or a name without its dots.
_APPLICATION_VERSIONS = {
    other: version
    for version, code in APPL_VER_IDS.items()
    for other in (code, version.replace(".", ""))
}
# A certificate is enough for QuickFIX/Go, and for QuickFIX/n unless its switch is off.
_TLS_FILES = ("SocketCertificateFile", ""), ("SSLCertificate", "SSLEnable")

Section = dict[str, tuple[str, int]]  # each value and its line, by its key in lower case


class ClientSession(NamedTuple):
    version: str
    firm: str
    comp_id: str


@dataclass
class Clients:
    """What the files ask of the exchange."""

    sessions: list[ClientSession] = field(default_factory=list)
    ports: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # on what will not work as the files stand


class _NotSpokenError(InputError):
    pass


def read_clients(paths: Iterable[Path], host: str, *, ports: bool, tls: bool = False) -> Clients:
    """`host` and `tls` are the exchange's. With `ports` off, the files' own are not read."""
    clients, seen = Clients(), set[ClientSession]()
    for path in paths:
        initiators = [each for each in _sessions(path) if each.is_initiator()]
        if not initiators:
            raise InputError(f"{path}: its sessions are all acceptors; give the initiator's file")
        not_spoken = []
        for each in initiators:
            try:
                session = ClientSession(
                    each.version(), each.name("SenderCompID"), each.name("TargetCompID")
                )
            except _NotSpokenError as error:
                not_spoken.append(error)
                continue
            if session in seen:
                clients.notes.append(
                    f"{each.place}: an earlier session has the same CompIDs and version. "
                    "They are one session here, whatever their SubIDs, so run one at a time."
                )
            else:
                seen.add(session)
                clients.sessions.append(session)
            if ports and (port := each.port()) not in clients.ports:
                clients.ports.append(port)
            clients.notes += each.obstacles(host, tls)
        if len(not_spoken) == len(initiators):
            raise not_spoken[0]
        clients.notes += (f"{error}. That session is left out." for error in not_spoken)
    clients.notes = list(dict.fromkeys(clients.notes))
    return clients


class _Settings:
    """One [SESSION], with what it inherits."""

    def __init__(self, path: Path, line: int, values: Mapping[str, tuple[str, int]]) -> None:
        self.place = f"{path}, line {line}"
        self._path = path
        self._values = values

    def is_initiator(self) -> bool:
        if not self._given("ConnectionType"):  # QuickFIX/Go has no need of it
            return bool(self._given("SocketConnectPort") or not self._given("SocketAcceptPort"))
        kind = self._required("ConnectionType").lower()
        if kind not in ("initiator", "acceptor"):
            raise InputError(f"{self._about('ConnectionType')} should be initiator or acceptor")
        return kind == "initiator"

    def version(self) -> str:
        key = "BeginString"
        version = self._required(key).upper()
        if version == FIXT:
            key = "DefaultApplVerID"
            version = self._required(key).upper()
            version = _APPLICATION_VERSIONS.get(version, version)
        if version not in VERSIONS or begin_string(version) != self._given("BeginString").upper():
            spoken = ", ".join(map(version_in_words, VERSIONS))
            raise _NotSpokenError(f"{self._about(key)} is not spoken here; fixgw has {spoken}")
        return version

    def name(self, key: str) -> str:
        try:
            return _COMP_ID.validate_python(self._required(key))
        except ValidationError as error:
            raise InputError(f"{self._about(key)} {error.errors()[0]['ctx']['error']}") from None

    def port(self) -> int:
        port = self._required("SocketConnectPort", ", or give --port")
        if not (re.fullmatch("[0-9]{1,5}", port) and 0 < int(port) < 2**16):
            raise InputError(f"{self._about('SocketConnectPort')} should be from 1 to 65535")
        return int(port)

    def obstacles(self, host: str, tls: bool) -> Iterable[str]:
        local = "127.0.0.1", "localhost"
        if host in local and self._given("SocketConnectHost").lower() not in ("", *local):
            yield (
                f"{self._about('SocketConnectHost')} is not where this exchange listens. "
                f"Set it to {host}, or give --host."
            )
        for key in () if tls else ("SocketUseSSL", "SSLEnable"):
            if self._given(key).upper() == "Y":
                yield f"{self._about(key)} asks for TLS. Set it to N, or serve with --tls-cert."
                return
        for key, switch in () if tls else _TLS_FILES:
            if self._given(key) and not (switch and self._given(switch)):
                yield f"{self._about(key)} turns TLS on. Remove it, or serve with --tls-cert."

    def _given(self, key: str) -> str:
        return self._values.get(key.lower(), ("", 0))[0]

    def _required(self, key: str, otherwise: str = "") -> str:
        if not (value := self._given(key)):
            raise InputError(f"{self.place}: this session has no {key}; add it{otherwise}")
        if _VARIABLE.search(value):
            raise InputError(
                f"{self._about(key)} holds a variable, which only your program can fill in; "
                f"write its value in a copy of the file{otherwise}"
            )
        return value

    def _about(self, key: str) -> str:
        value, line = self._values[key.lower()]
        return f"{self._path}, line {line}: {key} {quoted(value)}"


def version_in_words(version: str) -> str:
    return version if version == begin_string(version) else f"{begin_string(version)} ({version})"


def _sessions(path: Path) -> list[_Settings]:
    defaults: Section = {}
    sessions: list[tuple[int, Section]] = []
    section = defaults
    for number, line in enumerate(_lines(path), 1):
        if heading := _HEADING.match(line):
            name = heading[1].strip().upper()
            section = defaults if name == "DEFAULT" else {}
            if name == "SESSION":
                sessions.append((number, section))
        elif "=" in line and not line.startswith(("#", ";")):
            key, _, value = line.partition("=")
            section[key.strip().lower()] = _REMARK.sub("", value).strip(), number
    if not sessions:
        raise InputError(f"{path}: has no [SESSION]; --client takes a QuickFIX settings file")
    return [_Settings(path, line, ChainMap(own, defaults)) for line, own in sessions]


def _lines(path: Path) -> Iterator[str]:
    size = 0
    for batch in TextStream(path, str(path)):
        if (size := size + len(batch) + sum(map(len, batch))) > MAX_CHARACTERS:
            raise InputError(f"{path}: is larger than the limit of {MAX_CHARACTERS:,} characters")
        yield from map(str.strip, batch)
