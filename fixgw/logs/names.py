"""A scenario's names for the log's firms and orders: their own, wherever those will do."""

import re
from collections.abc import Iterable
from itertools import count

from fixgw.fix import phrases
from fixgw.logs.secrets import Secrets

LONGEST = 48  # with room for a number, and for the `.2` of a later request


class Names:
    def __init__(self, cl_ord_ids: Iterable[str], firms: Iterable[str], secrets: Secrets) -> None:
        self._secrets = secrets
        self._logged = set(cl_ord_ids)
        self._taken: set[str] = set()
        self._last: dict[str, int] = {}  # the number that each wish was last given
        self.firms = {firm: self._new(firm.replace("/", "_") or "OMS") for firm in firms}

    def order(self, cl_ord_id: str) -> str:
        # When it is played, the requests about B1 are B1.2, B1.3 and so on.
        stem, _, number = cl_ord_id.rpartition(".")
        name = f"{stem}_{number}" if number.isdigit() and stem in self._logged else cl_ord_id
        return self._new(self._secrets.hidden(name, words=False) or "order")

    def _new(self, wish: str) -> str:
        wish = re.sub(r"[^!-~]", "_", wish)[:LONGEST]
        for number in count(self._last.get(wish, 1)):
            name = wish if number == 1 else f"{wish}_{number}"
            if name not in self._taken and name.lower() not in phrases.SIDES:
                break
        self._taken.add(name)
        self._last[wish] = number
        return name
