"""A subscriber's side of market data."""

from collections import Counter


def request(request_id="R", tags=None, symbols=("ABC",), types=(0, 1, 2)):
    head = {262: request_id, 263: 1, 264: 0, 265: 1} | (tags or {})
    pairs = [*head.items(), (267, len(types)), *((269, each) for each in types)]
    return [*pairs, (146, len(symbols)), *((55, symbol) for symbol in symbols)]


def entries(pairs):
    opener = 279 if 279 in dict(pairs) else 269
    found = []
    for tag, value in pairs:
        if tag == opener:
            found.append({})
        if found:
            found[-1][tag] = value
    assert len(found) == int(dict(pairs)[268])
    return found


class RebuiltBook:
    """Strict: a new level must not be there yet, and a changed or deleted one must."""

    def __init__(self):
        self.levels = {}  # shares, by entry type and price
        self.trades = []

    def apply(self, pairs):
        if dict(pairs)[35] == "W":
            self.levels.clear()
        for entry in entries(pairs):
            key, action = (entry[269], entry[270]), entry.get(279, "0")
            if entry[269] == "2":
                self.trades.append((entry[270], int(entry[271])))
                continue
            assert (key in self.levels) == (action != "0"), (entry, self.levels)
            if action == "2":
                del self.levels[key]
            else:
                self.levels[key] = int(entry[271])


def displayed(bids, asks, depth=None):
    """What a RebuiltBook should hold, from each order's displayed price and shown shares."""
    levels = {}
    for kind, orders in ("0", bids), ("1", asks):
        sizes = Counter()
        for price, shown in orders:
            if price:
                sizes[price] += shown
        best = sorted(sizes, key=float, reverse=kind == "0")[:depth]
        levels |= {(kind, price): sizes[price] for price in best}
    return levels
