"""Made-up logs, and what comes of importing and playing them."""

from collections import Counter

import yaml

from fixgw.client import RunningExchange
from fixgw.logs.importer import import_logs
from fixgw.logs.picking import Wanted
from fixgw.logs.span import Span
from fixgw.scenarios.loader import find_scenarios
from fixgw.scenarios.parties import Simulated
from fixgw.scenarios.player import Player
from fixgw.scenarios.results import Result
from fixgw.scenarios.transcript import Transcript

BUY = "55=MSFT|54=1|38=100|40=2|44=410.10"


class Log(list):
    """Messages with byte 1 between their fields, a second apart. Bodies are given with `|`."""

    def __init__(self, version="FIX.4.4", firm="DESK", venue="BROKER"):
        self.version, self.firm, self.venue = version, firm, venue
        self.numbers = Counter()

    def sent(self, msg_type, body="", firm=None, **header):
        return self._add(firm or self.firm, self.venue, msg_type, body, **header)

    def got(self, body, msg_type="8", firm=None, **header):
        return self._add(self.venue, firm or self.firm, msg_type, body, **header)

    def order(self, cl_ord_id, terms=BUY, firm=None):
        self.sent("D", f"11={cl_ord_id}|{terms}", firm)
        self.got(f"11={cl_ord_id}|37=o{cl_ord_id}|150=0|39=0", firm=firm)

    def fill(self, cl_ord_id, shares, price="410.09", more="", **header):
        body = f"11={cl_ord_id}|17=x{len(self)}|150=F|32={shares}|31={price}{more}"
        return self.got(body, **header)

    def _add(self, sender, target, msg_type, body, number=None, second=None):
        self.numbers[sender, target] += number is None
        minute, second = divmod(len(self) if second is None else second, 60)
        time = f"20260302-{15 + minute // 60}:{minute % 60:02}:{second:02}.000"
        number = number or self.numbers[sender, target]
        text = f"35={msg_type}|34={number}|49={sender}|52={time}|56={target}|{body}".rstrip("|")
        data = f"{text}|".replace("|", "\x01").replace("¦", "|").encode()
        data = b"8=%b\x019=%d\x01%b" % (self.version.encode(), len(data), data)
        self.append((data + b"10=%03d\x01" % (sum(data) % 256)).decode())
        return self[-1]

    @property
    def text(self):
        return "".join(f"{message}\n" for message in self)


def imported(folder, *logs, firm=None, orders=(), start=None, end=None):
    paths = [folder / f"{number}.log" for number in range(len(logs))]
    for path, log in zip(paths, logs, strict=True):
        data = getattr(log, "text", log)
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return import_logs([str(path) for path in paths], Wanted(firm, list(orders), Span(start, end)))


def steps(result):
    return yaml.safe_load(result.scenario)["steps"]


def reports(result):
    return [
        line for step in steps(result) if step["expect"] != "nothing" for line in step["expect"]
    ]


def play(exchange: RunningExchange, name, version="FIX.4.2"):
    """Plays a scenario, which must pass."""
    (scenario,) = find_scenarios([str(name)])
    cast = {firm: Simulated(exchange, firm, version) for firm in sorted(scenario.firms)}
    player, result = Player(scenario, exchange, Transcript(exchange), cast), Result(scenario)
    player.reset()
    try:
        player.play(result, lambda _: None)
    finally:
        exchange.close_clients()
    assert [(each.step.text, each.mismatches) for each in result.steps if each.mismatches] == []
    assert len(result.steps) == len(scenario.steps)
