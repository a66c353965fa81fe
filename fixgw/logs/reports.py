"""What an answer says, in any version from FIX.4.0 to FIX.5.0SP2."""

from decimal import Decimal, InvalidOperation
from enum import StrEnum

from fixgw.logs.packed import Tags


class Kind(StrEnum):
    """The values are a scenario's words for them, where it has one."""

    PENDING = "pending"
    NEW = "new"
    FILLED = "filled"
    CANCELLED = "cancelled"
    EXPIRED = "expired"
    REPLACED = "replaced"
    REJECTED = "rejected"
    RESTATED = "restated"
    BUSTED = "busted"
    CORRECTED = "corrected"
    STATUS = "status"
    MASS_CANCELLED = "mass-cancelled"
    OTHER = "other"


_BY_TRANSACTION = {"1": Kind.BUSTED, "2": Kind.CORRECTED, "3": Kind.STATUS}
_BY_EXEC_TYPE = {
    **dict.fromkeys("A6E", Kind.PENDING),
    **dict.fromkeys("12F", Kind.FILLED),
    **dict.fromkeys("3C", Kind.EXPIRED),
    "0": Kind.NEW,
    "4": Kind.CANCELLED,
    "5": Kind.REPLACED,
    "8": Kind.REJECTED,
    "D": Kind.RESTATED,
    "G": Kind.CORRECTED,
    "H": Kind.BUSTED,
    "I": Kind.STATUS,
}


def kind_of(fields: Tags) -> Kind:
    if fields["35"] == "r" and fields.get("531") != "0":
        return Kind.MASS_CANCELLED
    if fields["35"] != "8":
        return Kind.REJECTED
    if fields.get("20") in _BY_TRANSACTION:  # up to FIX.4.2
        return _BY_TRANSACTION[fields["20"]]
    if "150" in fields:
        return _BY_EXEC_TYPE.get(fields["150"], Kind.OTHER)
    # FIX.4.0 has no ExecType(150): a fill shows in LastShares(32), and the rest in OrdStatus(39).
    kind = _BY_EXEC_TYPE.get(fields.get("39", ""), Kind.OTHER)
    if amount(fields.get("32")):
        return Kind.FILLED
    return Kind.REPLACED if kind is Kind.FILLED and "32" in fields else kind


def is_resent(fields: Tags) -> bool:
    return "Y" in (fields.get("43"), fields.get("97"))


def ends_order(reject: Tags) -> bool:
    """Of a reject that no request waits for. One of a cancel, or of a duplicate, ends nothing."""
    return reject["35"] == "8" and reject.get("39", "8") == "8" and reject.get("103") != "6"


def amount(text: str | None) -> Decimal | None:
    """A price or a quantity, if it is one."""
    try:
        number = Decimal(text or "")
    except InvalidOperation:
        return None
    return number if number.is_finite() and abs(number.adjusted()) < 18 else None
