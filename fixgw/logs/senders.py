"""Tells apart the ports or customers that share a firm's CompIDs, and use the same ClOrdIDs."""

from fixgw.logs.packed import Packed
from fixgw.logs.reading import Key, Logged


def tell_apart(messages: list[Logged]) -> None:
    """Such a ClOrdID gets its sender's name after it, but for the first sender's.

    Elsewhere SubIDs name traders and part nothing, or the venue does not repeat them.
    """
    first: dict[Key, str] = {}
    shared: set[tuple[Key, str]] = set()
    for message in messages:
        if not message.is_answer and (sender := _sender(message)):
            key = message.key("11")
            if first.setdefault(key, sender) != sender:
                shared.add((key, sender))
    if not shared:
        return
    shared &= {(each.key("11"), _sender(each)) for each in messages if each.is_answer}
    for index, message in enumerate(messages):
        sender, fields = _sender(message), message.fields
        tags = (tag for tag in ("11", "41", "379") if (message.key(tag), sender) in shared)
        if renamed := {tag: f"{fields[tag]}@{sender}" for tag in tags if tag in fields}:
            messages[index] = message._replace(fields=Packed({**fields, **renamed}.items()))


def _sender(message: Logged) -> str:
    """A request's SenderSubID and OnBehalfOfCompID, which its answers give back."""
    tags = ("57", "128") if message.is_answer else ("50", "115")
    return "/".join(filter(None, map(message.fields.get, tags)))
