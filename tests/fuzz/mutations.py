"""Seeded damage, to bytes and to values."""

import re

NUMBERS = [
    *("0", "-1", "1", "2", "7", "00", "-0", "+1", "1.5", ".", "-", "0.00001", "999999", "1000000"),
    *(str(2**bits + step) for bits in (15, 31, 32, 63, 64) for step in (-2, -1, 0)),
    *("-2147483648", "9" * 18, "9" * 400, "9" * 5000, "0" * 5000 + "1", "0." + "0" * 5000 + "1"),
    *("1e3", "1e308", "1e999999999", "1e-999999999", "NaN", "inf", "0x" + "f" * 5000, "1_0"),
]
TEXTS = [
    *("", " ", "Y", "N", "y", "f M", "=", "a=b", "\x00", "\n", "\x7f", "\xe9", "\xff\xfe", "\xb2"),
    *("%s%n", "{0}", "\\", '"', "'", "A" * 65, "A" * 5000, "8=FIX.4.2", "\x01", "\x0110=000\x01"),
    *(
        "99991231-23:59:60",
        "00000000-00:00:00",
        "00010101-00:00:00",
        "20240230-25:61:61.1234567891",
    ),
    *("9999-12-31T23:59:59Z", "0001-01-01 00:00:00+14:00", "null", "true", "[]", "{}", "*a", "&a"),
]
VALUES = NUMBERS + TEXTS


def mutate_bytes(data, dice):
    start = dice.randrange(len(data) + 1)
    end = start + dice.choice([0, 1, 1, 5, 40])
    middle = dice.choice(
        [
            b"",
            dice.randbytes(dice.choice([1, 1, 8])),
            data[start:end] * dice.choice([2, 300]),
            dice.choice(VALUES).encode("latin-1"),
        ]
    )
    return data[:start] + middle + (data[end:] if dice.random() < 0.95 else b"")


def mutate_file(data, dice):
    """Words are changed more often than bytes, since such a file gets further."""
    for _ in range(dice.choice([1, 1, 2, 4])):
        words, lines = list(re.finditer(rb"[\w.+-]+", data)), data.splitlines(keepends=True)
        choice = dice.random()
        if choice < 0.6 and words:
            word, nest = dice.choice(words), dice.choice([b"[", b"{a=", b"- ", b'{"a":']) * 2000
            others = [
                dice.choice(words)[0],
                dice.choice(VALUES).encode(),
                dice.choice(VALUES).encode(),
            ]
            new = nest if choice < 0.02 else dice.choice(others)
            data = data[: word.start()] + new + data[word.end() :]
        elif choice < 0.75 and lines:
            lines[dice.randrange(len(lines))] = dice.choice([b"", *lines]) * dice.choice([1, 2])
            data = b"".join(lines)
        else:
            data = mutate_bytes(data, dice)
    return data
