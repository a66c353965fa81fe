"""Parquet and DBN, turned by their own libraries into the text that their vendors also deliver."""

import io
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any, BinaryIO

from fixgw.errors import InputError
from fixgw.inputs.packing import CHUNK

_PARQUET_ROWS = 4096  # at a time


def from_parquet(file: BinaryIO, name: str) -> Iterator[bytes]:
    """CSV, so that row 1 is line 2."""
    try:
        import pyarrow as arrow
        from pyarrow import csv, parquet
    except ImportError:
        raise _needs_extra(name, "Parquet", "pyarrow") from None
    try:
        for count, batch in enumerate(parquet.ParquetFile(file).iter_batches(_PARQUET_ROWS)):
            names, columns = [], []
            for title, column in zip(batch.schema.names, batch.columns, strict=True):
                try:
                    columns.append(_as_text(column))
                    names.append(title)
                except (arrow.ArrowInvalid, arrow.ArrowNotImplementedError):
                    columns.append(arrow.nulls(len(column), arrow.string()))
                    names.append(f"{title} (unreadable)")
            text = io.BytesIO()
            options = csv.WriteOptions(include_header=not count)
            csv.write_csv(arrow.record_batch(columns, names), text, options)
            yield from _drained(text)
    except (arrow.ArrowException, OSError, ValueError) as error:
        raise InputError(f"{name}: the Parquet data is damaged or cut short: {error}") from None


def from_dbn(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """CSV; or JSON lines for a live recording, whose records are of several kinds."""
    try:
        import databento_dbn as dbn
    except ImportError:
        raise _needs_extra(name, "DBN", "databento-dbn") from None
    cut_short = InputError(f"{name}: the DBN data is cut short; copy or download the file again")
    try:
        decoder, head = dbn.DBNDecoder(), []
        for chunk in chunks:
            head.append(chunk)
            decoder.write(chunk)
            if decoded := decoder.decode():
                break
        else:
            raise cut_short
        schema = decoded[0].schema
        is_live, text = schema is None, io.BytesIO()
        if not (is_live or re.search("mbp|bbo", str(schema))):
            raise InputError(
                f"{name}: is DBN of the schema {schema}, which has no best bid and offer; "
                "download mbp-1, tbbo or bbo-1s"
            )
        transcoder = dbn.Transcoder(
            text,
            dbn.Encoding.JSON if is_live else dbn.Encoding.CSV,
            dbn.Compression.NONE,
            map_symbols=is_live or bool(decoded[0].mappings),
        )
        for chunk in chain(head, chunks):
            transcoder.write(chunk)
            transcoder.flush()
            yield from _drained(text)
        if transcoder.buffer():
            raise cut_short
    except (dbn.DBNError, ValueError) as error:
        raise InputError(f"{name}: the DBN data cannot be read: {error}") from None


def _as_text(column: Any) -> Any:
    import pyarrow as arrow
    from pyarrow import compute, types

    kind = column.type
    if types.is_timestamp(kind) and kind.tz:
        naive = column.cast(arrow.timestamp(kind.unit)).cast(arrow.string())  # UTC, as it is stored
        return compute.binary_join_element_wise(naive, "Z", "")
    if types.is_duration(kind):  # since midnight
        column = column.cast(arrow.duration("ns")).cast(arrow.int64()).cast(arrow.time64("ns"))
    elif types.is_list(kind) or types.is_large_list(kind):
        column = compute.binary_join(column.cast(arrow.list_(arrow.string())), ",")
    return compute.replace_substring_regex(column.cast(arrow.string()), "[\r\n]", " ")


def _drained(text: io.BytesIO) -> Iterator[bytes]:
    text.seek(0)
    while chunk := text.read(CHUNK):
        yield chunk
    text.seek(0)
    text.truncate()


def _needs_extra(name: str, form: str, library: str) -> InputError:
    extra = form.lower()
    return InputError(
        f"{name}: is {form}, which needs the extra `{extra}`: "
        f"install fixgw[{extra}], or run pip install {library}"
    )
