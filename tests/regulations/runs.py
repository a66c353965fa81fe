"""Plays a flow on the exchange under audit, and tells of what was found."""

from collections import Counter
from textwrap import shorten
from typing import NamedTuple

from tests.regulations.auditor import Auditor
from tests.regulations.flows import Flow
from tests.regulations.transcript import Breach, Cancel, Replace, RoundLot, Step

STEPS = 80


class Finding(NamedTuple):
    seed: int
    steps: list[Step]  # up to the one at fault
    breach: Breach


class Audit:
    def __init__(self, wire, round_lots=True):
        self.wire = wire
        self.round_lots = round_lots  # whether the exchange lets the lot be set
        self.seen = Counter()
        self.findings = []  # for each seed, the first breach of each rule

    def run_seed(self, seed):
        self._run(seed, lambda flow, open_orders: flow.commands(STEPS, open_orders))

    def run_quotes(self, seed, quotes):
        def commands(flow, open_orders):
            for away in quotes:
                flow.quote = away.quote
                flow.centre = away.quote.bid or away.quote.ask or flow.centre
                yield away
                for _ in range(flow.random.randint(1, 3)):
                    yield flow.command(open_orders())

        self._run(seed, commands)

    def _run(self, seed, commands):
        flow, broken = Flow(seed), set()
        auditor, steps = Auditor(flow.venues, flow.linked), []
        for breach in self._play(auditor, commands(flow, auditor.open_orders), steps):
            if breach.rule not in broken:
                broken.add(breach.rule)
                self.findings.append(Finding(seed, list(steps), breach))
        self.seen += auditor.seen + Counter(commands=len(steps))

    def _play(self, auditor, commands, steps):
        """Yields the breaches as it adds to `steps`."""
        self.wire.reset(auditor.market.linked)
        for command in commands:
            if isinstance(command, RoundLot) and not self.round_lots:
                continue
            amends = isinstance(command, Cancel | Replace)
            if amends and all(command.name != each.name for each in auditor.open_orders()):
                continue  # its order was left out of a shortened story
            steps.append(self.wire.give(command, auditor.ledgers))
            yield from auditor.judge(steps[-1])

    def verdict(self):
        """Empty if nothing was found. Otherwise, for each rule, a count and one short story."""
        parts = []
        for rule in sorted({finding.breach.rule for finding in self.findings}):
            found = [finding for finding in self.findings if finding.breach.rule == rule]
            first = min(found, key=lambda finding: len(finding.steps))
            steps, breach = self._shorten(first)
            market = "linked" if Flow(first.seed).linked else "unlinked"
            seeds = shorten(", ".join(str(finding.seed) for finding in found), 60)
            parts += [
                f"\n{rule} is broken in {len(found)} flows (seeds {seeds})",
                f"Seed {first.seed}, {market}, at step {len(first.steps)}. In short:",
                *(f"  {step}" for step in steps),
                f"  => {breach.text}",
            ]
        return "\n".join(parts)

    def _shorten(self, finding):
        """Leaves out every command that the breach can do without."""
        seed, steps, breach = finding
        flow, span = Flow(seed), len(steps) // 2
        while span:
            length = len(steps)
            for start in reversed(range(0, length - 1, span)):
                fewer = [step.command for step in steps[:start] + steps[start + span :]]
                replayed = []
                breaches = self._play(Auditor(flow.venues, flow.linked), fewer, replayed)
                if again := next((each for each in breaches if each.rule == breach.rule), None):
                    steps, breach = replayed, again
            if span > 1 or len(steps) == length:
                span //= 2
        return steps, breach
