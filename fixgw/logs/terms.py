"""An order's terms as this exchange takes them, and in a scenario's words."""

import json
import shlex
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_UP, Decimal

from engine import DOLLAR, Engine, Quote, Rejected, Venue, format_price
from engine.prices import CENT, MAX_PRICE, bad_price
from fixgw.errors import InputError
from fixgw.fix import phrases
from fixgw.fix.layouts import flat, header, trailer
from fixgw.fix.tags import FIELDS, label, meaning
from fixgw.fix.wire import Fields, is_number
from fixgw.gateway import codes, orders
from fixgw.inputs.models import SYMBOL
from fixgw.logs.reports import amount

Loss = Callable[[str], None]

# In the order in which they are tried. ExecInst(18) comes before them, a word at a time.
INSTRUCTIONS = "59", "9479", "9303", "110", "111", "211", "7928"
_CARRIED = {"11", "41", "37", "1", "55", "65", "54", "38", "40", "44", "18", *INSTRUCTIONS}
_ENVELOPE = *header("FIX.5.0SP2"), *trailer("FIX.5.0SP2")
_OF_NO_WEIGHT = {"21", "60", *(str(member.tag) for member in flat(_ENVELOPE))}
_SIDE_WORDS = {code: word for word, code in phrases.SIDES.items()}
_NEAREST_SIDES = {"3": "1", "4": "2"}  # buy minus, sell plus
_WORDS = {(str(tag), value): word for word, (tag, value) in phrases.INSTRUCTIONS.items()}
_WORDS |= {("9479", "I"): "hidden", ("9479", "h"): "hidden multiple-slide"}
_WORDS |= {("9479", "r"): "hidden cancel-back"}
_AMOUNT_WORDS = {str(tag): word for word, tag in phrases.AMOUNTS.items() if word != "@"}


def order_terms(fields: Fields, as_it_is: bool, lose: Loss) -> Fields | None:
    """None for an order that cannot be sent here. `as_it_is` keeps its bad numbers."""
    side = _NEAREST_SIDES.get(fields.get("54", ""), fields.get("54", ""))
    symbol, quantity = fields.get("55") or fields.get("48", ""), amount(fields.get("38"))
    if side not in _SIDE_WORDS or not SYMBOL.fullmatch(symbol := symbol.strip()):
        lose("an order is left out, for its Side(54) or Symbol(55)")
        return None
    terms = {"54": side, "38": plain(quantity or Decimal(0)), "55": symbol, "40": "1"}
    if SYMBOL.fullmatch(fields.get("65", "")):
        terms["65"] = fields["65"]
    limit = amount(fields.get("44")) if fields.get("40") != "1" else None
    if limit and (price := on_tick(limit, side)):
        terms |= {"40": "2", "44": price}
    if not as_it_is and not is_taken(terms):
        lose("an order is left out, as its quantity is not 1 to 999,999 whole shares")
        return None
    sound = terms | {"38": "100"}
    for more in _instructions(fields):
        if "18" in more and "18" in sound:
            more["18"] = f"{sound['18']} {more['18']}"
        if is_taken(sound | more):
            sound |= more
    terms = sound | {"38": terms["38"]}
    if as_it_is and limit is not None and terms["40"] != "1":
        terms["44"] = fields["44"] if _is_plain(fields["44"]) else plain(limit)
    _tell_changes(fields, terms, lose)
    return terms


def is_taken(terms: Fields) -> bool:
    """By the exchange's own rules, in regular hours and with a quote."""
    try:
        order = orders.new_order(terms, Venue.EDGA, "FIRM")
    except orders.RejectError:
        return False
    engine = Engine()
    engine.apply(Quote(order.symbol, DOLLAR, 2 * DOLLAR))
    return not isinstance(engine.apply(order)[0], Rejected)


def replaced_terms(fields: Fields, terms: Fields, as_it_is: bool, lose: Loss) -> Fields:
    """What a replace changes, of all that it can change here."""
    changes = {}
    if (quantity := amount(fields.get("38"))) is not None:
        changes["38"] = plain(quantity)
    if (limit := amount(fields.get("44"))) and terms["40"] != "1":
        changes["44"] = plain(limit) if as_it_is else on_tick(limit, terms["54"])
    if fields.get("54") in codes.SIDES and "1" not in (fields["54"], terms["54"]):
        changes["54"] = fields["54"]
    if not as_it_is:
        changes = {tag: value for tag, value in changes.items() if is_taken(terms | {tag: value})}
    _tell_changes(fields, terms | changes, lose)
    return {tag: value for tag, value in changes.items() if not _same(value, terms.get(tag))}


def order_words(terms: Fields) -> str:
    """What the words cannot say is written as a tag."""
    words = [_SIDE_WORDS[terms["54"]], terms["38"], terms["55"]]
    words += ["market"] if terms["40"] == "1" else []
    for tag in ("44", "18", *INSTRUCTIONS):
        if tag in _AMOUNT_WORDS and tag in terms:
            words += _AMOUNT_WORDS[tag], terms[tag]
        else:
            words += filter(None, (_WORDS.get((tag, code)) for code in terms.get(tag, "").split()))
    if not (terms["55"].replace(".", "").isalnum() and _read(words).get("55") == terms["55"]):
        del words[2]
    read = _read(words)
    return " ".join([*words, *(tag_word(t, v) for t, v in terms.items() if read.get(t) != v)])


def change_words(changes: Fields) -> str:
    words = [changes.get("38"), "44" in changes and f"at {changes['44']}"]
    return " ".join(word for word in [*words, _SIDE_WORDS.get(changes.get("54", ""))] if word)


def tag_word(tag: str, value: str) -> str:
    """Quoted so that no part of it is read as `B1.filled`."""
    if "'" not in value and not phrases.DERIVED.search(value):
        return f"{tag}={shlex.quote(value)}"
    return f"{tag}=" + json.dumps(value).replace(".", '.""')


def on_tick(limit: Decimal, side: str) -> str:
    """A limit that is off the tick becomes less aggressive. Empty if it is no price here."""
    rounding = ROUND_DOWN if side == "1" else ROUND_UP
    step = CENT if limit > 1 else 1
    price = int((limit * DOLLAR / step).to_integral_value(rounding)) * step
    return "" if bad_price(price) else format_price(price)


def trade_price(price: Decimal) -> str:
    """To $0.0001. Empty if it is no price here."""
    units = int((price * DOLLAR).to_integral_value(ROUND_HALF_EVEN))
    return format_price(units) if 0 < units <= MAX_PRICE else ""


def plain(number: Decimal) -> str:
    return f"{number.normalize():f}"


def _is_plain(text: str) -> bool:
    return text.isascii() and len(text) < 20 and text.replace(".", "", 1).isdigit()


def _instructions(fields: Fields) -> list[Fields]:
    found = []
    for code in dict.fromkeys(fields.get("18", "").split()[:20]):
        if code not in codes.PEGS:
            found.append({"18": code})
        elif fields.get("40") == "P":
            found.append({"18": code, "40": "P"})
    for tag in filter(fields.__contains__, INSTRUCTIONS):
        number = amount(fields[tag]) if tag in _AMOUNT_WORDS else None
        found.append({tag: fields[tag] if number is None else plain(number)})
    return found


def _tell_changes(fields: Fields, terms: Fields, lose: Loss) -> None:
    for tag in ("54", "38", "40", "44", "18", *INSTRUCTIONS):
        was, now = fields.get(tag), terms.get(tag)
        if was is None or _same(was, now) or (now is None and amount(was) == 0):
            continue
        words = meaning(int(tag), was)
        what = f"{label(int(tag))} {f'of {words} ' if words else ''}cannot be as logged"
        lose(f"{what}, and is {'left out' if now is None else 'the nearest that can be'}")
    others = filter(is_number, fields.keys() - _CARRIED - _OF_NO_WEIGHT)
    for number in sorted(map(int, others)):
        lose(f"{label(number) if number in FIELDS else f'tag {number}'} is left out of requests")


def _same(one: str, other: str | None) -> bool:
    alike = other is not None and set(one.split()) == set(other.split())
    return alike or (amount(one) is not None and amount(one) == amount(other))


def _read(words: list[str]) -> Fields:
    try:
        return {str(t): value for t, value in phrases.order_tags(" ".join(words), "?").items()}
    except InputError:
        return {}
