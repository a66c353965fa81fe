"""Plays scenarios, each on an exchange with the settings that it asks for."""

from contextlib import ExitStack

from fixgw.client import RunningExchange
from fixgw.errors import InputError
from fixgw.scenarios.player import Player
from fixgw.scenarios.results import Result
from fixgw.scenarios.steps import Scenario
from fixgw.scenarios.terminal import Terminal


def check(scenarios: list[Scenario], version: str, terminal: Terminal) -> list[Result]:
    results = []
    with ExitStack() as stack:
        exchanges: dict[str, RunningExchange] = {}
        for scenario in scenarios:
            if (settings := repr(scenario.exchange)) not in exchanges:
                alike = [other for other in scenarios if other.exchange == scenario.exchange]
                exchanges[settings] = stack.enter_context(_start(alike))
            terminal.begin(scenario)
            results.append(Player(scenario, exchanges[settings], version).play(terminal.step))
            terminal.end(results[-1])
    return results


def _start(scenarios: list[Scenario]) -> RunningExchange:
    firms = sorted({firm for scenario in scenarios for firm in scenario.firms})
    try:
        return RunningExchange(scenarios[0].exchange, [f"--firm={firm}" for firm in firms])
    except InputError as error:
        raise InputError(f"{scenarios[0].path}: {error}") from None
