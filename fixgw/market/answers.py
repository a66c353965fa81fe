"""What reply rules say and owe. These are commands, so they are stored like any others."""

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any


class Stage(StrEnum):
    PENDING_NEW = auto()
    NEW = auto()
    REJECTED = auto()
    PENDING_CANCEL = auto()
    PENDING_REPLACE = auto()
    REQUEST_REJECTED = auto()  # the cancel or the replace
    RESTATED = auto()


@dataclass(slots=True)
class Announcement:
    """Tells an order's owner where it, or a request about it, stands."""

    order_id: int
    stage: Stage
    cl_ord_id: str | None = None  # of the cancel or the replace
    code: int = 0  # of a reject, or the reason for a restatement
    text: str = ""
    quantity: int | None = None  # the new total of a restated order


@dataclass(slots=True)
class Owed:
    """A wait in a reply, and the steps after it. With none, nothing is owed any more."""

    order_id: int
    steps: list[str]
    request: dict[str, str] | None = None  # the cancel or the replace; None for the order itself
    due: int = 0  # epoch milliseconds

    @property
    def key(self) -> tuple[int, str | None]:
        return self.order_id, self.request["11"] if self.request else None


@dataclass(slots=True)
class SetReplies:
    """The reply rules that stand in for the exchange file's until a Reset."""

    rules: list[dict[str, Any]]


@dataclass(slots=True)
class Answers:
    rules: SetReplies | None = None
    owed: dict[tuple[int, str | None], Owed] = field(default_factory=dict)

    def note(self, command: Owed | SetReplies) -> None:
        if isinstance(command, SetReplies):
            self.rules = command
        elif command.steps:
            self.owed[command.key] = command
        else:
            self.owed.pop(command.key, None)
