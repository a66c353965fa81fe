"""Serves the page's files, and the examples that it steps through."""

import asyncio
from functools import cache
from pathlib import Path

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from fixgw.control.access import Tokens, check_caller

STATIC = Path(__file__).parent / "static"
TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",  # the browser refuses to parse a string as markup
)
HEADERS = {
    "Content-Security-Policy": "; ".join(POLICY),
    "X-Frame-Options": "DENY",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def routes(tokens: Tokens) -> list[Route]:
    async def file(request: Request) -> Response:
        if tokens.full is None:  # with one, the page must load before it can ask for it
            check_caller(request, tokens)
        name = request.path_params.get("name", "index.html")
        if name not in _files():
            raise HTTPException(404)
        return Response(_files()[name], headers=HEADERS, media_type=TYPES[Path(name).suffix])

    async def examples(request: Request) -> Response:
        check_caller(request, tokens)
        return await asyncio.to_thread(_examples)  # reading them would hold up trading

    return [Route("/", file), Route("/console/{name}", file), Route("/examples", examples)]


@cache
def _files() -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in STATIC.iterdir() if path.suffix in TYPES}


def _examples() -> Response:
    from fixgw.console.examples import bundled_examples

    return JSONResponse(bundled_examples())
