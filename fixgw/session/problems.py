"""What is wrong with each client, and what mends it. The log says each thing once."""

import re
from collections.abc import Iterator

import structlog

from fixgw.fix import wire
from fixgw.fix.fixt import APPL_VER_IDS
from fixgw.fix.tags import label, meaning
from fixgw.fix.wire import Fields, number_in
from fixgw.inputs.config import SessionConfig
from fixgw.replies import Problem

log = structlog.get_logger()

MOST_EACH = 10  # problems of one session
MOST_REFUSED = 100  # clients
LONGEST_TEXT = 200

STORE_AHEAD = (
    "set ResetOnLogon=Y in the client's settings (141=Y on its Logon), or empty its store; "
    "from then on, --state DIR keeps the exchange's numbers over a restart"
)
# A Reject, a Logout or a BusinessMessageReject. MsgType(35) is always the third field.
is_complaint = re.compile("[^\x01]*\x01[^\x01]*\x0135=[35j]\x01").match

_TAG_IN_TEXT = re.compile(r"(?:field|tag) ?[=:]? ?([0-9]{1,9})\b|\(([0-9]{1,9})\)", re.IGNORECASE)
_NUMBER = re.compile(r"(?<= )[0-9]+(?=,| but|$)")
_TOO_LOW = re.compile(r"seq.*(too low|lower|less than)", re.IGNORECASE)


class Problems:
    def __init__(self) -> None:
        self._of_sessions: dict[str, dict[str, Problem]] = {}  # by session, and what it is about
        self._refused: dict[str, Problem] = {}  # each client's latest refusal, oldest first
        self._old_numbers: dict[str, int] = {}  # those below this are from before our time

    def of(self, session: str) -> list[Problem]:
        refusal = [self._refused[session]] if session in self._refused else []
        return [*self._of_sessions.get(session, {}).values(), *refusal]

    def __iter__(self) -> Iterator[Problem]:
        for problems in self._of_sessions.values():
            yield from problems.values()
        yield from self._refused.values()

    def clear(self) -> None:
        self._of_sessions.clear()
        self._refused.clear()

    def refused(self, logon: Fields, reason: str, mend: str) -> bool:
        """Returns whether this is news. Sequence numbers creep up with each try, and are none."""
        version, firm, comp_id = (logon.get(tag, "")[:64] for tag in ("8", "49", "56"))
        client = wire.escaped(f"{version}:{firm}->{comp_id}")
        problem, last = _problem(client, "refused", reason, mend), self._refused.pop(client, None)
        if last and _NUMBER.sub("", last["text"]) == _NUMBER.sub("", problem["text"]):
            problem["times"] += last["times"]
        self._refused[client] = problem
        if len(self._refused) > MOST_REFUSED:
            del self._refused[next(iter(self._refused))]
        return problem["times"] == 1

    def logged_on(self, config: SessionConfig, logon: Fields, next_in: int) -> None:
        """`next_in` is the number that the session now waits for."""
        name, number = config.name, number_in(logon, "34")
        self._refused.pop(name, None)
        if number == 1:
            self._old_numbers.pop(name, None)
            own = self._of_sessions.get(name, {})
            for about in "ahead", "logout":
                own.pop(about, None)
        elif next_in == 1:
            self._old_numbers[name] = number
            if not config.reset_on_logon:
                text = (
                    f"the client's store is ahead of a fresh exchange: its Logon had {label(34)} "
                    f"{number}, and 1 was due. It may keep logging out, and then resend old orders"
                )
                self._say(name, "ahead", "store_ahead", text, STORE_AHEAD)

    def resent_order(self, session: str, order: Fields) -> None:
        if number_in(order, "34") < self._old_numbers.get(session, 0):
            text = (
                "the client resent orders from before this exchange knew it, beginning with "
                f"{order['11'][:64]}. They are taken as new, so they can rest and trade again"
            )
            self._say(session, "resent", "store_ahead", text, "`fixgw reset` clears the books")

    def complaint(self, config: SessionConfig, message: str) -> str:
        """For a message that `is_complaint`. Returns a Logout's text, unless that is said here."""
        if not wire.has_valid_checksum(message):
            return ""
        fields = wire.parse(message)
        said = fields.get("58", "")[:LONGEST_TEXT]
        if fields["35"] != "5":
            self._rejected(config, fields, said)
        elif _TOO_LOW.search(said):
            told = "ahead" in self._of_sessions.get(config.name, {})
            text = f"the client logged out, saying: {said}"
            self._say(config.name, "logout", "store_ahead", text, "" if told else STORE_AHEAD)
        else:
            return said
        return ""

    def _rejected(self, config: SessionConfig, reject: Fields, said: str) -> None:
        named = _TAG_IN_TEXT.search(said)
        tag = number_in(reject, "371") or (int(named[1] or named[2]) if named else 0)
        msg_type, reason_tag = reject.get("372", "")[:4], 373 if reject["35"] == "3" else 380
        reason = reject.get(str(reason_tag), "")[:4]
        what = f"{meaning(35, msg_type) or 'message'} (35={msg_type})" if msg_type else "message"
        text = f"the client rejected our {what}" + (f" for {label(tag)}" if tag else "")
        text += f": {said or meaning(reason_tag, reason) or 'it gave no reason'}"
        about = f"tag {tag}" if tag else f"{msg_type} {reason_tag}={reason}"
        reason = "13" if "more than once" in said else reason  # FIX.4.2 has no code for that
        mend = _mend_for_reject(config, f"{reason_tag}={reason}", tag, msg_type)
        self._say(config.name, about, "reject", text, mend)

    def _say(self, session: str, about: str, kind: str, text: str, mend: str) -> None:
        own = self._of_sessions.setdefault(session, {})
        if known := own.get(about):
            known["times"] += 1
            known["time"] = wire.timestamp()
            return
        own[about] = _problem(session, kind, text, mend)
        if len(own) > MOST_EACH:
            del own[next(iter(own))]
        event = "the client rejected a message" if kind == "reject" else "the client is ahead"
        log.warning(event, session=session, reason=text, **({"mend": mend} if mend else {}))


def _problem(client: str, kind: str, text: str, mend: str) -> Problem:
    """The text quotes the client, and will reach a terminal."""
    return {
        "client": client,
        "kind": kind,
        "text": wire.escaped(text),
        "mend": wire.escaped(mend),
        "times": 1,
        "time": wire.timestamp(),
    }


def _mend_for_reject(config: SessionConfig, reason: str, tag: int, msg_type: str) -> str:
    dictionary = f"give the client our dictionary, from `fixgw dictionary {config.version}`"
    if reason == "373=10":
        return "set the two machines' clocks alike, or CheckLatency=N in the client's settings"
    if reason == "373=13":
        return f"QuickFIX reads a repeating group only with UseDataDictionary=Y; {dictionary}"
    if tag == 779 and reason.startswith("373=") and config.version in APPL_VER_IDS:
        return (
            "nothing is needed. Dictionaries differ on that tag, so the snapshots are sent again, "
            "and from now on, in the form that this client takes"
        )
    if reason == "373=1":
        return f"the client requires a tag that we do not send; make it optional, or {dictionary}"
    if reason == "380=5":
        return "the client's application reads a tag that this message lacks; make it optional"
    if reason == "380=3" and msg_type != "r":
        return "the client's application has no handler for this type of message; add one"
    if reason.startswith("380=") and not tag and msg_type != "r":
        return "the client's application refused it, and not its FIX engine; see the client's log"
    if reason == "373=5" and tag in (102, 103):
        return "the client's dictionary lacks that reject code; give the reply rule another"
    if config.standard_tags_only:
        return f"we send it only standard tags; {dictionary}"
    return f"start fixgw with --standard-tags (standard_tags_only = true), or {dictionary}"
