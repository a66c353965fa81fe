"""The text inside a quote file, whatever it is wrapped in. Its first bytes tell, not its name."""

import io
import re
import stat
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from fixgw.errors import InputError
from fixgw.feed.files.binary import from_dbn, from_parquet
from fixgw.inputs.packing import CHUNK, head_of, unpacked
from fixgw.inputs.textfile import data_text, read_chunks

MAX_BYTES_WITHOUT_A_ROW = 32_000_000
MAX_ZIP_MEMBERS = 10_000

# A name for errors, and text.
Part = tuple[str, Iterator[str]]

_ZIP, _PARQUET = (b"PK\x03\x04", b"PK\x05\x06"), b"PAR1"
_DBN = re.compile(rb"DBN[\x01-\x08]")
_OF_A_WORKBOOK = {"[Content_Types].xml", "mimetype"}
# What macOS, Databento and people put in an archive beside the data.
_BESIDE_THE_DATA = re.compile(
    r"(^|/)(__MACOSX/|\.[^/]+$|(readme|licen[cs]e)[^/]*$|(metadata|manifest|condition)\.json$"
    r"|symbology\.(json|csv)$|thumbs\.db$|desktop\.ini$)|\.(md5?|sha\d*|pdf|html?)$|/$",
    re.IGNORECASE,
)
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


class Contents:
    """Iterating yields the one text of a file, or one for each file in a zip archive."""

    def __init__(self, source: Path | BinaryIO, name: str, sole_symbol: str) -> None:
        # Some files of the archive have `sole_symbol` in their names, but not the one being read.
        self.is_named_for_another = False
        self._sole_symbol = sole_symbol
        self._source = source
        self._name = name
        self._size = _file_size(source)
        self._position = 0
        self._since_a_row: Counter[str] = Counter()  # bytes, at each step of the unwrapping

    @property
    def is_file(self) -> bool:
        return self._size is not None

    def progress(self) -> float | None:
        """The fraction of the file's bytes read so far, or None for a stream."""
        return None if self._size is None else min(1.0, self._position / max(1, self._size))

    def gave_a_row(self) -> None:
        self._since_a_row.clear()

    def __iter__(self) -> Iterator[Part]:
        source, name = self._source, self._name
        with closing(read_chunks(source, name)) as packed:
            head = head_of(packed)
            chunks: Iterator[bytes] = chain([head], packed)
            if not head.startswith((*_ZIP, _PARQUET)):
                yield name, self._text(self._counted(chunks), name)
                return
            # Both keep their index at the end, so a pipe must be held whole.
            is_path = isinstance(source, Path) and self.is_file
            with Path(name).open("rb") if is_path else self._held(chunks, name) as file:
                if head.startswith(_ZIP):
                    yield from self._members(file)
                else:
                    yield name, self._text(self._followed(from_parquet(file, name), file), name)

    def _text(self, chunks: Iterator[bytes], name: str) -> Iterator[str]:
        chunks = self._limited(unpacked(chunks, name), name, "unpacked")
        head = head_of(chunks)
        chunks = chain([head], chunks)
        if head.startswith(_PARQUET):
            chunks = self._limited(from_parquet(self._held(chunks, name), name), name, "converted")
        elif _DBN.match(head):
            chunks = from_dbn(chunks, name)
        yield from data_text(chunks, name)

    def _members(self, file: BinaryIO) -> Iterator[Part]:
        try:
            archive = zipfile.ZipFile(file)
        except _ZIP_FAULTS:
            raise InputError(f"{self._name}: the zip archive is damaged or cut short") from None
        if _OF_A_WORKBOOK.intersection(archive.namelist()):
            raise InputError(f"{self._name}: is an Excel workbook or the like; save it as CSV")
        members = [m for m in archive.infolist() if not _BESIDE_THE_DATA.search(m.filename)]
        if not 0 < len(members) <= MAX_ZIP_MEMBERS:
            raise InputError(
                f"{self._name}: the zip archive has {len(members):,} data files; "
                f"it may have 1 to {MAX_ZIP_MEMBERS:,}"
            )
        named = {each for each in members if _has_in_its_name(each, self._sole_symbol)}
        for member in sorted(members, key=_in_order):
            self.is_named_for_another = bool(named) and member not in named
            name = f"{self._name}, {member.filename!r}"
            chunks = self._followed(_read_member(archive, member, name), file)
            yield name, self._text(self._limited(chunks, name, "unzipped"), name)

    def _held(self, chunks: Iterator[bytes], name: str) -> BinaryIO:
        held = io.BytesIO()
        for chunk in chunks:
            if held.tell() + len(chunk) > MAX_BYTES_WITHOUT_A_ROW:
                raise InputError(
                    f"{name}: is zip or Parquet of over {MAX_BYTES_WITHOUT_A_ROW:,} bytes; "
                    "save it as a file of its own"
                )
            held.write(chunk)
        return held

    def _limited(self, chunks: Iterator[bytes], name: str, step: str) -> Iterator[bytes]:
        for chunk in chunks:
            yield chunk
            self._since_a_row[step] += len(chunk)
            if self._since_a_row[step] > MAX_BYTES_WITHOUT_A_ROW:
                raise InputError(
                    f"{name}: runs on for {MAX_BYTES_WITHOUT_A_ROW:,} bytes without a row, which "
                    "is the limit for empty lines, and for one JSON object or packed Parquet file"
                )

    def _counted(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._position += len(chunk)
            yield chunk

    def _followed(self, chunks: Iterator[bytes], file: BinaryIO) -> Iterator[bytes]:
        for chunk in chunks:
            self._position = file.tell()
            yield chunk


def _has_in_its_name(member: zipfile.ZipInfo, symbol: str) -> bool:
    spelt = "[ ._/-]?".join(map(re.escape, symbol.split(".")))
    return bool(symbol and re.search(f"(?i)(?<![a-z0-9]){spelt}(?![a-z0-9])", member.filename))


def _in_order(member: zipfile.ZipInfo) -> str:
    """By name, with day2 before day10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), member.filename)


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> Iterator[bytes]:
    # zipfile unpacks bzip2 and LZMA with no bound on the memory that one read takes.
    if member.flag_bits & 1 or member.compress_type not in (
        zipfile.ZIP_STORED,
        zipfile.ZIP_DEFLATED,
    ):
        raise InputError(f"{name}: has a password or an unusual compression; unpack it first")
    try:
        with archive.open(member) as file:
            while chunk := file.read(CHUNK):
                yield chunk
    except _ZIP_FAULTS:
        raise InputError(f"{name}: the zip data is damaged") from None


def _file_size(source: Path | BinaryIO) -> int | None:
    if not isinstance(source, Path):
        return None
    try:
        status = source.stat()
    except (OSError, ValueError):
        return 0  # reading it will give the cause
    return status.st_size if stat.S_ISREG(status.st_mode) else None
