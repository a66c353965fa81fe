"""Who may use the control API: with a token, its holders; without one, this machine's programs.

A browser lets any web page send requests to a loopback port. Such a request gives itself away by
its Origin; or, where the page's own host name has been pointed at this machine, by its Host.
"""

import hmac
import secrets
from ipaddress import ip_address
from typing import NamedTuple
from urllib.parse import urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import Request


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class Tokens(NamedTuple):
    full: str | None = None
    view: str | None = None  # it can only look


def token_for(address: str, given: str | None, view: str | None = None) -> str | None:
    """The full token that a control API listening on `address` asks for.

    A `view` token would hold nobody back if no token were needed, so it brings a full one.
    """
    return given or (None if is_loopback(address) and not view else secrets.token_urlsafe())


def check_caller(request: Request, tokens: Tokens) -> None:
    host, origin = request.headers.get("host", "localhost"), request.headers.get("origin")
    if origin is not None and origin.partition("://")[2].lower() != host.lower():
        raise HTTPException(403, "Origin: a page from another origin may not use the control API")
    if tokens.full is None:
        if not is_loopback(_host_name(host)):
            raise HTTPException(403, "Host: use 127.0.0.1 or localhost, or start with --token")
        return
    scheme, _, given = request.headers.get("authorization", "").partition(" ")

    def bears(token: str) -> bool:
        is_bearer = scheme.lower() == "bearer"
        return is_bearer and hmac.compare_digest(given.encode("latin-1"), token.encode())

    if bears(tokens.full):
        return
    if not (tokens.view and bears(tokens.view)):
        cause = "the token is wrong" if given else "send `Bearer` and the token"
        raise HTTPException(401, f"Authorization: {cause}; the commands read FIXGW_TOKEN")
    if request.method not in ("GET", "HEAD"):
        raise HTTPException(403, "this token can only look; a change needs the full token")


def _host_name(header: str) -> str:
    try:
        return "" if "@" in header else urlsplit(f"//{header}").hostname or ""
    except ValueError:
        return ""
