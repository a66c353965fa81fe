"""Taking turns, and printing what was measured."""

import gc
from collections.abc import Callable, Mapping, Sequence
from statistics import median

Figures = list[float]


def take_turns(
    sides: Mapping[str, Callable[[], tuple[float, object]]], rounds: int
) -> dict[str, Figures]:
    """Each side returns its figure, and a digest of its work, which must be the same for all."""
    figures: dict[str, Figures] = {name: [] for name in sides}
    work = {}
    for turn in range(rounds):
        for name in list(sides)[:: -1 if turn % 2 else 1]:
            gc.collect()
            figure, work[name] = sides[name]()
            figures[name].append(figure)
        require(len(set(map(repr, work.values()))) == 1, f"the sides did different work: {work}")
    return figures


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise SystemExit(f"bench: {complaint}")


def ratios(ours: Figures, theirs: Figures) -> Figures:
    """Round by round, so that a slow spell of the machine touches both."""
    return [a / b for a, b in zip(ours, theirs, strict=True)]


def heading(text: str) -> None:
    print(f"\n{text}", flush=True)


def show(
    name: str, figures: Sequence[float], at_least: float | None = None, at_most: float | None = None
) -> None:
    middle = median(figures)
    style = ",.0f" if middle >= 100 or all(figure == int(figure) for figure in figures) else ".2f"
    spread = f"({min(figures):{style}} to {max(figures):{style}})" if len(figures) > 1 else ""
    verdict = ""
    if at_least is not None:
        verdict = f"at least {at_least:g}: {'met' if middle >= at_least else 'MISSED'}"
    if at_most is not None:
        verdict = f"at most {at_most:g}: {'met' if middle <= at_most else 'MISSED'}"
    print(f"  {name:44}{middle:>10{style}} {spread:26}{verdict}".rstrip(), flush=True)
