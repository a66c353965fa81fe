"""Which tags each message may carry, and which it must.

A layout is written as tag numbers: `11*` is required, and `78[79 80]` is a repeating group, whose
first member opens each entry.

What a client sends has one layout for both versions, holding all that either allows. An OMS sends
many tags that a venue ignores, and often borrows them from the other version.
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, get_args

Version = Literal["FIX.4.2", "FIX.4.4"]
VERSIONS: tuple[str, ...] = get_args(Version)

_TYPES_42 = frozenset("0123456789ABCDEFGHJKLMNPQRSTVWXYZabcdefghijklm")
_TYPES_44 = _TYPES_42.union(
    "nopqrstuvwxyz",
    (f"A{letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    (f"B{letter}" for letter in "ABCDEFGH"),
)

# The standard's own types. The venue also speaks q, r and AF in FIX.4.2: see LAYOUTS.
MSG_TYPES: dict[str, frozenset[str]] = {"FIX.4.2": _TYPES_42, "FIX.4.4": _TYPES_44}
ADMIN_TYPES = frozenset("012345An")
# A ResendRequest gets a gap fill for these: the session's own messages, and market data or a
# security's status gone stale.
NEVER_RESENT = frozenset("01245AWXf")
TAKEN = frozenset([*"012345AjDFGHqVe", "AF"])  # the types that a client may send


class Member(NamedTuple):
    tag: int
    required: bool
    entry: "Layout"  # the members of each entry if the tag counts a repeating group, else empty


Layout = tuple[Member, ...]


def _parse(text: str) -> Layout:
    def members(tokens: Iterator[re.Match[str]]) -> Iterator[Member]:
        for token in tokens:
            if token[0] == "]":
                return
            tag, star, bracket = token.groups()
            yield Member(int(tag), bool(star), tuple(members(tokens)) if bracket else ())

    return tuple(members(re.finditer(r"(\d+)(\*?)(\[?)|\]", text)))


HEADER = _parse("""
    8* 9* 35* 49* 56* 115 128 90 91 34* 50 142 57 143 116 144 129 145 43 97 52* 122 212 213 347
    369 370 627[628 629 630]
""")
TRAILER = _parse("93 89 10*")

_TEXT = "58 354 355"
_PARTIES = "109 76 453[448 447 452 802[523 803]]"
_ALLOCATIONS = "70 78[79 661 736 467 539[524 525 538 804[545 805]] 80]"
_TRADING_SESSIONS = "386[336 625]"
_QUANTITY = "38 152 516 468 469"
_FINANCING = "913 914 915 918 788 916 917 919 898"
_SPREAD_AND_YIELD = "218 220 221 222 662 663 699 761 235 236 701 696 697 698"
_PEG_AND_DISCRETION = "211 835 836 837 838 840 388 389 841 842 843 844 846"
_VENUE_INSTRUCTIONS = "9479 9303 7928"

# All of an instrument but its Symbol(55), which some messages require.
_SECURITY = """
    65 48 22 454[455 456] 460 461 167 762 200 205 541 201 224 225 239 226 227 228 255 543 470 471
    472 240 202 947 206 231 223 207 106 348 349 107 350 351 691 667 875 876 864[865 866 867 868]
    873 874
"""
_UNDERLYING = """
    311 312 309 305 457[458 459] 462 463 310 763 313 542 315 241 242 243 244 245 246 256 595 592
    593 594 247 316 941 317 436 435 308 306 362 363 307 364 365 877 878 318 879 810 882 883 884
    885 886 887[888 889]
"""
_LEG = """
    600 601 602 603 604[605 606] 607 608 609 764 610 611 248 249 250 251 252 253 257 599 596 597
    598 254 612 942 613 614 615 616 617 618 619 620 621 622 623 624 556 740 739 955 956
"""

# What every message about one order may carry.
_ORDER = f"""
    526 583 {_PARTIES} 1 660 581 {_SECURITY} {_FINANCING} 711[{_UNDERLYING}] {_QUANTITY} 44 59 18
    60 376 {_TEXT} 377 {_VENUE_INSTRUCTIONS}
"""
# The further terms that an order is entered or replaced with, and that a report may repeat.
_TERMS = f"""
    229 75 589 590 591 63 64 544 635 21 110 111 232[233 234] 854 423 99 {_SPREAD_AND_YIELD} 15 168
    432 126 427 12 13 479 497 47 528 529 582 120 775 193 192 77 210 {_PEG_AND_DISCRETION} 847 848
    849 480 481 513 494 439 440
"""
_ENTRY_ONLY = f"{_ALLOCATIONS} 100 {_TRADING_SESSIONS} 114 121 640 203 204"

_BOOK_ENTRY = f"""
    270 15 271 272 273 274 275 336 625 276 277 282 283 284 286 59 432 126 110 18 287 37 299 288
    289 346 290 {_TEXT}
"""

_BODIES = {
    "0": "112",
    "1": "112*",
    "2": "7* 16*",
    "3": f"45* 371 372 373 {_TEXT}",
    "4": "123 36*",
    "5": _TEXT,
    "A": "98* 108* 95 96 141 789 383 384[372 385] 464 553 554",
    "j": f"45 372* 379 380* {_TEXT}",
    # Orders
    "D": f"11* 55* 54* 40* {_ORDER} {_TERMS} {_ENTRY_ONLY} 81 140 23 117",
    "G": f"11* 41 37 66 586 55 54 40 {_ORDER} {_TERMS} {_ENTRY_ONLY}",
    "F": f"11* 41 37 66 586 55 54 40 {_ORDER}",
    "H": f"11 37 790 55 54 40 {_ORDER}",
    "q": f"11* 526 530* 336 625 55 {_SECURITY} {_UNDERLYING} 54 60 {_TEXT}",
    "AF": f"584* 585* {_PARTIES} 1 660 336 625 55 {_SECURITY} {_UNDERLYING} 54",
    # Reports
    "8": f"""
        37* 198 11 41 790 66 17* 527 20 19 150* 39* 636 103 378 55* 54* 40 {_ORDER} {_TERMS}
        382[375 337 437 438] 32 31 30 336 625 29 851 151* 14* 6* 381 839 797 9690 9691 9730
        584 911 912
    """,
    "9": f"37* 198 526 11* 583 41 39* 636 586 109 76 66 1 660 581 229 75 60 434* 102 {_TEXT}",
    "r": f"11 526 37* 198 530* 531* 532 533 534[41 535 536] 336 625 55 {_SECURITY} 54 60 {_TEXT}",
    # Market data
    "V": f"""
        262* 263* 264 265 266 286 546 547 267[269]
        146[55 {_SECURITY} 711[{_UNDERLYING}] 555[{_LEG}] 336] {_TRADING_SESSIONS} 815 812
    """,
    "W": f"262 55* {_SECURITY} 387 268*[269* 278 279 55 65 {_BOOK_ENTRY}]",
    "X": f"262 268*[279* 285 269 278 280 55 65 {_BOOK_ENTRY}]",
    "Y": f"262* 281 {_TEXT}",
    # A security's status
    "e": f"""
        324* 55 {_SECURITY} 668 869 870[871 872] 711[{_UNDERLYING}] 555[{_LEG}] 15 263* 336 625
    """,
    "f": f"324 55* {_SECURITY} 325 326 {_TEXT}",
}

_SPOKEN = {msg_type: _parse(text) for msg_type, text in _BODIES.items()}

# The body of every type, by version. A standard type that the venue does not speak has an empty
# one, so that it draws a BusinessMessageReject and is not taken for an invalid MsgType.
LAYOUTS: dict[str, dict[str, Layout]] = {
    version: dict.fromkeys(sorted(types), ()) | _SPOKEN for version, types in MSG_TYPES.items()
}
# FIX.4.2 requires ExecTransType(20), which FIX.4.4 dropped.
LAYOUTS["FIX.4.2"]["8"] = tuple(
    member._replace(required=True) if member.tag == 20 else member for member in _SPOKEN["8"]
)


def begin_string(version: str) -> str:
    """From FIX 5.0 on, BeginString(8) names the session protocol and not the version."""
    return "FIXT.1.1" if version.startswith("FIX.5") else version
