"""Keeps the messages that the user asked for, each once, and no more than a scenario can hold."""

from collections import OrderedDict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from fixgw.errors import InputError
from fixgw.fix import wire
from fixgw.logs.chains import traced
from fixgw.logs.notes import Notes
from fixgw.logs.packed import Packed
from fixgw.logs.pairing import STRAY_REJECT
from fixgw.logs.reading import LONGEST_VALUE, Key, Logged, full_time
from fixgw.logs.reports import Kind, is_resent, kind_of
from fixgw.logs.span import Span

KEPT = 250_000  # messages: 100,000 steps with their answers, and some to spare
KEPT_CHARACTERS = 300 * KEPT  # for a log of long messages
EARLY = 2_000  # ClOrdIDs whose answers wait for a request in another file
MOST_FIELDS = 200
_FRAMING = "8", "9", "10", "52", "60"  # of no use once the message is read
_SAME = "35", "11", "41", "17", "19", "20", "150", "39", "32", "31", "14", "38", "44", "45"
_SENDER = "50", "57", "115", "128"


@dataclass(frozen=True)
class Wanted:
    firm: str | None
    orders: list[str]
    span: Span


class Picker:
    def __init__(self, wanted: Wanted, notes: Notes, several_files: bool) -> None:
        self.wanted = wanted
        self.notes = notes
        self.kept: list[Logged] = []
        self.overflow = 0  # orders that came when there was no more room
        self.is_full = False
        self._characters = 0
        self._several_files = several_files
        self._chain: set[Key] = set()
        self._ids: set[Key] = set()  # the ClOrdIDs of what is kept, and below its other names
        self._order_ids: set[Key] = set()
        self._numbers: set[Key] = set()
        self._copies: dict[int, tuple[Logged, ...]] = {}  # by the hash of what they say
        self._early: OrderedDict[Key, list[Logged]] = OrderedDict()
        self._clients: set[str] = set()
        self._strays = 0

    def pick(self, messages: Iterator[Logged]) -> None:
        if self.wanted.orders:
            messages = traced(messages, set(self.wanted.orders), self._chain)
        for message in messages:
            if self.is_full:
                self.overflow += message.fields["35"] == "D" and self._is_wanted(message)
            elif message.is_answer:
                self._answer(message)
            else:
                self._request(message)
        if self._strays and not (self.wanted.orders or self.wanted.span.given):
            self.notes.add(
                f"reports on orders that were not sent in this log are left out: {self._strays:,}"
            )
        self._check_found()

    def _is_wanted(self, request: Logged) -> bool:
        wanted = self.wanted
        sent = full_time(request.fields["122"]) if "122" in request.fields else request.time
        return (
            wanted.firm in (None, request.session[0])
            and (not wanted.orders or request.key("11") in self._chain)
            and wanted.span.holds(sent)
        )

    def _request(self, message: Logged) -> None:
        msg_type = message.fields["35"]
        if msg_type == "D" and len(self._clients) < 20:
            self._clients.add(message.session[0][:64])
        follows = msg_type in "FGH" and self._is_known(message, "11" if msg_type == "H" else "41")
        if not (follows or self._is_wanted(message)):
            self._forget(message)
            return
        if not self._keep(message):
            return
        self._ids.add(message.key("11"))
        self._numbers.add(message.key("34"))
        # The two ends have two clocks, so an answer in another file may seem to come first.
        for answer in self._early.pop(message.key("11"), ()):
            if answer.file == message.file:
                continue
            if answer in (latest := self.kept[-EARLY:]):
                del self.kept[latest.index(answer) - len(latest)]
                self.kept.append(answer)
            else:
                self._strays -= 1
                self._answer(answer)

    def _forget(self, request: Logged) -> None:
        """Its ids may have been used before, as on an earlier day, and now mean something else."""
        if self._ids and not is_resent(request.fields):
            self._ids.discard(request.key("11"))
            self._numbers.discard(request.key("34"))

    def _is_known(self, message: Logged, *tags: str) -> bool:
        named = any(tag in message.fields and message.key(tag) in self._ids for tag in tags)
        return named or message.key("37") in self._order_ids

    def _answer(self, message: Logged) -> None:
        if self.wanted.firm not in (None, message.session[0]):
            return
        if message.fields["35"] in "3j":
            if message.key("45") in self._numbers or message.key("379") in self._ids:
                self._keep(message)
            elif self._is_wanted(message):
                self.notes.add(STRAY_REJECT)
            return
        if self._several_files and message.key("11") not in self._ids:
            waiting = self._early.setdefault(message.key("11"), [])
            if len(waiting) < 100:
                waiting.append(message._replace(fields=_packed(message)))
            if len(self._early) > EARLY:
                self._early.popitem(last=False)
        if not self._is_known(message, "11", "41"):
            self._strays += 1
        elif self._keep(message) and message.order_id:
            self._order_ids.add(message.key("37"))

    def _keep(self, message: Logged) -> bool:
        """False for a copy of a message that is already kept."""
        gist = hash(
            (message.session, *(message.fields.get(tag) or None for tag in _SAME + _SENDER))
        )
        alike = self._copies.get(gist, ())
        if any(_is_copy(message, other) for other in alike):
            return False
        message = message._replace(fields=(fields := _packed(message)))
        self._copies[gist] = *alike[-99:], message
        self.kept.insert(self._place(message), message)
        self._characters += len(fields.text)
        self.is_full = len(self.kept) >= KEPT or self._characters >= KEPT_CHARACTERS
        return True

    def _place(self, message: Logged) -> int:
        """One that fills a gap goes before those that showed the gap."""
        place, number = len(self.kept), message.number
        if message.fields.get("43") == "Y":
            for index in range(place - 1, max(place - EARLY, 0) - 1, -1):
                other = self.kept[index]
                if other.session != message.session:
                    continue
                if other.is_answer == message.is_answer:
                    if other.number <= number:
                        break
                    place = index
                elif other.key("11") == message.key("11"):
                    break
        return place

    def _check_found(self) -> None:
        wanted, clients = self.wanted, ", ".join(sorted(self._clients))
        if not (self._clients or wanted.orders):
            causes = "".join(f"; {line}" for line in self.notes.lines())
            hint = "; if each direction has its own file, name both" if self._strays else ""
            raise InputError(f"the log holds no new order (35=D){causes}{hint}")
        sent = {each.fields.get("11") for each in self.kept if not each.is_answer}
        if wanted.firm and not (self.kept or wanted.orders or wanted.firm in self._clients):
            raise InputError(wire.escaped(f"--firm {wanted.firm}: the orders are from {clients}"))
        if missing := [name for name in wanted.orders if name not in sent]:
            among = " that the other flags pick" if wanted.firm or wanted.span.given else ""
            raise InputError(f"--order {missing[0]}: no order in the log{among} has that ClOrdID")
        if not self.kept:
            raise InputError("no order was sent between --from and --to; the times are in UTC")


def _is_copy(one: Logged, other: Logged) -> bool:
    """Of two that say the same: a resend, a line that quotes it, or the other end's own log."""
    if is_resent(one.fields) or is_resent(other.fields):
        return one.time[:8] == other.time[:8] or one.is_answer
    if "17" in one.fields and "14" in one.fields and kind_of(one.fields) is Kind.FILLED:
        return one.time[:8] == other.time[:8]  # an ExecID is unique within its day
    return one.time == other.time and one.fields.get("34") == other.fields.get("34")


def _packed(message: Logged) -> Packed:
    pairs = islice(message.fields.items(), MOST_FIELDS)
    useful = ((tag, value) for tag, value in pairs if value and tag not in _FRAMING)
    return Packed((tag, value[:LONGEST_VALUE]) for tag, value in useful)
