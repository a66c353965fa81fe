"""What FIXT.1.1 adds to a session. It carries FIX 5.0, and BeginString(8) names only FIXT.

Each Logon gives the version in DefaultApplVerID(1137). A message may repeat it in ApplVerID(1128).
"""

from fixgw.fix.tags import FIELDS, label
from fixgw.fix.wire import Fields, is_number

FIXT = "FIXT.1.1"
APPL_VER_IDS = {"FIX.5.0SP2": "9"}  # the versions that it carries here


def is_fix_50_tag(tag: int) -> bool:
    """Whether a tag has a number that FIX 5.0 and its extension packs gave out."""
    return 957 <= tag < 3000 or 40_000 <= tag < 51_000


def is_ignored(tag: str) -> bool:
    """FIX 5.0 allows thousands of tags on an order. One that the venue does not know is let by."""
    return is_number(tag) and int(tag) not in FIELDS and is_fix_50_tag(int(tag))


def logon_fields(version: str) -> list[tuple[int, str]]:
    return [(1137, APPL_VER_IDS[version])] if version in APPL_VER_IDS else []


def wrong_version(fields: Fields, tag: int, version: str) -> str | None:
    """What is amiss, if `tag` does not name the session's version."""
    wanted, given = APPL_VER_IDS.get(version), fields.get(str(tag))
    if wanted in (None, given):
        return None
    return f"{label(tag)} is {(given or 'missing')[:20]}; it must be {wanted}, for {version}"
