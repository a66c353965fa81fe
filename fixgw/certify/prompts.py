"""What the OMS is asked to send, in words and in tags, and whether it did."""

from collections.abc import Callable

from fixgw.fix import wire
from fixgw.fix.message import Expected, Message
from fixgw.fix.symbols import security
from fixgw.fix.tags import label, meaning
from fixgw.scenarios.parties import Outgoing

# Shows a request: its lines of words, its action, and the messages to send.
Prompt = Callable[[list[str], str, list[Outgoing]], None]

_DERIVED = {
    "filled": "the shares of {} filled so far",
    "unfilled": "the shares of {} left unfilled",
    "ranked": "the price at which {} is now ranked",
}
# An instruction that was not asked for must be absent, or say nothing.
_UNASKED: Expected = {
    18: None,
    59: (None, "0"),
    110: (None, "0"),
    111: (None, "0"),
    211: (None, "0"),
    7928: None,
    9303: (None, "B"),
    9479: (None, "V", "S"),
}
_AMOUNTS = {99: "stop", 110: "minimum", 111: "showing", 211: "offset"}


def asked_tags(message: Outgoing) -> dict[int, str]:
    """Without a new ClOrdID, which is the OMS's own, or what it must work out for itself."""
    own = message.derived.keys() | (() if message.msg_type == "H" else {11})
    return {tag: value for tag, value in message.tags.items() if tag not in own and value}


def in_words(message: Outgoing) -> str:
    unknowns = _unknowns(message)
    where = "".join(
        f", where {unknowns[tag]} is {_DERIVED[what].format(name)}"
        for tag, (name, what) in message.derived.items()
    )
    instead = " A cancel will do as well." if message.ends_order else ""
    return f"{_task(message.msg_type, message.venue, message.tags | unknowns)}{where}.{instead}"


def _unknowns(message: Outgoing) -> dict[int, str]:
    return {tag: "N" if tag == 38 else "P" for tag in message.derived}


def _task(msg_type: str, venue: str, tags: dict[int, str]) -> str:
    price = f" at {tags[44]}" if 44 in tags else " at market" if tags.get(40) == "1" else ""
    if msg_type == "D":
        terms = [f"{meaning(54, tags[54])} {tags[38]} {_symbol(tags)}{price}"]
        terms += [
            meaning(tag, tags[tag]) or "" for tag in (9479, 18, 59, 9303, 7928) if tag in tags
        ]
        terms += [f"{word} {tags[tag]}" for tag, word in _AMOUNTS.items() if tag in tags]
        return f"Send a new order to {venue}: {', '.join(filter(None, terms))}"
    if msg_type == "G":
        return f"Replace order {tags[41]} on {venue}: make it {tags[38]}{price}"
    if msg_type == "F":
        return f"Cancel order {tags[41]} on {venue}"
    if msg_type == "H":
        return f"Ask {venue} for the status of order {tags[11]}"
    side = f"{meaning(54, tags[54])} " if 54 in tags else ""
    symbol = f" in {_symbol(tags)}" if 55 in tags else ""
    return f"Mass cancel all your {side}orders{symbol} on {venue}"


def _symbol(tags: dict[int, str]) -> str:
    return f"{tags[55]} {tags[65]}" if tags.get(65) else tags[55]


def in_tags(message: Outgoing) -> str:
    tags = {35: message.msg_type} | asked_tags(message) | _unknowns(message)
    return "  ".join(f"{label(tag)}={value}" for tag, value in tags.items())


def for_programs(message: Outgoing) -> dict[str, object]:
    derived = {
        tag: {"cl_ord_id": name, "value": what} for tag, (name, what) in message.derived.items()
    }
    return {
        "venue": message.venue,
        "msg_type": message.msg_type,
        "tags": asked_tags(message),
        "derived": derived,
    }


def differences(asked: Outgoing, venue: str, sent: Message) -> list[str]:
    if asked.ends_order and sent[35] == "F":
        order = {tag: value for tag, value in asked.tags.items() if tag in (41, 54, 55, 65)}
        asked = Outgoing(asked.venue, "F", order, {})
    if sent[35] != asked.msg_type:
        return sent.differences({35: asked.msg_type})
    expected: Expected = dict(_UNASKED) if asked.msg_type == "D" else {}
    expected.update(_by_name(asked_tags(asked)) | {tag: asked.tags[tag] for tag in asked.derived})
    if asked.msg_type != "D":  # the exchange needs no more than the order's name and the changes
        optional = {55, 54, 40} | (set() if asked.msg_type == "G" else {38})
        expected = {
            t: v
            for t, v in expected.items()
            if t in sent or t not in optional or asked.msg_type == "q"
        }
    if expected.get(9479) in ("S", "V"):
        expected[9479] = _UNASKED[9479]
    if sent.get(9303, "")[1:] in ("D", "L") and len(asked.tags.get(9303, "")) < 2:
        # Dark venues or not: the case does not say, and it changes nothing here.
        sent = Message(wire.join((t, v[0] if t == 9303 else v) for t, v in sent.pairs))
    if expected.get(59) == "0":
        expected[59] = _UNASKED[59]
    misplaced = [f"it was sent to {venue}, expected {asked.venue}"] if venue != asked.venue else []
    sent = _one_spelling(sent)
    return misplaced + [
        difference + _origin(asked, tag)
        for tag, value in expected.items()
        for difference in sent.differences({tag: value})
    ]


def difference_in(tag: int, asked: Outgoing, sent: Message) -> list[str]:
    return _one_spelling(sent).differences({tag: _by_name(asked.tags)[tag]})


def _origin(asked: Outgoing, tag: int) -> str:
    if tag not in asked.derived:
        return ""
    name, what = asked.derived[tag]
    return f", {_DERIVED[what].format(name)}"


def _one_spelling(sent: Message) -> Message:
    return Message(wire.join(_by_name({tag: sent[tag] for tag in sent}).items()))


def _by_name(tags: dict[int, str]) -> dict[int, str]:
    """With the security's name in Symbol(55), and Post Only in RoutingInst(9303), not as 18=6."""
    spelt = {55: security(tags[55], tags.get(65, ""))} if 55 in tags else {}
    if "6" in (words := tags.get(18, "").split()):
        spelt |= {18: " ".join(word for word in words if word != "6"), 9303: "P"}
    return {tag: value for tag, value in (tags | spelt).items() if value and tag != 65}
