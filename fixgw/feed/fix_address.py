"""The fix:// address of a peer. No message repeats it: it may hold a password."""

import re
from dataclasses import dataclass, field
from urllib.parse import unquote

from fixgw.errors import InputError
from fixgw.fix.layouts import VERSIONS

_FORM = "fix://SENDER[:PASSWORD]@HOST:PORT/TARGET[?version=FIX.4.2]"
_ADDRESS = re.compile(
    r"fix://(?P<sender>[^:@/]+)(?::(?P<password>.*))?"
    r"@(?:(?P<host>[\w.-]+)|\[(?P<ipv6>[\da-f:.]+)\]):(?P<port>\d{1,5})"
    r"/(?P<target>[^@/?]+)(?:\?version=(?P<version>[^@]*))?",
    re.ASCII | re.IGNORECASE,
)


@dataclass(frozen=True)
class Address:
    sender: str
    target: str
    host: str
    port: int
    version: str
    password: str = field(repr=False)

    def without_password(self, text: str) -> str:
        """A peer may quote the Logon that it refuses."""
        return text.replace(self.password, "***") if self.password else text


def is_address(text: str) -> bool:
    """True of a mistyped one too, which as a missing file would be shown in full."""
    return bool(re.match(r"fix:|[\w.]+://", text, re.IGNORECASE))


def parse_address(text: str, flag: str = "--quotes") -> Address:
    match = _ADDRESS.fullmatch(text)
    if not match:
        raise InputError(f"{flag}: an address must have the form {_FORM}")
    sender, target, password = (
        unquote(match[part] or "") for part in ("sender", "target", "password")
    )
    if not re.fullmatch(r"[ -~]*", sender + target + password):
        raise InputError(f"{flag}: the CompIDs and the password must be printable ASCII")
    if not 0 < int(match["port"]) < 65536:
        raise InputError(f"{flag}: the port must be from 1 to 65535")
    version = (match["version"] or "FIX.4.4").upper()
    if version not in VERSIONS:
        raise InputError(f"{flag}: the version must be {' or '.join(VERSIONS)}")
    host = match["host"] or match["ipv6"]
    return Address(sender, target, host, int(match["port"]), version, password)
