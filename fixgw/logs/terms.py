"""An order's terms as this exchange takes them, and in a scenario's words."""

import json
import shlex
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_UP, Decimal
from functools import lru_cache

from engine import DOLLAR, Engine, Quote, Rejected, Venue, format_price
from engine.prices import CENT, MAX_PRICE, bad_price
from fixgw.errors import InputError
from fixgw.fix import phrases
from fixgw.fix.layouts import flat, header, trailer
from fixgw.fix.tags import FIELDS, label, meaning
from fixgw.fix.wire import Fields, is_number
from fixgw.gateway import codes, orders
from fixgw.inputs.models import SYMBOL
from fixgw.logs.packed import Tags
from fixgw.logs.reports import amount

Loss = Callable[[str], None]

# In the order in which they are tried. ExecInst(18) comes before them, a word at a time.
INSTRUCTIONS = "59", "9479", "9303", "110", "111", "211", "7928"
_TERMS = "54", "38", "40", "44", "99", "18", *INSTRUCTIONS
_CARRIED = {"11", "41", "37", "1", "55", "65", *_TERMS}
_WITH_LIMIT = {"1": "2", "3": "4"}  # OrdType(40): a market order and a stop, once they have one
_WITHOUT_LIMIT = {limited: unlimited for unlimited, limited in _WITH_LIMIT.items()}
_ENVELOPE = *header("FIX.5.0SP2"), *trailer("FIX.5.0SP2")
_OF_NO_WEIGHT = {"21", "60", *(str(member.tag) for member in flat(_ENVELOPE))}
_SIDE_WORDS = {code: word for word, code in phrases.SIDES.items()}
_NEAREST_SIDES = {"3": "1", "4": "2"}  # buy minus, sell plus
_WORDS = {(str(tag), value): word for word, (tag, value) in phrases.INSTRUCTIONS.items()}
_WORDS |= {("9479", "I"): "hidden", ("9479", "h"): "hidden multiple-slide"}
_WORDS |= {("9479", "r"): "hidden cancel-back"}
_AMOUNT_WORDS = {str(tag): word for word, tag in phrases.AMOUNTS.items() if word != "@"}


def order_terms(fields: Tags, as_it_is: bool, lose: Loss) -> Fields | None:
    """None for an order that cannot be sent here. `as_it_is` keeps its bad numbers."""
    side = _NEAREST_SIDES.get(fields.get("54", ""), fields.get("54", ""))
    symbol, quantity = fields.get("55") or fields.get("48", ""), amount(fields.get("38"))
    if side not in _SIDE_WORDS or not SYMBOL.fullmatch(symbol := symbol.strip()):
        lose("an order is left out, for its Side(54) or Symbol(55)")
        return None
    terms = {"54": side, "38": plain(quantity or Decimal(0)), "55": symbol, "40": "1"}
    if SYMBOL.fullmatch(fields.get("65", "")):
        terms["65"] = fields["65"]
    limit = amount(fields.get("44")) if fields.get("40") not in _WITH_LIMIT else None
    if limit and (price := on_tick(limit, side)):
        terms |= {"40": "2", "44": price}
    if not as_it_is and not is_taken(terms):
        lose("an order is left out, as its quantity is not 1 to 999,999 whole shares")
        return None
    sound = terms | {"38": "100"}
    if fields.get("40") in ("3", "4"):
        stop = {"40": "4" if "44" in terms else "3", "99": _stop_price(fields, side)}
        sound |= stop if is_taken(sound | stop) else {}
    for more in _instructions(fields):
        if "18" in more and "18" in sound:
            more["18"] = f"{sound['18']} {more['18']}"
        if is_taken(sound | more):
            sound |= more
    terms = sound | {"38": terms["38"]}
    if as_it_is and limit is not None and terms["40"] not in _WITH_LIMIT:
        terms["44"] = fields["44"] if _is_plain(fields["44"]) else plain(limit)
    _tell_changes(fields, terms, lose)
    return terms


def is_taken(terms: Fields) -> bool:
    """By the exchange's own rules, in regular hours and with a quote."""
    return _is_taken(tuple(terms.items()))


@lru_cache(256)
def _is_taken(terms: tuple[tuple[str, str], ...]) -> bool:
    try:
        order = orders.new_order(dict(terms), Venue.EDGA, "FIRM")
    except orders.RejectError:
        return False
    engine = Engine()
    engine.apply(Quote(order.symbol, DOLLAR, 2 * DOLLAR))
    return not isinstance(engine.apply(order)[0], Rejected)


def replaced_terms(fields: Tags, terms: Fields, as_it_is: bool, lose: Loss) -> Fields:
    """What a replace changes, of all that it can change here. An empty tag is taken away."""
    wishes, kind, side = [], terms["40"], terms["54"]
    for tag in "38", "111":
        if (shares := amount(fields.get(tag))) is not None and (shares or tag == "38"):
            wishes.append({tag: plain(shares)})
    if fields.get("40") in _WITH_LIMIT:
        wishes += [{"40": _WITHOUT_LIMIT[kind], "44": ""}] if kind in _WITHOUT_LIMIT else []
    elif limit := amount(fields.get("44")):
        price = plain(limit) if as_it_is else on_tick(limit, side)
        wishes += [{"40": _WITH_LIMIT.get(kind, kind), "44": price}] if price else []
    if "99" in terms and (stop := _stop_price(fields, side)):
        wishes.append({"99": stop})
    if fields.get("54") in codes.SIDES and "1" not in (fields["54"], side):
        wishes.append({"54": fields["54"]})
    changes: Fields = {}
    for wish in wishes:
        if as_it_is or is_taken(changed(terms, changes | wish)):
            changes |= wish
    _tell_changes(fields, changed(terms, changes), lose)
    return {tag: value for tag, value in changes.items() if not _same(value, terms.get(tag))}


def changed(terms: Fields, changes: Fields) -> Fields:
    return {tag: value for tag, value in (terms | changes).items() if value}


def order_words(terms: Fields) -> str:
    """What the words cannot say is written as a tag."""
    words = [_SIDE_WORDS[terms["54"]], terms["38"], terms["55"]]
    words += ["market"] if terms["40"] == "1" else []
    for tag in ("44", "99", "18", *INSTRUCTIONS):
        if tag in _AMOUNT_WORDS and tag in terms:
            words += _AMOUNT_WORDS[tag], terms[tag]
        else:
            words += filter(None, (_WORDS.get((tag, code)) for code in terms.get(tag, "").split()))
    if not (terms["55"].replace(".", "").isalnum() and _read(words).get("55") == terms["55"]):
        del words[2]
    read = _read(words)
    return " ".join([*words, *(tag_word(t, v) for t, v in terms.items() if read.get(t) != v)])


def change_words(changes: Fields) -> str:
    words = [changes.get("38", ""), _SIDE_WORDS.get(changes.get("54", ""), "")]
    for tag in filter(changes.__contains__, ("44", "99", "111", "40")):
        is_amount = changes[tag] and tag in _AMOUNT_WORDS
        words.append(f"{_AMOUNT_WORDS[tag] + ' ' if is_amount else tag + '='}{changes[tag]}")
    return " ".join(filter(None, words))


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


def _stop_price(fields: Tags, side: str) -> str:
    return on_tick(amount(fields.get("99")) or Decimal(0), side)


def _is_plain(text: str) -> bool:
    return text.isascii() and len(text) < 20 and text.replace(".", "", 1).isdigit()


def _instructions(fields: Tags) -> list[Fields]:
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


def _tell_changes(fields: Tags, terms: Fields, lose: Loss) -> None:
    for tag in _TERMS:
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
