"""The one place that decodes users' text files, however an editor or a spreadsheet saved them.

Bytes pass through gzip if they start like it, then the encoding that their first bytes show, then
line-end translation. Each step hands on what it has at once, so a pipe is never kept waiting.
"""

import codecs
import os
import re
import stat
import zlib
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from fixgw.errors import InputError

MAX_LINE = 65_536
_CHUNK = 16_384

_MARKS = {  # UTF-32 first: its little-endian mark starts like UTF-16's
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an Excel workbook; unpack it, or save it as text",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document; save it as text",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip",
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
    with closing(_read(path, str(path))) as chunks:
        text = "".join(_decode(_limit(_unzip(chunks, str(path)), max_bytes, path), str(path)))
    # A legacy code page cannot be told from another, which matters in a value but not a comment.
    for number, line in enumerate(text.split("\n"), 1):
        stray = _STRAY.search(line)
        if stray and not _COMMENT.match(line, 0, stray.start()):
            raise InputError(f"{path}, line {number}: is not UTF-8; save the file as UTF-8")
    return text.translate(_WINDOWS_1252)


def read_bytes(source: Path | BinaryIO, name: str) -> Iterator[bytes]:
    """A file or pipe that need have no lines, a piece at a time. Wide text is turned to UTF-8."""
    with closing(_read(source, name)) as packed:
        chunks = _unzip(packed, name)
        head = _head(chunks)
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

    For data whose meaning is all in ASCII: bytes that are not UTF-8 are read as Windows-1252.
    A path is opened by the first read. A stream that the caller opened is left open.
    """

    def __init__(self, source: Path | BinaryIO, name: str) -> None:
        self._source = source
        self._name = name
        self._size = _file_size(source)
        self._position = 0

    @property
    def is_file(self) -> bool:
        return self._size is not None

    def progress(self) -> float | None:
        """The fraction of the file's bytes read so far, or None for a stream."""
        if self._size is None:
            return None
        return min(1.0, self._position / max(1, self._size))

    def __iter__(self) -> Iterator[list[str]]:
        unfinished, count = "", 0
        with closing(_read(self._source, self._name)) as chunks:
            for text in _decode(_unzip(self._counted(chunks), self._name), self._name):
                if not text.isascii():
                    text = text.translate(_WINDOWS_1252)
                lines = (unfinished + text).split("\n")
                if len(lines[0]) > MAX_LINE:  # the others fit in one chunk
                    raise InputError(
                        f"{self._name}, line {count + 1}: is longer than {MAX_LINE:,} characters"
                    )
                unfinished = lines.pop()
                count += len(lines)
                yield lines
        if unfinished:
            yield [unfinished]

    def _counted(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._position += len(chunk)
            yield chunk


def _file_size(source: Path | BinaryIO) -> int | None:
    if not isinstance(source, Path):
        return None
    try:
        status = source.stat()
    except (OSError, ValueError):
        return 0  # reading it will give the cause
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _read(source: Path | BinaryIO, name: str) -> Generator[bytes, None, None]:
    try:
        if isinstance(source, Path):
            with source.open("rb", buffering=0) as file:
                yield from _read(file, name)
        else:
            read = getattr(source, "read1", source.read)  # a buffered read() waits to be full
            while chunk := read(_CHUNK):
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


def _head(chunks: Iterator[bytes]) -> bytes:
    """Enough bytes to tell the format by, but no more than a short first line has."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 4 or (b"\n" in head[1:] and b"\0" not in head):
            break
    return head


def _unzip(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    head = _head(chunks)
    if not head.startswith(b"\x1f\x8b"):
        yield from chain([head], chunks)
        return
    # Not the gzip module: it cannot give back the bytes already taken from a pipe.
    member = zlib.decompressobj(wbits=31)
    for data in chain([head], chunks):
        while True:
            if member.eof:
                if not (data := data.lstrip(b"\0")):  # padding
                    break
                member = zlib.decompressobj(wbits=31)  # files joined with cat
            try:
                plain = member.decompress(data, _CHUNK)
            except zlib.error:
                raise InputError(f"{name}: the gzip data is damaged") from None
            data = member.unused_data if member.eof else member.unconsumed_tail
            if plain:
                yield plain
            elif not data:
                break
    if not member.eof:
        raise InputError(f"{name}: the gzip data is cut short; copy or download the file again")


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
    head = _head(chunks)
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
