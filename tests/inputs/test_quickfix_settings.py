"""QuickFIX settings files, as their users save them."""

import pytest

from fixgw.errors import InputError
from fixgw.inputs.quickfix_settings import read_clients

PLAIN = """[DEFAULT]
ConnectionType=initiator
SocketConnectHost=localhost
SocketConnectPort=5001
SenderCompID=ACMEOMS
FileStorePath=C:\\Users\\José\\store

[SESSION]
BeginString=FIX.4.4
TargetCompID=SIMEX
"""
DEFAULT, SESSION = PLAIN.split("\n\n")


@pytest.fixture
def read(tmp_path):
    def read(content, ports=True):
        file = tmp_path / "oms.cfg"
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_clients([file], "127.0.0.1", ports=ports)

    return read


SAME = {
    "plain": PLAIN,
    "windows": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "code page": PLAIN.encode("cp1252"),
    "letter case": PLAIN.replace("[SESSION]", "[session]").replace("CompID", "compid"),
    "spaces": PLAIN.replace("=", " = ").replace("\n", " \n\t").replace("[S", "[ S"),
    "comments": f"# [SESSION]\n{PLAIN}#TargetCompID=OLD\n;BeginString=FIX.4.2\n",
    "remarks": PLAIN.replace("\n", "  # as agreed\n"),
    "defaults last": f"{SESSION}{DEFAULT}",
    "overridden": f"{DEFAULT}\nTargetCompID=PROD\nBeginString=FIX.4.2\n{SESSION}",
    "no ConnectionType": PLAIN.replace("ConnectionType=initiator", ""),
    "TLS off": f"{PLAIN}SSLEnable=N\nSSLCertificate=oms.pfx",
    "SubIDs": f"{PLAIN}SenderSubID=DESK\nTargetSubID=TEST\nSessionQualifier=a",
    "other variables": f"{PLAIN}Password=${{secret}}\nFileLogPath=${{logs}}/fix",
    "an acceptor too": f"{PLAIN}[SESSION]\nConnectionType=acceptor\nTargetCompID=*\n",
    "another section": f"{PLAIN}[LOGGING]\nTargetCompID=NO\n",
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_each_form_gives_the_same_session(read, content):
    clients = read(content)
    assert clients.sessions == [("FIX.4.4", "ACMEOMS", "SIMEX")]
    assert (clients.ports, clients.notes) == ([5001], [])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("=ACMEOMS", "=${oms.id}", r"line 5: SenderCompID '\${oms.id}' holds a variable"),
        ("=5001", "=${port}", "line 4: SocketConnectPort .* variable.* or give --port"),
        ("=5001", "=70000", "line 4: SocketConnectPort '70000' should be from 1 to 65535"),
        ("SocketConnectPort=5001", "", "line 8: .* no SocketConnectPort; add it, or give --port"),
        ("TargetCompID=SIMEX", "", "line 8: this session has no TargetCompID"),
        ("SIMEX", "SIMÉX", "line 10: TargetCompID 'SIMÉX' must be .* ASCII"),
        ("FIX.4.4", "FIX.4.1", "line 9: BeginString 'FIX.4.1' is not spoken here"),
        ("FIX.4.4", "FIXT.1.1", "has no DefaultApplVerID"),
        ("FIX.4.4", "FIXT.1.1\nDefaultApplVerID=FIX.4.4", "DefaultApplVerID 'FIX.4.4' is not"),
        ("=initiator", "=acceptor", "all acceptors"),
        ("=initiator", "=client", "should be initiator or acceptor"),
        ("[SESSION]", "", r"has no \[SESSION\]"),
    ],
)
def test_an_error_names_the_line_and_the_cause(read, old, new, words):
    with pytest.raises(InputError, match=words):
        read(PLAIN.replace(old, new))


@pytest.mark.parametrize("name", ["FIX.5.0SP2", "9", "FIX50SP2"])
def test_fixt_has_its_version_in_another_key(read, name):
    clients = read(PLAIN.replace("FIX.4.4", f"FIXT.1.1\nDefaultApplVerID={name}"))
    assert clients.sessions == [("FIX.5.0SP2", "ACMEOMS", "SIMEX")]


def test_a_port_that_is_not_used_is_not_judged(read):
    assert read(PLAIN.replace("5001", "${port}"), ports=False).ports == []


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("SocketConnectHost=fix.example.com", "Set it to 127.0.0.1"),
        ("SocketUseSSL=Y", "--tls-cert"),
        ("SocketUseSSL=Y\nSocketCertificateFile=oms.crt", "SocketUseSSL"),
        ("SocketPrivateKeyFile=oms.key\nSocketCertificateFile=oms.crt", "turns TLS on"),
        ("SSLCertificate=oms.pfx", "turns TLS on"),
        ("[SESSION]\nBeginString=FIX.4.0\nTargetCompID=OLD", "That session is left out"),
        (f"{SESSION}SenderSubID=B", "one session here"),
    ],
)
def test_what_will_not_work_is_noted(read, more, words):
    clients = read(PLAIN + more)
    (note,) = clients.notes
    assert words in note
    assert clients.sessions == [("FIX.4.4", "ACMEOMS", "SIMEX")]
