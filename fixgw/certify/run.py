"""Runs a suite against the OMS, and tells a person and a program what is due."""

import os
import re
import sys
import time
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import partial
from itertools import count
from pathlib import Path

from fixgw.certify import held_back, ports, prompts
from fixgw.certify.observer import SIMULATED, Observer
from fixgw.certify.oms import Oms
from fixgw.certify.router import cases as router
from fixgw.certify.router.customer import Customer
from fixgw.certify.router.pacing import QUIET_SECONDS, Pacing
from fixgw.certify.router.rounds import AbsentError, Round
from fixgw.certify.scope import NOT_SHOWN
from fixgw.client import RunningExchange
from fixgw.errors import InputError
from fixgw.feed.fix_address import Address
from fixgw.fix.symbols import in_capitals, is_suffix, security
from fixgw.inputs.config import load_config
from fixgw.replies import problem_in_words
from fixgw.scenarios.check import fixed_settings
from fixgw.scenarios.loader import BUNDLED, find_bundled, find_scenarios
from fixgw.scenarios.parties import Outgoing, Party, Simulated
from fixgw.scenarios.player import RULES, Player
from fixgw.scenarios.results import MismatchError, Result, StepResult
from fixgw.scenarios.steps import Route, Scenario
from fixgw.scenarios.terminal import Terminal
from fixgw.scenarios.transcript import Transcript

LINGER = 0.25  # seconds in which a program can read that the run has finished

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
    quiet: float = QUIET_SECONDS
    upstream: Address | None = None


def find_cases(
    suites: list[str],
    venue: str,
    picked: list[str],
    symbol: str | None = None,
    upstream: bool = False,
) -> list[Scenario]:
    """`picked` holds names, or patterns such as `sweep-*`."""
    if symbol is not None:
        symbol = _checked(symbol)
    routes = router.SUITE in suites
    suites = [name for name in suites if name != router.SUITE]
    for name in suites:
        if name not in SUITES and not (os.path.lexists(name) or find_bundled(name)):
            raise InputError(
                f"--suite {name}: use router, {', '.join(SUITES)}, or a file or folder"
            )
    paths = (str(path) for name in suites for path in SUITES.get(name, [name]))
    cases = find_scenarios(paths, venue, symbol)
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
    if routes:
        cases += router.scenarios(symbol or "ABC", upstream)
    for pattern in picked:
        if routes and not upstream and pattern in router.UPSTREAM_TITLES:
            raise InputError(f"--case {pattern}: it needs --upstream")
        if not any(fnmatchcase(case.name, pattern) for case in cases):
            raise InputError(f"--case {pattern}: there is no such case; --list shows them")
    if not cases:
        raise InputError(f"there is no case for {venue}")
    return [case for case in cases if any(fnmatchcase(case.name, each) for each in picked or "*")]


def _checked(symbol: str) -> str:
    """It must read as a symbol wherever a step has it."""
    word, _, suffix = (symbol := in_capitals(symbol)).partition(" ")
    plain = re.fullmatch(r"[A-Z0-9][A-Z0-9./^+-]*", security(symbol))
    if not (
        plain and len(symbol) <= 32 and (word == symbol or (suffix.isalpha() and is_suffix(suffix)))
    ):
        raise InputError(
            f"--symbol {symbol}: use letters, digits and . / ^ + -, up to 32, or a known suffix"
        )
    return symbol


def check_config(path: Path, cases: list[Scenario]) -> None:
    config = load_config(path)
    given = [key for key in ("house_firm", "auto_fill", "reply") if getattr(config, key)]
    for key in given + ["clock"] * (config.clock != "pinned"):
        raise InputError(f"{path}: leave out {key}: each case sets up its own market")
    if config.any_firm:
        raise InputError(f"{path}: leave out any_firm, and name the OMS with --client or --firm")
    listed = config.settings().symbols
    if listed and (unlisted := {security(case.symbol) for case in cases} - listed):
        raise InputError(f"{path}: symbols lacks {min(unlisted)}; give one of them with --symbol")


def contra(firm: str) -> str:
    """The CompID of a firm that we play, kept apart from any that the user has configured."""
    return firm + SIMULATED


class Certification:
    def __init__(self, exchange: RunningExchange, terms: Terms, terminal: Terminal) -> None:
        self.exchange = exchange
        self.terms = terms
        self.terminal = terminal
        self.transcript = Transcript(exchange)
        self.observer = Observer(exchange, self.transcript, terms.firm, terms.timeout)
        customer = Customer(terms.upstream) if terms.upstream else None
        self.pacing = Pacing(self.observer, customer, terms.quiet)
        self.isos: int | None = None  # that were accepted in the router suite's rounds
        self._absent = False
        self._numbers = count(1)
        self._progress: dict[str, object] = {}
        self._asked: list[str] = []
        self._told: set[str] = set()

    def run(self, results: list[Result]) -> None:
        """Fills in `results`, so that an interrupted run still has its report."""
        failed: set[str] = set()  # the router's cases, whose later rounds would tell no more
        for index, result in enumerate(results):
            case, route = result.scenario, router.route_of(result.scenario)
            if route and route.case in failed:
                continue
            self._progress = {
                "firm": self.terms.firm,
                "case": route.case if route else case.name,
                "title": case.title,
            }
            self._progress |= {"case_number": index + 1, "cases": len(results)}
            self.attempt(result)
            while result.failures and self._again(result):
                result = results[index] = Result(case, earlier=[*result.earlier, result])
                self.attempt(result)
            if result.failures and not self.observer.used:
                self.terminal.say(f"{self.terms.firm} has not logged on, so the run ends here.")
                break
            if self._absent:
                self.terminal.say("The OMS does not answer, so the run ends here.")
                break
            if route and result.failures:
                failed.add(route.case)
        if self.pacing.customer:
            self.pacing.customer.close()
        if self.isos == 0:
            nothing = Scenario("iso-handling", "", "The OMS sends ISOs", "", "all venues", "", [])
            results.append(Result(nothing, skipped=NOT_SHOWN))
            self.terminal.end(results[-1])
        verdicts = [result.verdict for result in results]
        self._progress = {"firm": self.terms.firm}
        self._progress |= {each: verdicts.count(each) for each in ("passed", "failed", "skipped")}
        self._publish("finished")
        time.sleep(LINGER)

    def attempt(self, result: Result) -> None:
        if route := router.route_of(result.scenario):
            self._play_round(result, route)
            self._tell_problems(result)
            self.observer.start_afresh(self.pacing.answer_seconds)
        else:
            self._play_scenario(result)
            self._tell_problems(result)
            self.observer.start_afresh()
        self.transcript.take()

    def _tell_problems(self, result: Result) -> None:
        """They may be why a case failed, and the exchange's log is not shown."""
        for problem in self.exchange.call("GET", "/problems") if result.failures else ():
            if problem["kind"] != "refused" and problem["text"] not in self._told:
                self._told.add(problem["text"])
                for line in problem_in_words(problem):
                    self._warn(line)

    def _play_round(self, result: Result, route: Route) -> None:
        def ask(words: str, action: str, parent: dict[str, object]) -> None:
            self._prompt([words], action, [], parent=parent)

        case, started = result.scenario, time.monotonic()
        self._progress["seed"], self._asked, self._absent = route.seed, [], False
        self._publish("running")
        played = Round(
            route, case.symbol, Oms(self.observer, self._prompt, self._warn), self.pacing, ask
        )
        outcome = StepResult(case.steps[0], case.venue)
        try:
            played.play(outcome)
        except MismatchError as error:
            outcome.mismatches.append(error.mismatch)
            self._absent = isinstance(error, AbsentError)
        if not self._absent:
            isos = sum(child.is_iso and child.accepted for child in played.children.all)
            self.isos = (self.isos or 0) + isos
        if outcome.mismatches:
            outcome.messages = played.messages()
        result.skipped = played.skipped
        result.steps += [] if played.skipped else [outcome]
        result.seconds = time.monotonic() - started
        if outcome.mismatches:
            self.terminal.step(outcome)
        self.terminal.end(result, spaced=bool(outcome.mismatches))
        played.tidy()
        self._publish("running")

    def _play_scenario(self, result: Result) -> None:
        case, oms = result.scenario, Oms(self.observer, self._prompt, self._warn)
        if why := ports.cannot_show(case, self.observer.port(case.venue)):
            result.skipped = why
            self.terminal.begin(case)
            self.terminal.end(result)
            return
        cast: dict[str, Party] = {
            firm: oms if firm in case.oms else Simulated(self.exchange, contra(firm), "FIX.4.2")
            for firm in sorted(case.firms)
        }
        player = Player(case, self.exchange, self.transcript, cast)
        player.reset()
        self._publish("running")
        self.terminal.begin(case)
        player.play(result, partial(self._after_step, case, cast), oms.at_end)
        self.terminal.end(result)
        self.exchange.close_clients()

    def _again(self, failed: Result) -> bool:
        if len(failed.earlier) < self.terms.retries:
            return True
        if not (sys.stdin.isatty() and sys.stdout.isatty()):
            return False
        try:
            return input("Try this case again? [y/N] ").strip().lower() in ("y", "yes")
        except EOFError:
            return False

    def _prompt(
        self, lines: list[str], action: str, messages: list[Outgoing], **more: object
    ) -> None:
        self._asked += lines
        for line in lines:
            self.terminal.say(("  >>   ", "bold yellow"), (line, "yellow"))
        send = list(map(prompts.for_programs, messages))
        self._publish(
            "waiting", id=next(self._numbers), action=action, text=lines, send=send, **more
        )

    def _warn(self, text: str) -> None:
        self.terminal.say(("  !!   ", "bold red"), (text, "red"))

    def _after_step(self, case: Scenario, cast: dict[str, Party], outcome: StepResult) -> None:
        outcome.asked, self._asked = self._asked, []
        self._publish("running")
        step = outcome.step
        if step.firm:  # by the CompID that plays it
            step = replace(
                step, text=step.text.replace(f" {step.firm}", f" {cast[step.firm].firm}", 1)
            )
        self.terminal.step(held_back.for_terminal(case, replace(outcome, step=step)))

    def _publish(self, state: str, **step: object) -> None:
        self.exchange.call(
            "PUT", ["certification"], {"step": {"state": state, **self._progress, **step}}
        )
