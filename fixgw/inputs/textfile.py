"""The one place that decodes users' text files, however an editor or a spreadsheet saved them.

Bytes pass through gzip or zstd if they start like it, then the encoding that their first bytes
show, then line-end translation. Each step hands on what it has at once, so a pipe never waits.
"""

import codecs
import os
import re
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from fixgw.errors import InputError
from fixgw.inputs.packing import CHUNK, head_of, unpacked

MAX_LINE = 65_536

_MARKS = {  # UTF-32 first: its little-endian mark starts like UTF-16's
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an Excel workbook; unpack it, or save it as text",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document; save it as text",
    b"\xfd7zX": "compressed with xz; unpack it, or use gzip",
    b"BZh9": "compressed with bzip2; unpack it, or use gzip",
}
_CONTROL = re.compile(r"[\x00-\x06\x0e-\x19]")
# A byte that is not UTF-8 is decoded to a lone surrogate, so that each caller can judge it.
_STRAY = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_COMMENT = re.compile(r"""(?:[^"'#]|"[^"]*"|'[^']*')*(?<!\S)#|\s*;""")


def read_text(path: Path, max_bytes: int = 1_000_000) -> str:
    """A whole configuration or scenario file, with `\\n` line ends and no byte-order mark."""
    with closing(read_chunks(path, str(path))) as chunks:
        text = "".join(_decode(_limit(unpacked(chunks, str(path)), max_bytes, path), str(path)))
    # A legacy code page cannot be told from another, which matters in a value but not a comment.
    for number, line in enumerate(text.split("\n"), 1):
        stray = _STRAY.search(line)
        if stray and not _COMMENT.match(line, 0, stray.start()):
            raise InputError(f"{path}, line {number}: is not UTF-8; save the file as UTF-8")
    return text.translate(_WINDOWS_1252)


def read_bytes(source: Path | BinaryIO, name: str) -> Iterator[bytes]:
    """A file or pipe that need have no lines, a piece at a time. Wide text is turned to UTF-8."""
    with closing(read_chunks(source, name)) as packed:
        chunks = unpacked(packed, name)
        head = head_of(chunks)
        if kind := _NOT_TEXT.get(head[:4]):
            raise InputError(f"{name}: is {kind}")
        if (encoding := _encoding(head)) == "utf-8":
            yield from chain([head], chunks)
        else:
            yield from map(
                str.encode, codecs.iterdecode(chain([head], chunks), encoding, "replace")
            )


class TextStream:
    """The lines of a file or pipe, without their ends, a list at a time, in flat memory.

    A path is opened by the first read. A stream that the caller opened is left open.
    """

    def __init__(self, source: Path | BinaryIO, name: str) -> None:
        self._source = source
        self._name = name

    def __iter__(self) -> Iterator[list[str]]:
        with closing(read_chunks(self._source, self._name)) as chunks:
            yield from split_lines(data_text(unpacked(chunks, self._name), self._name), self._name)


def data_text(chunks: Iterator[bytes], name: str) -> Iterator[str]:
    """For data whose meaning is all in ASCII: bytes that are not UTF-8 are read as Windows-1252."""
    for text in _decode(chunks, name):
        yield text if text.isascii() else text.translate(_WINDOWS_1252)


def split_lines(texts: Iterator[str], name: str, lines_above: int = 0) -> Iterator[list[str]]:
    """The lines that each piece of text completes. No piece may be longer than a line may be."""
    unfinished, count = "", lines_above
    for text in texts:
        lines = (unfinished + text).split("\n")
        if len(lines[0]) > MAX_LINE:
            raise InputError(f"{name}, line {count + 1}: is longer than {MAX_LINE:,} characters")
        unfinished = lines.pop()
        count += len(lines)
        yield lines
    if unfinished:
        yield [unfinished]


def read_chunks(source: Path | BinaryIO, name: str) -> Generator[bytes, None, None]:
    try:
        if isinstance(source, Path):
            with source.open("rb", buffering=0) as file:
                yield from read_chunks(file, name)
        else:
            read = getattr(source, "read1", source.read)  # a buffered read() waits to be full
            while chunk := read(CHUNK):
                yield chunk
    except FileNotFoundError:
        raise InputError(f"{name}: no such file") from None
    except IsADirectoryError:
        raise InputError(f"{name}: is a directory, not a file") from None
    except (OSError, ValueError) as error:
        cause = os.strerror(error.errno) if isinstance(error, OSError) and error.errno else error
        raise InputError(f"{name}: cannot be read: {cause}") from None


def _limit(chunks: Iterator[bytes], max_bytes: int, path: Path) -> Iterator[bytes]:
    total = 0
    for chunk in chunks:
        total += len(chunk)
        if total > max_bytes:
            raise InputError(f"{path}: is larger than the limit of {max_bytes:,} bytes")
        yield chunk


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    # With no mark, wide text shows itself by where the zero bytes of its ASCII characters fall.
    zeros = [2 * head[i::4].count(0) > len(head[i::4]) for i in range(4)]
    match zeros:
        case [False, _, True, True]:
            return "utf-32-le"
        case [True, True, _, False]:
            return "utf-32-be"
        case [False, True, False, True]:
            return "utf-16-le"
        case [True, False, True, False]:
            return "utf-16-be"
    return "utf-8"


def _decode(chunks: Iterator[bytes], name: str) -> Iterator[str]:
    head = head_of(chunks)
    if kind := _NOT_TEXT.get(head[:4]):
        raise InputError(f"{name}: is {kind}")
    encoding = _encoding(head)
    if _CONTROL.search(head[:1024].decode(encoding, "replace")):
        raise InputError(f"{name}: is a binary file, not text")
    errors = "surrogateescape" if encoding == "utf-8" else "strict"
    after_cr = False
    try:
        for text in codecs.iterdecode(chain([head], chunks), encoding, errors):
            # A CR ends its line at once: the LF that may follow is dropped when it comes.
            if after_cr:
                text = text.removeprefix("\n")
            after_cr = text.endswith("\r")
            if "\r" in text:
                text = text.replace("\r\n", "\n").replace("\r", "\n")
            # Joined files have a mark in the middle, and from Windows' copy a Ctrl-Z at the end.
            yield text.replace("\ufeff", "").replace("\x1a", "")
    except UnicodeDecodeError:
        raise InputError(f"{name}: is damaged or cut short: not valid {encoding.upper()}") from None
