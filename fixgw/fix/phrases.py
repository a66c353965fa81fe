"""Orders and reports in a trader's words: `buy 600 ABC at 10.07 hidden iso`.

The command line, the control API, scenarios and the test client all read these. Anything that
has no word is written as a tag: `110=200` or `MinQty=200`. docs/scenarios.md lists the words.
"""

import difflib
import re
import shlex
from collections.abc import Collection, Mapping

from fixgw.errors import InputError
from fixgw.fix.message import AND, ANY, Expected, Message, is_tag, tag_number
from fixgw.fix.symbols import in_capitals, is_suffix
from fixgw.fix.tags import label, meaning

SIDES = {"buy": "1", "sell": "2", "short": "5", "short-exempt": "6"}
INSTRUCTIONS = {
    "day": (59, "0"),
    "gtc": (59, "1"),
    "ioc": (59, "3"),
    "fok": (59, "4"),
    "gtx": (59, "5"),
    "regular-hours": (59, "R"),
    "pre": (59, "E"),
    "ptx": (59, "X"),
    "rtp": (59, "P"),
    "iso": (18, "f"),
    "midpoint": (18, "M"),
    "midpoint-unlocked": (18, "m"),
    "alternate-midpoint": (18, "L"),
    "primary-peg": (18, "R"),
    "market-peg": (18, "P"),
    "post-only": (9303, "P"),
    "routable": (9303, "R"),
    "cancel-newest": (7928, "NF"),
    "cancel-oldest": (7928, "OF"),
    "cancel-both": (7928, "BF"),
    "cancel-smallest": (7928, "SF"),
    "decrement": (7928, "DF"),
    "decrement-leaves": (7928, "dF"),
    "slide": (9479, "S"),
    "multiple-slide": (9479, "M"),
    "slide-on-lock": (9479, "L"),
    "price-adjust": (9479, "P"),
    "multiple-price-adjust": (9479, "m"),
    "cancel-back": (9479, "R"),
}
AMOUNTS = {"at": 44, "@": 44, "minimum": 110, "showing": 111, "offset": 211, "stop": 99}
HIDDEN = {"": "I", "S": "I", "M": "h", "R": "r"}  # by what the order would be if displayed
REPORTS: dict[str, Expected] = {
    "busted": {35: "8", 20: ("1", None), 150: ("1", "2", "H"), 19: ANY},
    "corrected": {35: "8", 20: ("2", None), 150: ("1", "2", "G"), 19: ANY},
    "pending": {35: "8", 150: ("A", "6", "E")},
    "new": {35: "8", 150: "0"},
    "filled": {35: "8", 150: ("1", "2", "F"), 19: None},
    "cancelled": {35: "8", 150: "4"},
    "replaced": {35: "8", 150: "5"},
    "rejected": {35: "8", 150: "8"},
    "restated": {35: "8", 150: "D"},
    "cancel-rejected": {35: "9"},
    "mass-cancelled": {35: "r", 533: ANY},
}
DETAILS = {"at": 31, "leaves": 151, "ranked": 9690, "displayed": 9691, "reason": 58}
LIQUIDITY = {"added": "A", "removed": "R", "routed": "X", "queued": "W"}
# `B1.filled` stands for a value that is read off the order named B1.
DERIVED = re.compile(r"(?<![^\s=])([^\s=]{1,64})\.(filled|unfilled|ranked)(?!\S)")

LONGEST = 1000  # characters

# The first release did not have these words, so after the quantity its files mean the symbol.
_ALSO_SYMBOLS = "pre", "ptx", "rtp", "stop"
_NUMBER = re.compile(r"[-+]?\$?(\d{1,3}(,\d{3})+|\d*)(\.\d*)?", re.ASCII)


def order_tags(phrase: str, symbol: str | None = None) -> dict[int, str]:
    """The body of a NewOrderSingle, but for ClOrdID(11). `symbol` stands if the phrase has none."""
    words, raw = _words(phrase)
    if len(words) < 2 or not _NUMBER.fullmatch(words[1]):
        raise InputError("an order reads like `buy 100 ABC at 10.05`: side, quantity, symbol")
    tags = {54: SIDES[known(words.pop(0), SIDES)], 38: number(words.pop(0))}
    vocabulary = [*INSTRUCTIONS, *AMOUNTS, "hidden", "displayed", "market"]
    if words and _is_symbol(words, vocabulary, is_required=not symbol):
        symbol = in_capitals(words.pop(0))
        if words and words[0].isupper() and is_suffix(words[0]):
            symbol += f" {words.pop(0)}"
    if not symbol:
        raise InputError("the order needs a symbol after its quantity")
    tags[55] = symbol
    flags = set()
    while words:
        if _NUMBER.fullmatch(words[0]):
            raise InputError(f"{words[0]} needs a word before it: did you mean `at {words[0]}`?")
        word = known(words.pop(0), vocabulary)
        if word in AMOUNTS:
            _once(tags, AMOUNTS[word], number(words.pop(0) if words else ""), f"`{word}`")
        elif word in INSTRUCTIONS:
            _instruct(tags, word)
        else:
            flags.add(word)
    if "hidden" in flags:
        if tags.get(9479, "") not in HIDDEN or "displayed" in flags:
            raise InputError("hidden goes only with slide, multiple-slide or cancel-back")
        tags[9479] = HIDDEN[tags.get(9479, "")]
    return tags | {40: raw[40] if 40 in raw else _order_type(tags, "market" in flags)} | raw


def _is_symbol(words: list[str], vocabulary: list[str], *, is_required: bool) -> bool:
    """Whether the first of the words after the quantity is one."""
    word = words[0].lower()
    if word in _ALSO_SYMBOLS:
        return word != "stop" or not (words[1:] and _NUMBER.fullmatch(words[1]))
    # Where a symbol is required, one such as DAY may be written in capitals.
    return (words[0] if is_required else word) not in vocabulary and not _NUMBER.fullmatch(word)


def _order_type(tags: dict[int, str], at_market: bool) -> str:
    if tags.get(18, "f") != "f":
        if 99 in tags:
            raise InputError("a peg cannot have a stop price")
        return "P"
    if 99 in tags and not (at_market and 44 in tags):
        return "4" if 44 in tags else "3"
    if (44 in tags) == at_market:
        raise InputError("give one of `at PRICE`, `market` or a peg")
    return "1" if at_market else "2"


def change_tags(phrase: str) -> dict[int, str]:
    """The tags that a replace changes: `200 at 10.04`, `short`, `showing 200`, `stop 9.50`."""
    words, raw = _words(phrase)
    tags: dict[int, str] = {}
    while words:
        if _NUMBER.fullmatch(words[0]):
            _once(tags, 38, number(words.pop(0)), "the quantity")
        elif (word := known(words.pop(0), ["at", "@", "showing", "stop", *SIDES])) in SIDES:
            _once(tags, 54, SIDES[word], "the side")
        else:
            _once(tags, AMOUNTS[word], number(words.pop(0) if words else ""), f"`{word}`")
    return tags | raw


def report_tags(phrase: str) -> Expected:
    """What a phrase such as `filled 100 at 10.06 leaves 500` asks of a report."""
    words, raw = _words(phrase)
    details = [*DETAILS, *LIQUIDITY, "hidden"]
    named = words and words[0].lower() not in details
    kind = known(words.pop(0), REPORTS) if named else None
    asked: dict[int, str] = {}
    if kind in ("filled", "busted", "corrected") and words and _NUMBER.fullmatch(words[0]):
        asked[32] = number(words.pop(0))
    while words:
        word = known(words.pop(0), details)
        if word == "hidden":
            _once(asked, 9691, "", "`hidden` or `displayed`")
        elif word in LIQUIDITY:
            _once(asked, 9730, LIQUIDITY[word], "the liquidity")
        elif not words:
            raise InputError(f"`{word}` needs a value after it")
        else:
            value = words.pop(0)
            value = f"{value}:" if word == "reason" else number(value)
            _once(asked, DETAILS[word], value, f"`{word}`")
    for tag, value in raw.items():
        if tag == 58 and value and 58 in asked:
            asked[58] += AND + value  # a reason, and words of the same text
        else:
            _once(asked, tag, value, label(tag))
    expected = dict(REPORTS[kind]) if kind else {}
    expected.update({tag: value or None for tag, value in asked.items()})
    return expected


def describe_report(report: Message) -> str:
    """A report in the words that `report_tags` reads."""
    if report[35] in ("W", "X"):
        return f"published {', '.join(_entries(report)) or 'nothing'}"
    kind = next((word for word, tags in REPORTS.items() if not report.differences(tags)), None)
    words = [kind or " ".join(f"{tag}={report[tag]}" for tag in (35, 150) if tag in report)]
    if 326 in report:
        words.append(f"326={report[326]}")
    if report.get(32, "0") != "0":
        leaves = f" leaves {report[151]}" if 151 in report else ""
        words.append(f"{report[32]} at {report[31]}{leaves}")
    if 9730 in report:
        words += [word for word, code in LIQUIDITY.items() if code == report[9730]]
    if 9690 in report:
        words.append(f"ranked {report[9690]}")
        words.append(f"displayed {report[9691]}" if 9691 in report else "hidden")
    if 58 in report:
        about = f": {label(int(report[371]))}" if report.get(371, "").isdecimal() else ""
        words.append(f"({report[58]}{about})")
    return " ".join(words)


def _entries(market_data: Message) -> list[str]:
    """Each as `bid 100 at 10.05`. A level that is gone has no shares."""
    entries: list[dict[int, str]] = []
    for tag, value in market_data.pairs:
        if tag == 269:
            entries.append({})
        if entries:
            entries[-1][tag] = value
    return [f"{meaning(269, each[269])} {each.get(271, 0)} at {each[270]}" for each in entries]


def named_tags(fields: Mapping[str, object]) -> dict[int, str]:
    return {tag_number(name): str(value) for name, value in fields.items()}


def number(word: str) -> str:
    """`$1,000.50` is 1000.50."""
    if not (_NUMBER.fullmatch(word) and re.search(r"\d", word)):
        raise InputError(f"{word[:40]!r} is not a number; write a price as 10.05")
    return re.sub("[$,+]", "", word)


def _words(phrase: str) -> tuple[list[str], dict[int, str]]:
    """A phrase's plain words, and the tags that are written out in it."""
    if len(phrase) > LONGEST or not phrase.replace("\t", " ").isprintable():
        raise InputError(f"a phrase is one line, within the limit of {LONGEST:,} characters")
    try:
        words = shlex.split(phrase) if "=" in phrase else phrase.split()
    except ValueError:
        raise InputError("a quotation mark is not closed") from None
    raw: dict[int, str] = {}
    for name, value in (word.split("=", 1) for word in words if _is_tag(word)):
        _once(raw, tag := tag_number(name), value, label(tag))
    return [word for word in words if not _is_tag(word)], raw


def _once(tags: dict[int, str], tag: int, value: str, what: str) -> None:
    """If the later of two values stood, the earlier would be dropped unseen."""
    if tags.setdefault(tag, value) != value:
        raise InputError(f"{what} is given twice; keep one")


def _is_tag(word: str) -> bool:
    """`ABC=` is no tag with an empty value, but Nasdaq's spelling of a unit."""
    name, equals, value = word.partition("=")
    return bool(equals) and (is_tag(name) or not is_suffix(equals + value))


def known(word: str, vocabulary: Collection[str]) -> str:
    spelled = word.lower().replace("_", "-")
    if spelled in vocabulary:
        return spelled
    raise InputError(f"unknown word {word[:40]!r} ({hint(spelled, vocabulary)})")


def hint(word: str, vocabulary: Collection[str]) -> str:
    """A guess only for a slip of the finger: `open` is like `pre-open`, but means another thing."""
    close = difflib.get_close_matches(word[:80], list(vocabulary), 1, 0.75)
    return f"did you mean {close[0]}?" if close else f"known: {', '.join(vocabulary)}"


def _instruct(tags: dict[int, str], word: str) -> None:
    tag, value = INSTRUCTIONS[word]
    if tag in tags and tag != 18:
        raise InputError(f"`{word}` contradicts an earlier word")
    tags[tag] = f"{tags[tag]} {value}" if tag in tags else value
