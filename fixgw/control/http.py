"""From an HTTP request to a checked call, and from its outcome to JSON."""

import inspect
import json
from collections.abc import Callable
from typing import Any, get_origin, get_type_hints
from urllib.parse import unquote

from pydantic import BaseModel, ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from fixgw.control.access import Tokens, check_caller
from fixgw.errors import InputError, quoted
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.models import exact_number, explain

Calls = dict[str, Callable[..., Any]]  # by method and path


def route(
    call: str,
    handler: Callable[..., Any],
    gateway: Gateway,
    tokens: Tokens,
    keep_time: Callable[[], None],
) -> Route:
    """Serve `PUT /clock` or the like. The handler's one argument, if it has one, is a model
    that is filled from the path, the query and the body together."""
    method, path = call.split()
    acceptor = gateway.acceptor
    dispatcher = acceptor.dispatcher
    hints = get_type_hints(handler)
    model = next((hints[name] for name in inspect.signature(handler).parameters), None)

    async def endpoint(request: Request) -> Response:
        check_caller(request, tokens)
        try:
            body = await _body(request, acceptor.limits.request_bytes)
            if isinstance(body, list) and model and _is_one_list(model):
                body = dict.fromkeys(model.model_fields, body)  # its only key may be left out
            if not isinstance(body, dict):
                raise HTTPException(400, "the body must be a JSON object")
            given = body | dict(request.query_params) | _in_the_path(request)
            if given and not model and method != "GET":
                raise InputError(f"unknown key {quoted(min(given))} ({call} takes none)")
            keep_time()
            reply = handler(model.model_validate(given)) if model else handler()
        except ValidationError as error:
            raise HTTPException(422, explain(error)) from None
        except InputError as error:
            raise HTTPException(422, str(error)) from None
        finally:
            dispatcher.flush()
        if dispatcher.store_failed.done():
            raise HTTPException(507, f"it could not be stored: {dispatcher.store_failed.result()}")
        if isinstance(reply, Response):
            return reply
        return _json({} if reply is None else reply)

    return Route(path, endpoint, methods=[method])


def _in_the_path(request: Request) -> dict[str, str]:
    """A slash in a firm's name comes as %2F, and the router has taken it for the name's end."""
    given = request.path_params
    if "firm" not in given or "cl_ord_id" not in given:
        return given
    both = f"{given['firm']}/{given['cl_ord_id']}"
    parts = (unquote(part) for part in request.scope["raw_path"].decode("latin-1").split("/")[3:4])
    firm = next((part for part in parts if both.startswith(f"{part}/")), given["firm"])
    return given | {"firm": firm, "cl_ord_id": both[len(firm) + 1 :]}


def _is_one_list(model: type[BaseModel]) -> bool:
    return [get_origin(each.annotation) for each in model.model_fields.values()] == [list]


async def error_reply(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    text = error.detail
    if text in ("Not Found", "Method Not Allowed"):
        text = f"there is no call {request.method} {request.scope['path'][:200]}"
    return _json({"error": text}, error.status_code)


def _json(content: object, status: int = 200) -> Response:
    return Response(json.dumps(content, default=str), status, media_type="application/json")


async def _body(request: Request, limit: int) -> Any:
    data = b""
    too_large = HTTPException(413, f"the body is over the limit of {limit} bytes")
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    try:
        async for chunk in request.stream():
            if len(data := data + chunk) > limit:
                raise too_large
        body = json.loads(data.strip() or b"{}", parse_float=exact_number, parse_constant=str)
    except (ValueError, ArithmeticError, RecursionError, ClientDisconnect) as error:
        raise HTTPException(400, f"the body is not JSON: {error}") from None
    return body
