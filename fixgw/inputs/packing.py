"""Unpacks gzip and zstd a piece at a time, so that neither memory nor a pipe's wait grows."""

import sys
import zlib
from collections.abc import Iterator
from itertools import chain

from fixgw.errors import InputError

CHUNK = 16_384

_GZIP, _ZSTD = b"\x1f\x8b", b"\x28\xb5\x2f\xfd"
_ZSTD_SKIPPABLE = b"\x2a\x4d\x18"  # after its first byte; pzstd starts with such a frame


def head_of(chunks: Iterator[bytes]) -> bytes:
    """Enough bytes to tell the format by, but no more than a short first line has."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 4 or (b"\n" in head[1:] and b"\0" not in head):
            break
    return head


def unpacked(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Bytes that are not compressed pass as they are."""
    head = head_of(chunks)
    chunks = chain([head], chunks)
    if head.startswith(_GZIP):
        chunks = _from_gzip(chunks, name)
    elif head.startswith(_ZSTD) or head[1:4] == _ZSTD_SKIPPABLE:
        chunks = _from_zstd(chunks, name)
    yield from chunks


def _from_gzip(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    # Not the gzip module: it cannot give back the bytes already taken from a pipe.
    member = zlib.decompressobj(wbits=31)
    for data in chunks:
        while True:
            if member.eof:
                if not (data := data.lstrip(b"\0")):  # padding
                    break
                member = zlib.decompressobj(wbits=31)  # files joined with cat
            try:
                plain = member.decompress(data, CHUNK)
            except zlib.error:
                raise InputError(f"{name}: the gzip data is damaged") from None
            data = member.unused_data if member.eof else member.unconsumed_tail
            if plain:
                yield plain
            elif not data:
                break
    if not member.eof:
        raise InputError(f"{name}: the gzip data is cut short; copy or download the file again")


def _from_zstd(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd

    frame = zstd.ZstdDecompressor()
    for data in chunks:
        while data or not (frame.eof or frame.needs_input):
            if frame.eof:
                frame = zstd.ZstdDecompressor()
            try:
                plain = frame.decompress(data, CHUNK)
            except zstd.ZstdError as error:
                raise InputError(f"{name}: the zstd data is damaged: {error}") from None
            data = frame.unused_data if frame.eof else b""
            if plain:
                yield plain
    if not frame.eof:
        raise InputError(f"{name}: the zstd data is cut short; copy or download the file again")
