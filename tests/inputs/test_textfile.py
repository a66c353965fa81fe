import gzip
import io
import sys
import zipfile

import pytest

from fixgw.errors import InputError
from fixgw.inputs.textfile import TextStream, read_text

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

TEXT = "name: Café\nport: 9878\n"
ENCODINGS = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


class Trickle(io.BytesIO):
    """A pipe at its slowest."""

    def read1(self, size=-1):
        return super().read1(1)


@pytest.fixture
def saved(tmp_path):
    def save(data):
        path = tmp_path / "file.txt"
        path.write_bytes(data)
        return path

    return save


def lines_of(source):
    return [line for lines in TextStream(source, "file.txt") for line in lines]


def workbook():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("sheet.xml", "<a/>")
    return data.getvalue()


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_encodings_and_line_ends(saved, encoding, mark):
    for end in ["\n", "\r\n", "\r"]:
        plain = (mark + TEXT.replace("\n", end)).encode(encoding)
        for data in [plain, gzip.compress(plain), zstd.compress(plain)]:
            assert read_text(saved(data)) == TEXT
            assert lines_of(Trickle(data)) == TEXT.splitlines()


def test_empty_file(saved):
    assert read_text(saved(b"")) == ""


def test_joined_gzip_files(saved):
    data = gzip.compress(b"a\n" * 50_000) + gzip.compress(b"\xef\xbb\xbfb") + bytes(8)
    assert lines_of(saved(data)) == ["a"] * 50_000 + ["b"]


def test_joined_zstd_files(saved):
    skippable = b"\x50\x2a\x4d\x18\x01\0\0\0x"
    data = skippable + zstd.compress(b"a\n" * 50_000) + zstd.compress(b"b")
    assert lines_of(saved(data)) == ["a"] * 50_000 + ["b"]


@pytest.mark.parametrize("text", ["# Café\na: 1\n", "a: 'x'  # Zoë's\n"])
def test_legacy_code_page_in_a_comment(saved, text):
    assert read_text(saved(text.encode("cp1252"))) == text


@pytest.mark.parametrize("line", ["password: Café", 'password: "a #é"', "password: a#é"])
def test_legacy_code_page_in_a_value(saved, line):
    with pytest.raises(InputError, match="line 2: is not UTF-8"):
        read_text(saved(f"a: 1\n{line}\n".encode("cp1252")))


def test_legacy_code_page_in_a_stream(saved):
    assert lines_of(saved(TEXT.encode("cp1252"))) == TEXT.splitlines()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (workbook(), "Excel workbook"),
        (bytes(range(256)), "binary"),
        (bytes(100), "binary"),
        (gzip.compress(TEXT.encode())[:-6], "cut short"),
        (b"\x1f\x8b" + b"junk" * 9, "damaged"),
        (zstd.compress(TEXT.encode())[:-3], "zstd data is cut short"),
        (zstd.compress(b"a")[:4] + b"junk" * 9, "zstd data is damaged"),
        (TEXT.encode("utf-16")[:-1], "not valid UTF-16"),
    ],
    ids=[
        "xlsx",
        "binary",
        "zeros",
        "short gzip",
        "bad gzip",
        "short zstd",
        "bad zstd",
        "short UTF-16",
    ],
)
@pytest.mark.parametrize("read", [read_text, lines_of])
def test_not_text(saved, read, data, cause):
    with pytest.raises(InputError, match=rf"file\.txt: .*{cause}"):
        read(saved(data))


def test_not_a_file(tmp_path, saved):
    with pytest.raises(InputError, match="absent: no such file"):
        read_text(tmp_path / "absent")
    with pytest.raises(InputError, match="is a directory"):
        read_text(tmp_path)
    with pytest.raises(InputError, match="cannot be read: Not a directory"):
        read_text(saved(b"") / "below")


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zstd.compress])
def test_size_limit_counts_unpacked_bytes(saved, pack):
    assert read_text(saved(pack(b"a" * 100)), max_bytes=100) == "a" * 100
    with pytest.raises(InputError, match="limit of 100 bytes"):
        read_text(saved(pack(b"a" * 101)), max_bytes=100)


def test_endless_line_is_refused_early():
    source = io.BytesIO(b"a\n" + b"x" * 1_000_000)
    with pytest.raises(InputError, match="line 2: is longer than"):
        lines_of(source)
    assert source.tell() < 100_000
