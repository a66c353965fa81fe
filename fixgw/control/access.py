"""Who may use the control API: with a token, its holders; without one, this machine's programs.

A browser lets any web page send requests to a loopback port. Such a request gives itself away by
its Origin; or, where the page's own host name has been pointed at this machine, by its Host.
"""

import hmac
import secrets
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import Request


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def token_for(address: str, given: str | None) -> str | None:
    """The token that a control API listening on `address` asks for."""
    return given or (None if is_loopback(address) else secrets.token_urlsafe())


def check_caller(request: Request, token: str | None) -> None:
    host, origin = request.headers.get("host", "localhost"), request.headers.get("origin")
    if origin is not None and origin.partition("://")[2].lower() != host.lower():
        raise HTTPException(403, "Origin: a page from another origin may not use the control API")
    if token is None:
        if not is_loopback(_host_name(host)):
            raise HTTPException(403, "Host: use 127.0.0.1 or localhost, or start with --token")
        return
    scheme, _, given = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not hmac.compare_digest(
        given.encode("latin-1"), token.encode()
    ):
        cause = "the token is wrong" if given else "send `Bearer` and the token"
        raise HTTPException(401, f"Authorization: {cause}; the commands read FIXGW_TOKEN")


def _host_name(header: str) -> str:
    try:
        return "" if "@" in header else urlsplit(f"//{header}").hostname or ""
    except ValueError:
        return ""
