"""What could not be carried over."""

from collections import Counter

from fixgw.fix import wire

EXAMPLES = 3


class Notes:
    """One line to each kind of loss, however often it comes."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, list[str]] = {}

    def add(self, loss: str, example: str = "") -> None:
        self._counts[loss] += 1
        examples = self._examples.setdefault(loss, [])
        if example and len(examples) < EXAMPLES and example not in examples:
            examples.append(example)

    def lines(self) -> list[str]:
        lines = []
        for loss, count in self._counts.items():
            details = [f"{count:,} times"] if count > 1 else []
            details += self._examples[loss]
            lines.append(wire.escaped(f"{loss} ({'; '.join(details)})" if details else loss))
        return lines
