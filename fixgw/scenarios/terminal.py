"""Shows scenarios in the terminal as they are played."""

from collections import Counter
from itertools import zip_longest

from rich.console import Console
from rich.text import Text

from fixgw.scenarios.results import Drawing, Result, StepResult, printable
from fixgw.scenarios.steps import Scenario


class Terminal:
    """With `quiet`, a scenario's steps are shown only if it fails."""

    def __init__(self, quiet: bool = False) -> None:
        self.console = Console(soft_wrap=True)
        self.quiet = quiet

    def say(self, *parts: str | tuple[str, str]) -> None:
        """Print text and (text, style) pairs. Users' text is never markup or a control code."""
        styled = ((part, "") if isinstance(part, str) else part for part in parts)
        self.console.print(Text.assemble(*((self._shown(text), style) for text, style in styled)))

    def begin(self, scenario: Scenario) -> None:
        for doubt in scenario.doubts:
            self.say((f"Note: {scenario.path}: {doubt}", "yellow"))
        if not self.quiet:
            self._heading(scenario)

    def step(self, outcome: StepResult) -> None:
        if not self.quiet:
            self._step(outcome)

    def end(self, result: Result, spaced: bool = True) -> None:
        scenario = result.scenario
        if self.quiet and not result.acceptable:
            self._heading(scenario)
            for outcome in result.steps:
                self._step(outcome)
        name = f" {scenario.name} on {scenario.venue}"
        if result.passed:
            self.say(("PASS", "bold green"), name)
        elif result.skipped:
            self.say(("SKIP", "bold yellow"), f"{name}: {result.skipped}")
        else:
            self.say(("FAIL", "bold red"), f"{name}: {result.place}")
        if spaced and not self.quiet:
            self.say()

    def summary(self, results: list[Result]) -> None:
        verdicts = Counter(result.verdict for result in results)
        line = f"{verdicts['passed']} passed, {verdicts['failed']} failed"
        line += "".join(f", {verdicts[v]} {v}" for v in ("skipped", "not run") if verdicts[v])
        self.say((line, "green" if all(result.acceptable for result in results) else "red"))

    def _shown(self, text: str) -> str:
        encoding = self.console.encoding
        return printable(text).encode(encoding, "backslashreplace").decode(encoding)

    def _heading(self, scenario: Scenario) -> None:
        self.say((f"{scenario.venue}: {scenario.title}", "bold"))
        if scenario.source:
            self.say((scenario.source, "dim"))

    def _step(self, outcome: StepResult) -> None:
        mark = ("  FAIL ", "bold red") if outcome.mismatches else ("  ok   ", "green")
        self.say(mark, outcome.step.text, (f"  [{outcome.rule}]" if outcome.rule else "", "dim"))
        for line in outcome.seen:
            self.say((f"         {line}", "cyan"))
        if outcome.drawing and outcome.mismatches:
            for line in _drawn(outcome.drawing):
                self.say(f"         {line}")
        for mismatch in outcome.mismatches:
            for line in mismatch.lines():
                self.say((f"       {line}", "red"))
        if outcome.mismatches and outcome.step.note:
            self.say((f"       note      {outcome.step.note}", "dim"))


def _drawn(drawing: Drawing) -> list[str]:
    lines = [[drawing.corner, *drawing.columns]]
    for price, cells in drawing.rows:
        texts = ([mark.text for mark in cell] for cell in cells)
        lines += map(list, zip_longest([price], *texts, fillvalue=""))
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return [" | ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
