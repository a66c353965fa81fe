"""Plays scenarios, with the built-in FIX client for every firm."""

from contextlib import ExitStack

from pydantic import ValidationError

from fixgw.client import RunningExchange
from fixgw.errors import InputError
from fixgw.inputs.config import Config, with_sessions
from fixgw.inputs.doubts import doubts
from fixgw.inputs.models import explain
from fixgw.scenarios.parties import Party, Simulated
from fixgw.scenarios.player import RULES, Player
from fixgw.scenarios.results import Result
from fixgw.scenarios.steps import Await, Scenario
from fixgw.scenarios.terminal import Terminal
from fixgw.scenarios.transcript import Transcript


def check(results: list[Result], version: str, terminal: Terminal) -> None:
    """Fills in `results`. Scenarios that differ only in what a reset can set share an exchange."""
    scenarios = [result.scenario for result in results]
    for scenario in scenarios:
        if step := next((s for s in scenario.steps if isinstance(s.action, Await)), None):
            raise InputError(
                f"{scenario.path}, line {step.line}: `await` judges an OMS; "
                "play this file with `fixgw certify --suite`"
            )
    with ExitStack() as stack:
        started: dict[str, tuple[RunningExchange, Transcript]] = {}
        for result in results:
            scenario, settings = result.scenario, fixed_settings(result.scenario)
            if repr(settings) not in started:
                alike = [other for other in scenarios if fixed_settings(other) == settings]
                exchange = stack.enter_context(_start(alike, settings, version, terminal))
                started[repr(settings)] = exchange, Transcript(exchange)
            exchange, transcript = started[repr(settings)]
            cast: dict[str, Party] = {
                firm: Simulated(exchange, firm, version) for firm in sorted(scenario.firms)
            }
            player = Player(scenario, exchange, transcript, cast)
            player.reset()
            terminal.begin(scenario)
            player.play(result, terminal.step)
            terminal.end(result)
            exchange.close_clients()


def fixed_settings(scenario: Scenario) -> dict[str, object]:
    return {
        key.lower(): value for key, value in scenario.exchange.items() if key.lower() not in RULES
    }


def _start(
    scenarios: list[Scenario], settings: dict[str, object], version: str, terminal: Terminal
) -> RunningExchange:
    if isinstance(sessions := settings.get("session"), list):
        versioned = [
            {"version": version} | each if isinstance(each, dict) else each for each in sessions
        ]
        settings = settings | {"session": versioned}
    firms = sorted({firm for scenario in scenarios for firm in scenario.firms})
    try:
        for doubt in doubts(with_sessions(Config.model_validate(settings), firms)):
            terminal.say((f"Note: {scenarios[0].path}: exchange: {doubt}", "yellow"))
        return RunningExchange(settings, [f"--firm={firm}" for firm in firms])
    except InputError as error:
        raise InputError(f"{scenarios[0].path}: {error}") from None
    except ValidationError as error:
        raise InputError(f"{scenarios[0].path}: exchange: {explain(error)}") from None
