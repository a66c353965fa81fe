"""One FIX session, from frames in to frames out. It lives on between connections.

A connection hands over whole frames. QuickFIX says whether each is well formed (`validation`),
and this file decides what becomes of it. Application messages go up once, and in order. Ours come
down through `send`, get their number (`outbound`), and are queued. Nothing leaves here: the
`Dispatcher` first calls `store`, commits, and only then lets the connection write.

A message is *counted* when it takes effect, and never otherwise. So whatever is dropped leaves a
gap, which is asked for now or after the next Logon. By its MsgSeqNum, a message is:

                    too low                 in turn             too high
    any other       ends the session,       acted on, or        held (`inbound`), and
                    unless marked 43=Y      rejected            the gap is asked for
    ResendRequest   served                  served              served at once, and held
    gap fill        followed, if it is for  followed            held
                    a gap that we asked for
    Logout          ends the session        confirmed           confirmed once the gap is
                                                                filled, or after a wait
    Logon           refused                 answered            answered, and held

A Logon with 141=Y and a SequenceReset that is no gap fill stand outside the sequence.

Once we have sent a Logout, we take no more application messages and send none. We still serve
ResendRequests, until the client's Logout comes or our patience ends.
"""

import asyncio
import time

import structlog

from fixgw.fix import fixt, wire
from fixgw.fix.addressing import reply_route
from fixgw.fix.layouts import ADMIN_TYPES
from fixgw.fix.tags import label
from fixgw.fix.wire import Fields, number_in
from fixgw.inputs.config import Limits, SessionConfig
from fixgw.inputs.profiles import SESSION_RULES
from fixgw.session import header
from fixgw.session.dispatcher import Dispatcher
from fixgw.session.faults import Faults
from fixgw.session.heartbeats import Due, Heartbeats
from fixgw.session.inbound import Inbound
from fixgw.session.outbound import Outbound
from fixgw.session.roles import Application, Link
from fixgw.session.tap import Tap
from fixgw.session.validation import OUT_OF_RANGE, Flaw, GarbledError, Received, Validator
from fixgw.store.messages import MessageStore

log = structlog.get_logger()

REPORT_BYTES = 640  # ample for one report
LOGOUT_SECONDS = 2.0  # for the client to answer our Logout
LOGOUT_GAP_SECONDS = 3.0  # for the next of the messages that are missing before its own Logout
SECOND_LOGON = Flaw(5, "The session is logged on; a Logon that resets it has 141=Y", 35)


class Session:
    _logout_sent: str

    def __init__(
        self,
        config: SessionConfig,
        faults: Faults,
        application: Application,
        dispatcher: Dispatcher,
        messages: MessageStore,
        tap: Tap,
        limits: Limits,
    ) -> None:
        self.config = config
        self.rules = SESSION_RULES[config.profile]
        self.name = config.name
        self.faults = faults
        self.inbound = Inbound()
        self.outbound = Outbound(config, messages)
        self.connection: Link | None = None  # set while logged on
        self._begin_string = config.begin_string
        self._validator = Validator(config.version, config.strict_tags, self.rules.ignored)
        self._application = application
        self._dispatcher = dispatcher
        self._tap = tap
        self._limits = limits
        self._now = asyncio.get_running_loop().time  # it never steps, as the system's clock may
        self._sub_ids: Fields = {}  # those of the Logon that each message must repeat
        self._begin(0)

    @property
    def next_in(self) -> int:
        return self.inbound.next

    @property
    def next_out(self) -> int:
        return self.outbound.next

    def set_numbers(self, next_in: int | None, next_out: int | None) -> None:
        self._dispatcher.unstored.add(self)
        if next_in:
            self.inbound.restart(next_in)
        if next_out:
            self.outbound.set_next(next_out)

    def drop_faults_and_waiting(self) -> None:
        """Disarm the injected faults, and forget what waits for a client that resets."""
        self.faults.counts.clear()
        if self.connection:
            self.connection.release()
        if self.outbound.waiting:
            self.outbound.waiting.clear()
            self._dispatcher.unstored.add(self)

    def store(self) -> None:
        self.outbound.store()
        self._application.on_store(self.name)

    def send(self, msg_type: str, body: str, route: str = "") -> None:
        """Queue an application message. It takes a sequence number even while logged out."""
        link = None if self._logout_sent else self.connection
        message = self.outbound.frame(msg_type, body, route, link is None)
        self._dispatcher.unstored.add(self)
        if link:
            self._heartbeats.spoke = self._now()
            if self.faults.counts:
                self._send_with_faults(link, message)
            else:
                link.queue(message)

    def send_test_request(self, test_id: str) -> None:
        self._send_admin("1", f"112={test_id}\x01")

    def log_on(self, connection: Link, logon: str) -> str | None:
        """For a Logon that `logon.admit` has passed. Returns the reason if it is refused."""
        try:
            fields, _, flaw = self._validator.read(logon)
        except GarbledError as error:
            return str(error)
        if flaw == header.NO_DEFAULT_VERSION:
            flaw = None  # `_take_logon` refuses it, with a Logout that says why
        if flaw or not wire.is_number(fields["34"]):
            flaw = flaw or OUT_OF_RANGE._replace(tag=34)
            return flaw.text + (f" (tag {flaw.tag})" if flaw.tag else "")
        self.connection = connection
        self._sub_ids = {tag: fields[tag] for tag in self.rules.sub_ids}
        self.outbound.route = reply_route({tag: fields.get(tag, "") for tag in ("50", "57")})
        self._begin(int(fields["108"]))
        if refusal := self._take_logon(fields):
            self.log_out(refusal)
            self.connection = None
        return refusal

    def log_out(self, text: str) -> None:
        if self.connection and not self._logout_sent:
            self._send_admin("5", f"58={text}\x01" if text else "")
            self._logout_sent, self._deadline = text or "logout", self._now() + LOGOUT_SECONDS

    def disconnect(self, reason: str) -> None:
        """End the connection once what is queued on it has left."""
        if connection := self.connection:
            self.connection = None
            self.inbound.restart(self.inbound.next)
            connection.finish(reason)
            self._application.on_logout(self.name)

    def throw_out(self, reason: str) -> None:
        self.log_out(reason)
        self.disconnect(reason or "logout")

    def run_timers(self) -> None:
        now = self._now()
        if self._logout_sent:
            if now >= self._deadline:
                self.disconnect(self._logout_sent)
        elif self._client_logout:
            if now >= self._deadline:
                self._confirm_logout_over_gap(self._client_logout)
        elif self.inbound.should_ask(now):
            self._ask_for_gap()
        elif (due := self._heartbeats.due(now)) is Due.GIVING_UP:
            self.disconnect("no answer to a TestRequest")
        elif due is Due.TEST_REQUEST:
            self.send_test_request("TEST")
        elif due is Due.HEARTBEAT:
            self._send_admin("0")

    def receive(self, text: str) -> None:
        if self.faults.counts and self.faults.loses(text):
            self._tap.record(self.name, "in", text, "dropped")
            return
        self._tap.record(self.name, "in", text)
        if (message := self._checked(text)) is None:
            return
        fields = message.fields
        number, msg_type = int(fields["34"]), fields["35"]
        if self._logout_sent:
            self._receive_after_logout(message, number)
            return
        if (
            msg_type in ("A", "4", "2")
            and not message.flaw
            and self._is_out_of_sequence(fields, number)
        ):
            return
        if number == self.inbound.next:
            self._take(message)
            if self.inbound.has_gap:
                self._catch_up()
        elif number > self.inbound.next:
            self._hold(message, number)
        else:
            self._too_low(message, number)

    def _begin(self, heartbeat_interval: int) -> None:
        """What lasts only as long as a connection."""
        self._heartbeats = Heartbeats(heartbeat_interval, self._now(), self.rules)
        self._clock_offset = time.time() - self._now()
        self._logout_sent = ""  # its reason
        self._client_logout = 0  # the number of a Logout that waits behind a gap
        self._deadline = 0.0  # for either of those two
        self._reset_unasked = False  # our 141=Y was the first, so the client may confirm it

    def _checked(self, text: str) -> Received | None:
        """None if the message is to be ignored, or has ended the session."""
        try:
            message = self._validator.read(text)
        except GarbledError as error:
            log.warning("garbled message ignored", session=self.name, reason=str(error))
            return None
        fields, now = message.fields, self._now()
        self._heartbeats.hear(now)
        self._dispatcher.unstored.add(self)
        if fields["8"] != self._begin_string:
            self.throw_out("Incorrect BeginString")
        elif not wire.is_number(fields.get("34", "")):
            self.throw_out(f"{label(34)} is missing or is not a number")
        elif message.flaw or not (
            flaw := header.flaw_in(fields, self.config, now + self._clock_offset)
            or (self._sub_ids and header.flaw_in_sub_ids(fields, self._sub_ids))
            or (fields["35"] in self.rules.refused_types and header.REFUSED_TYPE)
        ):
            return message
        elif flaw not in header.FATAL:
            return message._replace(flaw=flaw)
        else:
            self.inbound.next += int(fields["34"]) == self.inbound.next
            self._reject(fields, flaw)
            self.throw_out(flaw.text)
        return None

    def _take_logon(self, fields: Fields) -> str | None:
        """Returns the reason if it is refused. A refusal resets nothing."""
        number, asks = int(fields["34"]), fields.get("141") == "Y"
        resets = asks or self.config.reset_on_logon
        next_in, next_out = (1, 1) if resets else (self.next_in, self.next_out)
        # After a reset that the client did not ask for, its 789 is of the old sequence.
        expected = number_in(fields, "789") if "789" in fields and asks == resets else next_out
        if wrong_version := fixt.wrong_version(fields, 1137, self.config.version):
            return wrong_version
        if asks and number != 1:
            return f"a Logon with {label(141)}=Y must have {label(34)}=1, not {number}"
        if number < next_in:
            return _too_low(next_in, number)
        if expected > next_out:
            return f"{label(789)} is {expected}, but our next message is {next_out}"

        most = self._limits.backlog_bytes // REPORT_BYTES  # they are all queued at once
        waiting = self.outbound.restart(most) if resets else []
        self.inbound.restart(next_in)
        self._reset_unasked, self._client_logout = resets and not asks, 0
        reset_flag = "141=Y\x01" if resets else ""
        version = wire.join(fixt.logon_fields(self.config.version))
        self._send_admin("A", f"98=0\x01108={self._heartbeats.interval}\x01{reset_flag}{version}")
        if expected < next_out:
            self._replay(expected, self.next_out)
        if number == next_in:
            self.inbound.next += 1
        elif self._reset_unasked:
            # A client that follows our reset uses this number again, so the Logon must not take it.
            self.inbound.open_gap(number)
            self._ask_for_gap()
        else:
            self.inbound.hold(number, None)
            self._ask_for_gap()
        for each in waiting:
            self.send(each.msg_type, each.body, each.route)
        return None

    def _is_out_of_sequence(self, fields: Fields, number: int) -> bool:
        """Act on what does not wait for its turn. Returns whether that is all there is to it."""
        resent = fields.get("43") == "Y"
        if fields["35"] == "2":
            if number >= self.next_in or not resent:
                self._serve_resend(fields)
            return number < self.next_in
        if fields["35"] == "4":
            if fields.get("123") == "Y":
                return False
            if number_in(fields, "36") < self.next_in:
                self._reject(fields, OUT_OF_RANGE._replace(tag=36))
            else:
                self._skip_to(number_in(fields, "36"))
            return True
        asks = fields.get("141") == "Y"
        if resent or not (asks or (self.config.reset_on_logon and number == 1)):
            return False
        if asks and number == 1 and self._reset_unasked:
            self._reset_unasked = False
            self.inbound.restart(2)
        elif refusal := self._take_logon(fields):
            self.throw_out(refusal)
        return True

    def _take(self, message: Received) -> None:
        """Count a message whose turn it is, and act on it."""
        fields, text, flaw = message
        self.inbound.next += 1
        self._reset_unasked = False
        if flaw:
            self._reject(fields, flaw)
        elif (msg_type := fields["35"]) not in ADMIN_TYPES:
            self._application.on_message(self.name, fields, text)
        elif msg_type == "1":
            self._send_admin("0", f"112={fields['112']}\x01")
        elif msg_type == "3":
            self._application.on_reject(self.name, fields)
        elif msg_type == "4" and number_in(fields, "36") < self.next_in:
            self._reject(fields, OUT_OF_RANGE._replace(tag=36))
        elif msg_type == "4":
            self.inbound.next = number_in(fields, "36")
        elif fields.get("43") == "Y":
            pass  # a Logout or a Logon of an earlier connection, where a gap fill was due
        elif msg_type == "5":
            self.throw_out("")
        elif msg_type == "A":
            self._reject(fields, SECOND_LOGON)

    def _skip_to(self, number: int) -> None:
        self.inbound.next = number
        self._catch_up()

    def _catch_up(self) -> None:
        now = self._now()
        for message in self.inbound.due(now):
            if message:
                self._take(message)
            else:
                self.inbound.next += 1
        if self._client_logout and self.next_in > self._client_logout:
            self.throw_out("")  # a gap fill may have skipped the Logout itself
        elif self.connection and self.inbound.should_ask(now):
            self._ask_for_gap()
        self._deadline = now + LOGOUT_GAP_SECONDS

    def _hold(self, message: Received, number: int) -> None:
        inbound, now, fields = self.inbound, self._now(), message.fields
        resent = fields.get("43") == "Y"
        if fields["35"] == "5" and not (resent or message.flaw):
            if self.config.reset_on_logon and inbound.first_asked and not inbound.has_gap:
                # Its numbers end with the connection, so it is asked only for its first gap.
                self._confirm_logout_over_gap(number)
                return
            self._client_logout, self._deadline = number, now + LOGOUT_GAP_SECONDS
        inbound.hold(number, message)
        # Parsed, they take about eight times their size.
        if inbound.held_bytes > (limit := self._limits.backlog_bytes // 8):
            self.throw_out(f"over {limit:,} bytes came after a gap that was not filled")
        elif inbound.should_ask(now) or inbound.answer_fell_short(now, resent):
            self._ask_for_gap()

    def _too_low(self, message: Received, number: int) -> None:
        fields, _, flaw = message
        if fields["35"] == "4" and not flaw and number >= (self.inbound.first_asked or number + 1):
            # It starts at a message that we held and have counted since, such as the Logon.
            self._skip_to(max(self.next_in, number_in(fields, "36")))
        elif fields.get("43") != "Y":
            self.throw_out(_too_low(self.next_in, number))
        elif flaw is header.NO_ORIGINAL_TIME:
            self._reject(fields, flaw)

    def _receive_after_logout(self, message: Received, number: int) -> None:
        msg_type = "" if message.flaw else message.fields["35"]
        self.inbound.next += number == self.next_in and msg_type in ("0", "1", "2", "5")
        if msg_type == "2":
            self._serve_resend(message.fields)
        elif msg_type == "5":
            self.disconnect(self._logout_sent)

    def _confirm_logout_over_gap(self, logout: int) -> None:
        self.throw_out(
            f"messages {self.next_in} to {logout - 1} did not all come before the Logout"
        )

    def _ask_for_gap(self) -> None:
        self.inbound.note_request(self._now())
        last = self.inbound.last_missing if self.rules.closed_resend_range else 0
        self._send_admin("2", f"7={self.next_in}\x0116={last}\x01")

    def _serve_resend(self, request: Fields) -> None:
        """Some engines write 0 for the first message, as all do for the last."""
        first, last = max(1, number_in(request, "7")), number_in(request, "16")
        if first >= self.next_out or 0 < last < first:
            self._reject(request, OUT_OF_RANGE._replace(tag=7))
        else:
            self._replay(first, min(last + 1, self.next_out) if last else self.next_out)

    def _replay(self, first: int, end: int) -> None:
        assert self.connection
        self._heartbeats.spoke = self._now()
        self.connection.queue_slowly(self.outbound.replay(max(first, 1), end))

    def _reject(self, fields: Fields, flaw: Flaw) -> None:
        reason = flaw.text + (f": {label(flaw.tag)}" if flaw.tag is not None else "")
        log.warning("message rejected", session=self.name, reason=reason)
        body = header.reject_body(fields, flaw, self.config.version)
        self._send_admin("3", body, reply_route(fields | self._sub_ids))

    def _send_admin(self, msg_type: str, body: str = "", route: str = "") -> None:
        if self.connection:
            self.connection.queue(self.outbound.frame(msg_type, body, route, False))
            self._dispatcher.unstored.add(self)
            self._heartbeats.spoke = self._now()

    def _send_with_faults(self, link: Link, message: bytes) -> None:
        if not self.faults.deliver(link, message, self.outbound.duplicate):
            self._tap.record(self.name, "out", message, "dropped")


def _too_low(expected: int, number: int) -> str:
    return f"MsgSeqNum too low, expecting {expected} but received {number}"
