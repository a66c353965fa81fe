"""What the OMS's port changes in a case: what its orders must say, and what it cannot show."""

from engine import Phase
from fixgw.inputs.profiles import PortSettings
from fixgw.scenarios import steps
from fixgw.scenarios.parties import Outgoing

_NOT_TAKEN = {"H": "order status request (35=H)", "q": "mass cancel (35=q)"}


def as_dictated(message: Outgoing, port: PortSettings) -> Outgoing:
    """A case's order is for the book only, unless it says otherwise."""
    if message.msg_type == "D" and port.get("routable") and not message.tags.get(9303):
        return message._replace(tags=message.tags | {9303: "B"})
    return message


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
        case steps.Request(msg_type=kind, firm=firm, label=label) if kind in _NOT_TAKEN:
            if "profile" in port and (firm in case.oms or label in own):
                return f"a Cboe port takes no {_NOT_TAKEN[kind]}"
        case steps.ChangeTrade() if own and not port.get("trade_breaks", True):
            return "with trade_breaks off, no report tells of a bust or a correction"
        case steps.ChangeTrade() if own and "profile" in port:
            return "a Cboe port tells of a bust or a correction by 35=UCC, which no case judges"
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
