"""What came of playing a scenario."""

from dataclasses import dataclass, field
from typing import NamedTuple

from fixgw.market.citations import cite
from fixgw.replies import Passage
from fixgw.scenarios.steps import Scenario, Step


@dataclass(frozen=True)
class Mismatch:
    expected: str
    got: str
    details: list[str] = field(default_factory=list)

    def lines(self) -> list[str]:
        details = (f"          {detail}" for detail in self.details)
        return [f"expected  {self.expected}", f"got       {self.got}", *details]

    def __str__(self) -> str:
        return "; ".join(self.details) or f"expected {self.expected}, got {self.got}"


class MismatchError(Exception):
    """Ends a step early."""

    def __init__(self, expected: str, got: str, details: list[str] | None = None) -> None:
        self.mismatch = Mismatch(expected, got, details or [])


class NotApplicableError(Exception):
    """Ends a case that the session's settings make impossible."""


class Mark(NamedTuple):
    text: str
    kind: str  # protected, shown, unshown or child


class Drawing(NamedTuple):
    """A table with a row for each price. A cell holds marks, one under another."""

    corner: str
    columns: list[str]
    rows: list[tuple[str, list[list[Mark]]]]


@dataclass
class StepResult:
    step: Step
    venue: str
    asked: list[str] = field(default_factory=list)  # of the OMS
    seen: list[str] = field(default_factory=list)  # the reports or the book, in words
    mismatches: list[Mismatch] = field(default_factory=list)
    messages: list[Passage] = field(default_factory=list)
    drawing: Drawing | None = None

    @property
    def rule(self) -> str:
        return cite(self.step.rule, self.venue)


@dataclass
class Result:
    """Play stops at the first step that fails."""

    scenario: Scenario
    steps: list[StepResult] = field(default_factory=list)
    seconds: float = 0
    earlier: list["Result"] = field(default_factory=list)  # the failed attempts before this one
    skipped: str = ""  # why the case does not apply
    comp_ids: dict[str, str] = field(default_factory=dict)  # of those who played its firms

    @property
    def failures(self) -> list[Mismatch]:
        return [mismatch for step in self.steps for mismatch in step.mismatches]

    @property
    def place(self) -> str:
        """Where the last step is to be found, or how to play it again."""
        line = self.steps[-1].step.line
        return f"{self.scenario.path}, line {line}" if line else self.scenario.path

    @property
    def passed(self) -> bool:
        return not (self.failures or self.skipped) and len(self.steps) == len(self.scenario.steps)

    @property
    def acceptable(self) -> bool:
        return self.passed or bool(self.skipped)

    @property
    def verdict(self) -> str:
        if self.skipped:
            return "skipped"
        return "passed" if self.passed else "failed" if self.failures else "not run"


def printable(text: str) -> str:
    """Users' text, with no control code left to act in a terminal or to break XML."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
