"""Mutated FIX frames. FIXGW_FUZZ_FRAMES sets how many, and FIXGW_SEED which."""

import os
import socket
from collections import Counter
from contextlib import suppress

from fixgw.fix import wire
from fixgw.fix.tags import DATA_LENGTHS, FIELDS
from tests.fuzz.mutations import NUMBERS, VALUES, mutate_bytes
from tests.support.commands import fixgw
from tests.support.raw import TIMEOUT, timestamp

FRAMES = int(os.environ.get("FIXGW_FUZZ_FRAMES", 3000))
SESSIONS = [("FIX.4.2", "FUZZ"), ("FIX.4.4", "FUZZ")] * 3 + [
    ("FIX.4.2", "LOCKED"),
    ("FIX.4.2", "COPY"),
]
LOGON = "35=A|98=0|108=30|141=Y|95=7|96=hunter2"
ORDER = "11={new}|21=1|55=ABC|54={side}|38=300|60={now}"
BODIES = [
    *(LOGON, "35=0|112=T", "35=1|112=T", "35=2|7=1|16=0", "35=3|45=1|371=11|58=no"),
    *("35=4|123=Y|36={next}", "35=4|36={next}", "35=5|58=bye", "35=j|45=1|372=8|380=0|58=no"),
    f"35=D|{ORDER}|40=2|44=10.0{{digit}}",
    f"35=D|{ORDER}|40=2|44=10.0{{digit}}|18=f|9479=h|110=100|1=ACCOUNT|50=DESK|115=FOR",
    f"35=D|{ORDER}|40=2|44=10.0{{digit}}|111=100|7928=DF|9303=R|59=6|126=20991231-00:00:00",
    f"35=D|{ORDER}|40=P|18=R|211=-0.01|354=3|355=a|b",
    f"35=D|{ORDER}|40=1|59=3|453=2|448=A|447=D|452=1|802=1|523=S|803=1|448=B|78=1|79=A|80=1",
    f"35=D|43=Y|122={{now}}|90=2|91=ab|212=4|213=<a/>|{ORDER}|40=2|44=10|93=1|89=s",
    f"35=G|{ORDER}|41={{old}}|40=2|44=10.0{{digit}}",
    "35=G|11={new}|41={old}|38=200|40=2|44=10.0{digit}",
    *("35=F|11={new}|41={old}", "35=F|11={new}|37={digit}", "35=H|11={old}|55=ABC|54={side}"),
    *("35=q|11={new}|530=1|55=ABC|54=1", "35=R|131=Q|146=1|55=ABC", "35=8|37=1|17=1|150=0"),
    "35=V|262=M{digit}|263={side}|264=1|265=1|267=2|269=0|269=2|146=2|55=ABC|55=XYZ",
]


def fields_of(text, firm, number, dice):
    text = text.format(
        new=f"C{number}",
        old=f"C{number - dice.randint(1, 4)}",
        side=dice.choice("12"),
        digit=dice.randrange(10),
        next=number + 1,
        now=timestamp(),
    )
    kind, *body = text.replace("a|b", "a\x01b").split("|")
    return [kind, f"34={number}", f"49={firm}", "56=EDGA", f"52={timestamp()}", *body]


def mutate_fields(fields, dice):
    # The header is mostly spared, since a fault there ends the session at once.
    place = dice.randrange(0 if dice.random() < 0.15 or len(fields) < 6 else 5, len(fields))
    tag, choice = fields[place].partition("=")[0], dice.randrange(10)
    if choice < 3:
        fields[place] = f"{tag}={dice.choice(dice.choice([NUMBERS, VALUES]))}"
    elif choice < 5:
        tag = dice.choice(list(FIELDS)) if choice == 3 or not tag.isdecimal() else int(tag[:9])
        codes = list(FIELDS[tag].values) if tag in FIELDS else []
        fields[place : place + (choice == 4)] = [f"{tag}={dice.choice(codes or VALUES)}"]
    elif choice == 5:
        del fields[place]
    elif choice == 6:
        fields.insert(dice.randrange(1, len(fields) + 1), fields[place])
    elif choice == 7:
        fields[place] = f"{dice.choice(VALUES)}={dice.choice(VALUES)}"
    elif choice == 8:
        length, data = dice.choice(list(DATA_LENGTHS.items()))
        pair = [f"{length}={dice.choice(NUMBERS)}", f"{data}={dice.choice(VALUES)}"]
        fields[place:place] = dice.choice([pair, pair, pair[::-1], pair[1:]])
    else:
        fields[1] = f"34={dice.choice([*NUMBERS, *map(str, range(1, 30))])}"


def framed(version, fields):
    return wire.frame(version, "\x01".join(fields) + "\x01")


def mutated(version, fields, dice):
    choice = dice.random()
    if choice < 0.03:  # with neither the length nor the checksum mended
        return mutate_bytes(framed(version, fields), dice)
    if choice < 0.15:
        body = ("\x01".join(fields) + "\x01").encode("latin-1")
        return wire.frame(version, mutate_bytes(body, dice).decode("latin-1"))
    for _ in range(dice.choice([1, 1, 1, 2, 3])):
        mutate_fields(fields, dice)
    return framed(version, fields)


def visit(dice):
    """One connection's frames, and how many of them are mutated."""
    version, firm = dice.choice(SESSIONS)
    logon = fields_of(LOGON, firm, 1, dice)
    if dice.random() < 0.4:
        first = dice.choice([logon, logon, fields_of(dice.choice(BODIES), firm, 1, dice)])
        return [mutated(version, first, dice)], 1
    frames, count = [framed(version, logon)], 0
    for number in range(2, dice.randint(3, 25)):
        fields = fields_of(dice.choice(BODIES), firm, number, dice)
        if fields[0] in ("35=D", "35=V") and dice.random() < 0.3:
            frames.append(framed(version, fields))
            continue
        frames.append(mutated(version, fields, dice))
        count += 1
        if dice.random() < 0.9:  # or all that follow a garbled frame would only wait in a queue
            reset = fields_of("35=4|36={next}", firm, number, dice)
            frames.append(framed(version, reset))
    return frames, count


def exchange_bytes(port, data):
    answer = b""
    with socket.create_connection(("127.0.0.1", port), TIMEOUT) as peer, suppress(ConnectionError):
        peer.sendall(data)
        with suppress(OSError):
            peer.shutdown(socket.SHUT_WR)
        while chunk := peer.recv(1 << 16):
            answer += chunk
    return answer.decode("latin-1")


def test_mutated_frames_harm_nobody_else(target, dice):
    target.exchange.quote("ABC", "10.02", "10.07")
    sent, answers = 0, Counter()
    while sent < FRAMES:
        frames, count = visit(dice)
        sent += count
        answer = exchange_bytes(target.exchange.fix_port, b"".join(frames))
        for message in wire.Framer(1 << 20).feed(answer.encode("latin-1")):
            assert wire.has_valid_checksum(message), frames
            fields = wire.parse(message)
            answers[fields["35"] + fields.get("150", "")] += 1
        target.check([frame[:600] for frame in frames])
    print(sent, "mutated frames; answers by MsgType and ExecType:", dict(answers))
    target.check_log()
    assert {"2", "3", "5", "9", "j", "80", "84", "88", "W", "Y"} <= answers.keys()
    assert fixgw("replay", target.state).returncode == 0
