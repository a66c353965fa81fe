"""What users' files and control calls share: a strict model, and errors in plain words."""

import re
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from fixgw.errors import quoted
from fixgw.fix.phrases import hint
from fixgw.fix.symbols import in_capitals, security

NAME = re.compile(r"[!-.0-~]{1,64}")
SYMBOL = re.compile(r"[!-~]([ -~]{0,30}[!-~])?")
SYMBOL_RULE = "must be 1 to 32 printable ASCII characters"
SUFFIX = re.compile(r"[ -~]{0,32}")


def _name(text: str) -> str:
    """As a user writes a firm, where a space or a slash is more likely a slip."""
    if not NAME.fullmatch(text):
        raise ValueError("must be 1 to 64 printable ASCII characters, with no space or slash")
    return text


def _comp_id(text: str) -> str:
    """As a client has it."""
    if not re.fullmatch(r"[!-~]([ -~]{0,62}[!-~])?", text):
        raise ValueError("must be 1 to 64 printable ASCII characters, with no space at either end")
    return text


def _symbol(text: str) -> str:
    if not SYMBOL.fullmatch(text):
        raise ValueError(SYMBOL_RULE)
    return in_capitals(text)


def _not_a_switch(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("should be a whole number")
    return value


Lower = BeforeValidator(lambda value: value.lower() if isinstance(value, str) else value)
Upper = BeforeValidator(lambda value: value.upper() if isinstance(value, str) else value)
Name = Annotated[str, AfterValidator(_name)]
CompId = Annotated[str, AfterValidator(_comp_id)]
Symbol = Annotated[str, AfterValidator(_symbol)]  # as the user spelt it
Security = Annotated[Symbol, AfterValidator(lambda symbol: security(symbol))]
Count = Annotated[int, BeforeValidator(_not_a_switch)]
RoundLot = Annotated[Count, Field(ge=1, le=100)]


class Model(BaseModel):
    """Keys may be in any letter case. An unknown one is an error."""

    model_config = ConfigDict(extra="forbid", defer_build=True)

    @classmethod
    def advice_on(cls, key: str) -> str | None:
        """For a key that is no slip of the finger, but belongs elsewhere or has another name."""
        return None

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        if data.keys() <= cls.model_fields.keys():
            return data
        known = [field.alias or name for name, field in cls.model_fields.items()]
        lowered: dict[str, Any] = {}
        for key, value in data.items():
            name = str(key).lower()
            if name not in known:
                advice = cls.advice_on(name) or hint(name, known)
                raise ValueError(f"unknown key {quoted(key)} ({advice})")
            if name in lowered:
                raise ValueError(f"{name} stands twice")
            lowered[name] = value
        return lowered


def exact_number(text: str) -> Decimal:
    """For JSON and TOML. As a whole number, 1e999999999 would take hours to work out."""
    try:
        number = Decimal(text)
    except InvalidOperation:  # an exponent that even a Decimal cannot hold
        number = Decimal("inf")
    if not number.is_finite() or abs(number.adjusted()) > 400:
        raise ValueError(f"{quoted(text)} is out of range")
    return number


def explain(error: ValidationError) -> str:
    """Each fault as `session 2: venue: 'NYSE' should be 'BZX', 'BYX' or 'EDGA'`."""
    faults = []
    for fault in error.errors()[:5]:
        place = "".join(
            f" {part + 1}" if isinstance(part, int) else f": {part[:80]}"
            for part in fault["loc"]
            if part != "[key]"
        )
        message = fault["msg"].removeprefix("Value error, ").removeprefix("Input ")
        if fault["type"] == "missing":
            message = "is required"
        elif fault["type"] == "too_long":
            message = f"has more items than the limit of {fault['ctx']['max_length']:,}"
        elif fault["type"] == "model_type":
            message = "should be a table of keys and values"
        value = fault["input"]
        if not (isinstance(value, dict | list) or "password" in fault["loc"]):
            message = f"{quoted(value)} {message}"
        faults.append(f"{place}: {message}".lstrip(": "))
    return "; ".join(faults)
