"""Runs a suite against the OMS, and tells a person and a program what is due."""

import sys
from dataclasses import dataclass
from itertools import count

from fixgw.certify import asking
from fixgw.certify.oms import Oms
from fixgw.client import RunningExchange
from fixgw.errors import InputError
from fixgw.scenarios.check import fixed_settings
from fixgw.scenarios.loader import BUNDLED, find_scenarios
from fixgw.scenarios.parties import Outgoing, Party, Simulated
from fixgw.scenarios.player import RULES, Player
from fixgw.scenarios.results import Result, StepResult
from fixgw.scenarios.steps import Scenario
from fixgw.scenarios.terminal import Terminal
from fixgw.scenarios.transcript import Transcript

SUITES = {
    "iso": [BUNDLED / "filings", BUNDLED / "iso"],
    "session": [BUNDLED / "session"],
    "orders": [BUNDLED / "orders"],
}


@dataclass(frozen=True)
class Terms:
    firm: str
    timeout: float
    retries: int


def find_cases(suites: list[str], venue: str, picked: list[str]) -> list[Scenario]:
    cases = find_scenarios(
        (str(path) for name in suites for path in SUITES.get(name, [name])), venue
    )
    for case in cases:
        if not case.firms & set(case.oms):
            raise InputError(
                f"{case.path}: no firm is played by the OMS; call one OMS, or list it under oms"
            )
        if stray := fixed_settings(case):
            raise InputError(
                f"{case.path}: exchange: a case can set {', '.join(RULES)}; "
                f"put {min(stray)} in --config"
            )
    if unknown := set(picked) - {case.name for case in cases}:
        raise InputError(f"--case {min(unknown)}: there is no such case; --list shows them")
    if not cases:
        raise InputError(f"there is no case for {venue}")
    return [case for case in cases if not picked or case.name in picked]


def contra(firm: str) -> str:
    """The CompID of a firm that we play, kept apart from any that the user has configured."""
    return f"{firm}-SIM"


class Certification:
    def __init__(self, exchange: RunningExchange, terms: Terms, terminal: Terminal) -> None:
        self.exchange = exchange
        self.terms = terms
        self.terminal = terminal
        self.transcript = Transcript(exchange)
        self.oms = Oms(exchange, self.transcript, terms.firm, terms.timeout, self._prompt)
        self._numbers = count(1)
        self._progress: dict[str, object] = {}
        self._asked: list[str] = []

    def run(self, results: list[Result]) -> None:
        """Fills in `results`, so that an interrupted run still has its report."""
        for index, result in enumerate(results):
            case = result.scenario
            self._progress = {"firm": self.terms.firm, "case": case.name, "title": case.title}
            self._progress |= {"case_number": index + 1, "cases": len(results)}
            self._attempt(result)
            while not result.passed and self._again(result):
                result = results[index] = Result(case, earlier=[*result.earlier, result])
                self._attempt(result)
        passed = sum(result.passed for result in results)
        self._progress = {
            "firm": self.terms.firm,
            "passed": passed,
            "failed": len(results) - passed,
        }
        self._publish("finished")

    def _attempt(self, result: Result) -> None:
        case = result.scenario
        cast: dict[str, Party] = {
            firm: self.oms
            if firm in case.oms
            else Simulated(self.exchange, contra(firm), "FIX.4.2")
            for firm in sorted(case.firms)
        }
        player = Player(case, self.exchange, self.transcript, cast)
        player.reset()
        self._publish("running")
        self.terminal.begin(case)
        player.play(result, self._after_step, self.oms.at_end)
        self.terminal.end(result)
        self.exchange.close_clients()
        self.oms.start_afresh()
        self.transcript.take()

    def _again(self, failed: Result) -> bool:
        if len(failed.earlier) < self.terms.retries:
            return True
        if not (sys.stdin.isatty() and sys.stdout.isatty()):
            return False
        try:
            return input("Try this case again? [y/N] ").strip().lower() in ("y", "yes")
        except EOFError:
            return False

    def _prompt(self, lines: list[str], action: str, messages: list[Outgoing]) -> None:
        self._asked += lines
        for line in lines:
            self.terminal.say(("  >>   ", "bold yellow"), (line, "yellow"))
        send = list(map(asking.for_programs, messages))
        self._publish("waiting", id=next(self._numbers), action=action, text=lines, send=send)

    def _after_step(self, outcome: StepResult) -> None:
        outcome.asked, self._asked = self._asked, []
        self._publish("running")
        self.terminal.step(outcome)

    def _publish(self, state: str, **step: object) -> None:
        self.exchange.call(
            "PUT", ["certification"], {"step": {"state": state, **self._progress, **step}}
        )
