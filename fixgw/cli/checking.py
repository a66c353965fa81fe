"""`fixgw check`."""

from typing import Annotated

from typer import Argument, Exit, Option

from fixgw.cli.serving import fix_version


def check(
    scenarios: Annotated[
        list[str] | None,
        Argument(metavar="[SCENARIO]...", help="Files, folders or bundled names."),
    ] = None,
    version: Annotated[str, Option("--fix", help="FIX.4.2 or FIX.4.4.")] = "FIX.4.2",
    quiet: Annotated[
        bool, Option("--quiet", "-q", help="Show the steps only of what fails.")
    ] = False,
) -> None:
    """Play scenarios over real FIX; with none, the filings' examples."""
    from fixgw.scenarios.check import check
    from fixgw.scenarios.loader import BUNDLED, find_scenarios
    from fixgw.scenarios.terminal import Terminal

    terminal = Terminal(quiet)
    found = find_scenarios(scenarios or [str(BUNDLED / "filings")])
    results = check(found, fix_version(version), terminal)
    terminal.summary(results)
    raise Exit(0 if all(result.passed for result in results) else 1)
