"""What is checked of a connection's first message before it is given to a session."""

import hmac
import time
from collections.abc import Callable

from fixgw.fix import wire
from fixgw.fix.wire import Fields
from fixgw.session.header import MAX_LATENCY, is_timely
from fixgw.session.problems import STORE_AHEAD
from fixgw.session.session import Session

MAX_HEARTBEAT = 10**8  # seconds


class RefusedError(Exception):
    def __init__(self, reason: str, mend: str) -> None:
        self.reason = reason
        self.mend = mend


class RecurringError(RefusedError):
    """An engine will ask again by itself, and fare no better. So the log says it only once."""


class UnknownError(RecurringError):
    """There is no such session."""


def admit(message: str, fields: Fields, find: Callable[[str, str, str], Session]) -> Session:
    if not wire.has_valid_checksum(message):
        raise RefusedError("CheckSum(10) is wrong", "sum every byte before 10=, modulo 256")
    if fields.get("35") != "A":
        raise RefusedError("the first message is not a Logon", "send a Logon (35=A) first")
    session = find(*(fields.get(tag, "") for tag in ("8", "49", "56")))
    _check_sub_ids(fields, session)
    if not _has_password(fields, session):
        raise RefusedError(
            "the password is wrong or missing",
            "send the session's password in Password(554), or in RawData(96) after its length (95)",
        )
    if session.connection:
        raise RefusedError(
            "this session is already logged on",
            "log the other client out, or use another SenderCompID(49)",
        )
    if not is_timely(fields.get("52", ""), time.time()):
        raise RefusedError(
            f"SendingTime(52) is not within {MAX_LATENCY} seconds of {wire.timestamp()}",
            "send the time in UTC, and check the client's clock",
        )
    if not wire.is_number(fields.get("108", "")) or int(fields["108"]) > MAX_HEARTBEAT:
        raise RefusedError(
            "HeartBtInt(108) is missing or out of range", "send HeartBtInt(108) in seconds, as 30"
        )
    if session.faults.strikes("refuse_logon"):
        raise RefusedError("an injected fault", "try again, or clear it with `fixgw reset`")
    return session


def refused_by_session(reason: str) -> RefusedError:
    if "(141)" in reason:
        return RefusedError(reason, "start again at 1, or leave the flag out")
    if "(1137)" in reason:
        mend = "no flag adds a version; send 1137=9 (DefaultApplVerID=FIX.5.0SP2 in QuickFIX)"
        return UnknownError(reason, mend)
    if "(789)" in reason:
        return RecurringError(reason, STORE_AHEAD)
    if "too low" in reason:
        return RecurringError(
            reason,
            "send ResetSeqNumFlag(141)=Y (ResetOnLogon=Y in QuickFIX), or the number expected",
        )
    return RefusedError(
        reason,
        "send MsgSeqNum(34), EncryptMethod(98)=0, HeartBtInt(108), and only a Logon's tags",
    )


def _check_sub_ids(fields: Fields, session: Session) -> None:
    rules, assigned, given = session.rules, session.config.sub_id, fields.get("50")
    if ("50" in rules.sub_ids and not given) or assigned not in (None, given):
        mend = f"send 50={assigned}" if assigned else "send one on every message"
        raise RefusedError("SenderSubID(50) is wrong or missing", mend)
    if (allowed := rules.environments) and fields.get("57") not in allowed:
        raise RefusedError(
            f"TargetSubID(57) is not {' or '.join(allowed)}",
            f"send 57={allowed[0]} on every message",
        )


def _has_password(fields: Fields, session: Session) -> bool:
    if session.config.password is None:
        return True
    password = session.config.password.get_secret_value().encode()
    given = (fields.get(tag, "").encode("latin-1") for tag in ("554", "96"))
    return any(hmac.compare_digest(password, each) for each in given)
