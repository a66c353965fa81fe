"""An order as the exchange will hold it while the scenario plays."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from fixgw.fix.wire import Fields
from fixgw.logs.notes import Notes
from fixgw.logs.packed import Tags
from fixgw.logs.reports import amount, is_resent
from fixgw.logs.terms import changed, is_taken, plain, tag_word, trade_price

_CLOSED = "3", "4", "8", "C"  # OrdStatus(39): done for the day, cancelled, rejected, expired


@dataclass(slots=True)
class Step:
    verb: str
    words: str
    time: str = ""  # of its request, in the log
    venue: str | None = None
    reply: list[str] = field(default_factory=list)
    expect: list[str] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class Fill:
    exec_ids: tuple[str, ...]  # its own in the log, and those of its corrections
    shares: int
    price: str


@dataclass(eq=False, slots=True)
class Played:
    """Each change gives the words that cause it and the report that comes of it, or None."""

    name: str
    firm: str
    venue: str | None
    terms: Fields
    notes: Notes
    is_held: bool = False  # by the exchange: it was neither dropped nor rejected at the door
    is_retyped: bool = False  # a replace has given it a limit, or taken that away
    differs: bool = False  # from the log, as a note has said
    leaves: int = 0
    filled: int = 0
    logged_total: Decimal = Decimal(0)  # the log's CumQty(14)
    fills: list[Fill] = field(default_factory=list)

    def lose(self, loss: str) -> None:
        self.notes.add(loss, self.name)

    def enter(self) -> None:
        self.is_held, self.leaves = True, int(self.terms["38"])

    def replace(self, changes: Fields) -> None:
        before, self.terms = int(self.terms["38"]), changed(self.terms, changes)
        self.is_retyped |= "40" in changes
        self.leaves = max(0, self.leaves + int(self.terms["38"]) - before)

    def compare(self, fields: Tags) -> None:
        """With a report of the log that has just been played. It finds what nothing else does."""
        for tag, own, words in ("14", self.filled, "CumQty"), ("151", self.leaves, "LeavesQty"):
            logged = amount(fields.get(tag))
            is_moot = tag == "151" and fields.get("39") in _CLOSED  # FIX lets it be either
            if logged not in (None, own) and not (is_moot or self.differs):
                self.differs = True
                self.lose(f"an order's {words}({tag}) comes to differ from the log's")

    def fill(self, fields: Tags) -> tuple[str, str] | None:
        if is_resent(fields) and any(fields.get("17") in each.exec_ids for each in self.fills):
            return None  # written anew, so that it did not look like a copy
        total = amount(fields.get("14"))
        logged = amount(fields.get("32")) or (total or 0) - self.logged_total
        self.logged_total = total or self.logged_total + logged
        prices = (
            amount(each) for each in (fields.get("31"), fields.get("6"), self.terms.get("44"))
        )
        exact = next(filter(None, prices), Decimal(0))
        shares, price = min(int(logged), self.leaves), trade_price(exact)
        if shares <= 0 or not price:
            self.lose("a fill is left out: it has no shares or no price, or its order is closed")
            return None
        if shares != logged:
            self.lose("a fill is cut to the whole shares that are open")
        if Decimal(price) != exact or not amount(fields.get("31")):
            self.lose("a fill's price is rounded to $0.0001, or is a guess for want of LastPx(31)")
        self.leaves, self.filled = self.leaves - shares, self.filled + shares
        self.fills.append(Fill((fields.get("17", ""),), shares, price))
        self.compare(fields)
        words = f"{shares} at {price}"
        return words, f"{self.name} filled {words} leaves {self.leaves}"

    def cancel(self, fields: Tags) -> str:
        self.leaves = 0
        self.compare(fields)
        return f"{self.name} cancelled"

    def restate(self, fields: Tags, text: str) -> Step:
        words = [self.name]
        quantity, logged = self.terms["38"], plain(amount(fields.get("38")) or Decimal(0))
        if logged not in ("0", quantity):
            if is_taken(self.terms | {"38": logged}) and int(logged) > int(quantity) - self.leaves:
                self.replace({"38": logged})
                words.append(logged)
            else:
                self.lose("a restatement keeps the quantity, as it would leave no whole shares")
        if amount(fields.get("44")) not in (None, 0, amount(self.terms.get("44"))):
            self.lose("a restatement keeps the order's limit")
        if re.fullmatch("[0-9]{1,4}", fields.get("378", "")):
            words.append(f"378={fields['378']}")
        words += [tag_word("58", text)] if text else []
        report = f"{self.name} restated leaves {self.leaves}"
        return Step("restate", " ".join(words), expect=[report])

    def change_trade(self, fields: Tags, bust: bool) -> Step | None:
        named = (each for each in self.fills[::-1] if fields.get("19") in (None, *each.exec_ids))
        fill = next((each for each in named if each.shares), None)
        if (total := amount(fields.get("14"))) is not None:
            self.logged_total = total
        if fill is None:
            self.lose("a bust or a correction is left out, as it names no fill that stands")
            return None
        which = self.name + f" fill {self.fills.index(fill) + 1}" * (fill is not self.fills[-1])
        if bust:
            report = f"{self.name} busted {fill.shares} at {fill.price}"
            self.filled, fill.shares = self.filled - fill.shares, 0
            return Step("bust", which, expect=[report])
        shares = int(amount(fields.get("32")) or fill.shares)
        if not 0 < shares <= fill.shares:
            self.lose("a correction keeps the fill's shares, which cannot rise here")
            shares = fill.shares
        self.filled += shares - fill.shares
        fill.shares = shares
        fill.price = trade_price(amount(fields.get("31")) or Decimal(0)) or fill.price
        fill.exec_ids += (fields.get("17", ""),)
        words = f"{shares} at {fill.price}"
        return Step("correct", f"{which} {words}", expect=[f"{self.name} corrected {words}"])
