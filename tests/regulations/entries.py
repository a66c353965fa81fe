"""Where, among a venue's reports, the released and elected orders entered.

A reading gives each a place, and writes in the acknowledgment that it would have had as a new
order. Queued orders keep their time order in every reading. No source gives stops an order.
"""

from tests.regulations.transcript import Breach, Report


class Entries:
    def __init__(self, reports, entrants):
        self.reports = reports
        self.terms = {each.terms.name: each.terms for each in entrants}
        self._queue = [name for name, terms in self.terms.items() if not terms.stop]
        self._earliest = {each.terms.name: each.earliest for each in entrants}
        self._first = {name: self._first_news(name) for name in self.terms}
        self.latest = dict(self._first)  # each order's last possible place
        for index, name in enumerate(self._queue):
            self.latest[name] = min(self._first[each] for each in self._queue[index:])

    def _first_news(self, name):
        for index, report in enumerate(self.reports):
            if report.name == name:
                return index - (report.kind == "removed")  # the maker's fill comes first
        return len(self.reports)

    def moves(self, places):
        """The other readings that moving one order gives. It pushes the queue along with it."""
        for name in self.terms:
            for place in range(self._earliest[name], self.latest[name] + 1):
                splits_a_trade = any(each.kind == "removed" for each in self.reports[place:][:1])
                if place == places[name] or splits_a_trade:
                    continue
                moved = places | {name: place}
                if name in self._queue:
                    index = self._queue.index(name)
                    moved |= {each: min(place, places[each]) for each in self._queue[:index]}
                    moved |= {each: max(place, places[each]) for each in self._queue[index + 1 :]}
                yield moved

    def read(self, places):
        """The reports with the entries written in, and the breaches that this shows."""
        reports, breaches = [], []
        for place in range(len(self.reports) + 1):
            following = self.reports[place : place + 1]
            here = [name for name in self.terms if places[name] == place]
            here.sort(key=lambda name: self._turn_at(name, place))
            for name in here:
                ends = name == here[-1] and self._ends_at_once(name, place)
                entry = self._entry(name, rests=not ends)
                if self._first[name] == place and following and following[0].kind == "restated":
                    entry = following.pop()._replace(kind="entered")
                elif entry.ranked is None and not ends:
                    rule = "stop" if self.terms[name].stop else "time order"
                    breaches.append(Breach(rule, f"{name} has no limit, and did not enter"))
                if place < self._earliest[name]:
                    breaches.append(Breach("stop", f"{name} entered before it was elected"))
                reports.append(entry)
            reports += following
        return reports, breaches

    def _turn_at(self, name, place):
        """Of orders with one place, a stop that acts there is the last to enter."""
        if name in self._queue:
            return 1
        acts = self._first[name] == place < len(self.reports)
        return 2 if acts and self.reports[place][:2] != (name, "added") else 0

    def _entry(self, name, rests):
        terms = self.terms[name]
        at = terms.limit if rests else None
        displayed = None if terms.is_hidden else at
        return Report(name, "entered", terms.quantity, 0, ranked=at, displayed=displayed)

    def _ends_at_once(self, name, place):
        own = [each for each in self.reports if each.name == name]
        rests = any(each.kind in ("added", "restated") for each in own)
        return self._first[name] == place and own and not own[-1].leaves and not rests
