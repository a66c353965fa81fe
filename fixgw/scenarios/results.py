"""What came of playing a scenario."""

from dataclasses import dataclass, field

from fixgw.scenarios.steps import Scenario, Step
from fixgw.venues import cite


@dataclass(frozen=True)
class Mismatch:
    expected: str
    got: str
    details: list[str] = field(default_factory=list)

    def lines(self) -> list[str]:
        details = (f"          {detail}" for detail in self.details)
        return [f"expected  {self.expected}", f"got       {self.got}", *details]


@dataclass
class StepResult:
    step: Step
    venue: str
    seen: list[str] = field(default_factory=list)  # the reports or the book, in words
    mismatches: list[Mismatch] = field(default_factory=list)

    @property
    def rule(self) -> str:
        return cite(self.step.rule, self.venue)


@dataclass
class Result:
    """Play stops at the first step that fails."""

    scenario: Scenario
    steps: list[StepResult] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not any(step.mismatches for step in self.steps)
