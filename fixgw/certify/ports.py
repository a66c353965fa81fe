"""What the OMS's port changes in a case: what its orders must say, and what it cannot show."""

from contextlib import suppress

from engine import Phase
from fixgw.fix import wire
from fixgw.fix.message import Message
from fixgw.gateway.orders import RejectError
from fixgw.gateway.profiles import ORDER_RULES
from fixgw.inputs.profiles import SESSION_RULES, PortSettings
from fixgw.scenarios import steps
from fixgw.scenarios.parties import Outgoing

_REQUESTS = {"H": "order status request (35=H)", "q": "mass cancel (35=q)"}


def as_dictated(message: Outgoing, port: PortSettings) -> Outgoing:
    """A case's order is for the book only, unless it says otherwise."""
    tags = message.tags
    may_route = message.msg_type == "D" and not tags.get(18)  # no ISO or peg does by default
    if may_route and port.get("routable") and not tags.get(9303):
        return message._replace(tags=tags | {9303: "B"})
    return message


def as_read(sent: Message, asked: Outgoing, port: PortSettings) -> Message:
    """An order without the instructions that the port ignores, and with those that it assumes."""
    if sent[35] != "D" or 40 not in sent or 54 not in sent:
        return sent
    fields = {str(tag): value for tag, value in sent.pairs}
    if asked.tags.get(18) != fields.get("18"):  # a case may dictate one that is ignored
        with suppress(RejectError):  # the report on it will tell
            fields["18"] = ORDER_RULES[port.get("profile")].new_order(fields)[0].get("18", "")
    if port.get("routable") and asked.tags.get(9303) == "R" and not fields.get("18"):
        fields.setdefault("9303", "R")
    return Message(wire.join((tag, value) for tag, value in fields.items() if value))


def has_market_data(port: PortSettings) -> bool:
    return "V" not in SESSION_RULES[port.get("profile")].refused_types


def hides_trade_breaks(port: PortSettings) -> str | None:
    """Why a case with a bust or a correction is skipped."""
    if not port.get("trade_breaks", True):
        return "with trade_breaks off, no report tells of a bust or a correction"
    if "profile" in port:
        return "a Cboe port tells of a bust or a correction by 35=UCC, which no case judges"
    return None


def cannot_show(case: steps.Scenario, port: PortSettings) -> str | None:
    """Why the case is skipped on such a port."""
    own: dict[str, steps.Request] = {}  # the OMS's orders so far
    for step in case.steps:
        action = step.action
        sweep = [each for _, each in action.orders] if isinstance(action, steps.Sweep) else []
        for each in [action] if isinstance(action, steps.Request) else sweep:
            if each.firm in case.oms and each.label:
                own[each.label] = each
        if why := _obstacle(step, case, own, port):
            return why
    return None


def _obstacle(
    step: steps.Step, case: steps.Scenario, own: dict[str, steps.Request], port: PortSettings
) -> str | None:
    match step.action:
        case steps.Request(msg_type=kind, firm=firm, label=label) if kind in _REQUESTS:
            is_refused = kind in SESSION_RULES[port.get("profile")].refused_types
            if is_refused and (firm in case.oms or label in own):
                return f"a Cboe port takes no {_REQUESTS[kind]}"
        case steps.ChangeTrade() if own:
            if why := hides_trade_breaks(port):
                return why
        case steps.Fault(firm=firm, body=body) if own and port.get("cancel_on_disconnect"):
            if firm in case.oms and body["kind"] in ("disconnect", "logout"):
                return "with cancel_on_disconnect, no order trades while the OMS is away"
        case steps.Call(body=body) if port.get("day_ends") == Phase.REGULAR:
            if Phase.POST_CLOSE in (body or {}).values():
                return 'with day_ends = "regular", no Day order lasts past the close'
    for each in step.expect or ():
        is_peg = each.label in own and own[each.label].tags.get(40) == "P"
        if is_peg and each.tags.get(150) == "D" and not port.get("peg_restatements", True):
            return "with peg_restatements off, no report tells that a peg has moved"
    return None
