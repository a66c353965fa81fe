import json
import socket
import ssl
from contextlib import ExitStack
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
import trustme

from fixgw.client import RunningExchange
from fixgw.control.access import token_for
from fixgw.errors import InputError
from fixgw.inputs.config import load_config
from fixgw.server import sockets
from fixgw.server.process import Options
from tests.feed.support import wait_until
from tests.limits.churn import churn, frames
from tests.support.commands import fixgw
from tests.support.raw import TIMEOUT, RawClient

PASSWORD, TOKEN = "hunter2=é", "open-sesame"
SENT = PASSWORD.encode().decode("latin-1")
CONFIG = {
    "session": [
        {"firm": "BROKER1", "venue": "EDGA", "password": PASSWORD},
        {"firm": "BROKER1", "venue": "EDGA", "password": PASSWORD, "version": "FIX.4.4"},
        {"firm": "BRIEF", "venue": "EDGA", "cancel_on_disconnect": True},
        {"firm": "STAYS", "venue": "EDGA"},
    ]
}


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("guarded")
    arguments = [f"--token={TOKEN}", f"--fix-log={folder / 'fix.log'}", f"--state={folder}"]
    with RunningExchange(CONFIG, arguments) as running:
        running.folder = folder
        yield running


def status_of(exchange, method, path, **headers):
    connection = HTTPConnection(urlsplit(exchange.url).netloc, timeout=TIMEOUT)
    connection.request(method, path, '{"phase": "closed"}', headers)
    status = connection.getresponse().status
    connection.close()
    return status


def test_the_default_is_loopback_with_no_token(exchange):
    assert Options().host == urlsplit(exchange.url).hostname == "127.0.0.1"
    assert status_of(exchange, "GET", "/health") == 200


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])
@pytest.mark.parametrize("tags", [{554: SENT}, {95: len(SENT), 96: SENT}], ids=["554", "96"])
def test_the_password_lets_a_client_in(guarded, version, tags):
    with RawClient(guarded.fix_port, version=version) as client:
        client.log_on(tags).has({554: None, 96: None})


@pytest.mark.parametrize("tags", [{}, {554: "hunter2"}, {95: 8, 96: "hunter2x"}, {553: "x"}])
def test_a_wrong_password_resets_nothing(guarded, tags):
    guarded.reset()
    with RawClient(guarded.fix_port) as owner:
        owner.log_on({554: SENT})
        owner.enter("KEPT")
        owner.log_out()
        with RawClient(guarded.fix_port) as stranger:
            stranger.write(stranger.logon(tags))
            assert stranger.until_closed() == []
        assert "the password is wrong or missing" in guarded.log().splitlines()[-1]
        owner.connect().log_on({554: SENT}, reset=False).has({34: 4})
        owner.send("2", {7: 2, 16: 2})
        owner.expect({11: "KEPT", 43: "Y"})


def test_a_password_is_written_nowhere(guarded):
    answers = []
    for tags in [
        {554: SENT, 925: "hunter3"},
        {554: SENT, 49: "NOBODY"},
        {554: SENT, 98: "x"},
        {554: SENT, 34: 1, 141: None},
        {554: "hunter2-mistyped"},
        {96: SENT},
        {95: 3, 96: SENT},
        {95: 99, 96: SENT},
        {95: "x", 96: SENT},
        {554: SENT, 95: 9, 96: "a\x01hunter2"},
        {554: SENT, 95: 1, 96: "a\x01hunter2"},
        {554: SENT, 58: "x" * 5000},
    ]:
        with RawClient(guarded.fix_port) as client:
            client.write(client.logon(tags) + client.encode("0", {554: SENT}) + client.encode("5"))
            answers += client.until_closed()
    with RawClient(guarded.fix_port) as client:
        client.write(client.logon({554: SENT}).replace(b"\x01", b"|") * 2)
        assert client.until_closed() == []
    assert "554=***" in (guarded.folder / "fix.log").read_text()
    files = [path.read_text("latin-1") for path in guarded.folder.iterdir()]
    for text in repr(answers), guarded.log(), json.dumps(guarded.messages()), *files:
        assert "hunter" not in text
    assert "hunter" not in json.dumps(guarded.sessions()) and TOKEN not in guarded.log()


@pytest.mark.parametrize(
    "line",
    ["password = 424242", "password = ['424242']", "pasword = '424242'", "password = 424242x"],
)
def test_a_mistake_in_the_exchange_file_does_not_show_the_password(tmp_path, line):
    (path := tmp_path / "exchange.toml").write_text(f"[[session]]\nfirm='A'\nvenue='BZX'\n{line}")
    with pytest.raises(InputError) as error:
        load_config(path)
    assert "424242" not in str(error.value)


@pytest.mark.parametrize("end", ["close", "log_out"])
def test_cancel_on_disconnect_is_for_the_session_that_asks(guarded, end):
    guarded.reset()
    for firm in "STAYS", "BRIEF":
        with RawClient(guarded.fix_port, firm) as client:
            client.log_on()
            client.enter(firm)
            getattr(client, end)()
    assert [each["cl_ord_id"] for each in guarded.book("ABC")["bids"]] == ["STAYS"]
    with client.connect():
        client.log_on()
        client.expect({11: "BRIEF", 150: 4, 41: None}).says("A", "disconnected")


@pytest.mark.parametrize("given", ["", "Bearer", "Bearer open", f"Basic {TOKEN}", "Bearer \xe9"])
def test_a_call_without_the_token_does_nothing(guarded, given):
    for method, path in ("PUT", "/clock"), ("GET", "/messages"), ("POST", "/new-day"):
        assert status_of(guarded, method, path, Authorization=given) == 401
    assert guarded.health()["phase"] == "regular"


def test_the_token_admits_any_host_name_but_no_other_origin(guarded):
    headers = {"Authorization": f"Bearer {TOKEN}", "Host": "exchange.example:9879"}
    assert status_of(guarded, "GET", "/health", **headers) == 200
    assert status_of(guarded, "GET", "/health", Origin="http://other.example", **headers) == 403


def test_the_commands_take_the_token_from_the_environment(guarded):
    assert "FIXGW_TOKEN" in fixgw("book", "ABC", "--url", guarded.url).stderr
    assert fixgw("book", "ABC", "--url", guarded.url, FIXGW_TOKEN=TOKEN).returncode == 0


@pytest.mark.parametrize("address", ["0.0.0.0", "::", "192.0.2.1", "2001:db8::1"])
def test_off_loopback_there_is_always_a_token(address):
    assert len(token_for(address, None)) > 40 and token_for(address, "") != token_for(address, "")
    assert token_for(address, TOKEN) == TOKEN
    assert token_for("127.0.0.1", None) is token_for("::1", None) is None


def test_a_ready_file_with_a_token_is_private(tmp_path):
    sockets.write_ready_file(path := tmp_path / "ready.json", 1, "url", TOKEN)
    assert path.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://page.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Host": "page.example", "Origin": "http://page.example"},
        {"Host": "localhost.page.example"},
        {"Host": "page.example@127.0.0.1"},
    ],
)
def test_a_web_page_from_elsewhere_cannot_drive_or_read_it(exchange, headers):
    assert status_of(exchange, "PUT", "/clock", **headers) == 403
    assert status_of(exchange, "GET", "/messages", **headers) == 403
    assert exchange.health()["phase"] == "regular"


@pytest.mark.parametrize("host", ["localhost:9879", "127.0.0.1:9879", "[::1]:9879"])
def test_its_own_page_can(exchange, host):
    assert status_of(exchange, "PUT", "/clock", Host=host, Origin=f"http://{host}") == 200


@pytest.fixture(scope="module")
def encrypted(tmp_path_factory):
    authority, folder = trustme.CA(), tmp_path_factory.mktemp("tls")
    certificate = authority.issue_cert("127.0.0.1")
    certificate.cert_chain_pems[0].write_to_path(folder / "cert.pem")
    certificate.private_key_pem.write_to_path(folder / "key.pem")
    arguments = [f"--tls-cert={folder / 'cert.pem'}", f"--tls-key={folder / 'key.pem'}"]
    limits = {"connections": 20, "backlog_bytes": 1_000_000}
    with RunningExchange({"limits": limits}, arguments) as running:
        running.trusting = ssl.create_default_context()
        authority.configure_trust(running.trusting)
        yield running
        assert "Traceback" not in running.log(), running.log()


def over_tls(exchange, context=None):
    client = RawClient(exchange.fix_port)
    context = context or exchange.trusting
    client.socket = context.wrap_socket(client.socket, server_hostname="127.0.0.1")
    return client


def test_orders_trade_over_tls(encrypted):
    with over_tls(encrypted) as client:
        client.log_on()
        assert churn(client, 0, 500) == 500
        client.log_out()


def test_a_failed_handshake_is_logged_and_idle_ones_lock_nobody_out(encrypted):
    with RawClient(encrypted.fix_port) as plain:
        plain.write(plain.logon())
        assert b"FIX" not in plain.socket.recv(1000)
    wait_until(lambda: "TLS handshake failed: WRONG_VERSION_NUMBER" in encrypted.log())
    with pytest.raises(ssl.SSLCertVerificationError):
        over_tls(encrypted, ssl.create_default_context())
    with ExitStack() as stack:
        address = "127.0.0.1", encrypted.fix_port
        idle = [stack.enter_context(socket.create_connection(address, 5)) for _ in range(100)]
        with over_tls(encrypted) as client:
            client.log_on()
        assert idle[0].recv(1) == b"" and "limit of 20 TLS handshakes" in encrypted.log()


def test_a_certificate_that_cannot_be_used_is_named(tmp_path):
    (path := tmp_path / "cert.pem").write_text("not a certificate")
    for certificate, key, words in [
        (path, None, "not a PEM certificate"),
        (tmp_path / "missing.pem", None, "No such file"),
        (None, path, "--tls-key needs --tls-cert"),
    ]:
        with pytest.raises(InputError, match=words):
            sockets.tls_context(certificate, key)


def test_a_client_that_never_reads_is_cut_off_over_tls_too(encrypted):
    with over_tls(encrypted) as client:
        client.log_on()
        with pytest.raises((ConnectionError, ssl.SSLError)):
            for _ in range(10_000):
                client.write(frames(client, [("1", "112=" + "x" * 50_000)]))
    assert "bytes behind in reading" in encrypted.log()


def test_the_sessions_that_a_flag_adds_take_the_firm_s_password(tmp_path):
    file = tmp_path / "exchange.toml"
    file.write_text('[[session]]\nfirm = "ACME"\nvenue = "EDGA"\npassword = "secret"')
    sessions = load_config(file, ["ACME", "OTHER"]).session
    passwords = {
        (each.firm, each.password and each.password.get_secret_value()) for each in sessions
    }
    assert (len(sessions), passwords) == (24, {("ACME", "secret"), ("OTHER", None)})
