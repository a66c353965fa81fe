"""The client and the commands, through a reverse proxy that ends TLS."""

import socket
import ssl
import threading
from contextlib import closing
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import urlsplit

import pytest
import trustme

from fixgw.client.control import Control, ControlError
from tests.support.commands import fixgw
from tests.support.raw import TIMEOUT

TOKEN = "open-sesame"


@pytest.fixture
def proxy(exchange, tmp_path):
    """It serves the exchange under /fixgw, and notes the tokens that it is sent."""

    class Forward(BaseHTTPRequestHandler):
        def do_GET(self):
            server.tokens.append(self.headers["Authorization"])
            if not self.path.startswith("/fixgw/"):
                self.send_error(502)
                return
            with closing(HTTPConnection(urlsplit(exchange.url).netloc)) as behind:
                behind.request("GET", self.path.removeprefix("/fixgw"))
                reply = behind.getresponse()
                self.send_response(reply.status)
                self.end_headers()
                self.wfile.write(reply.read())

    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    with HTTPServer(("127.0.0.1", 0), Forward) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        server.tokens, server.authority = [], str(tmp_path / "authority.pem")
        server.url = f"https://127.0.0.1:{server.server_port}/fixgw/"
        authority.cert_pem.write_to_path(server.authority)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_a_command_works_through_a_trusted_proxy(proxy):
    done = fixgw("sessions", FIXGW_URL=proxy.url, FIXGW_TOKEN=TOKEN, SSL_CERT_FILE=proxy.authority)
    assert "BROKER1" in done.stdout
    assert set(proxy.tokens) == {f"Bearer {TOKEN}"}


def test_the_token_goes_to_no_unknown_authority_and_no_other_name(proxy, monkeypatch):
    with pytest.raises(ControlError, match=r"not trusted.*SSL_CERT_FILE"):
        Control(proxy.url, TOKEN).health()
    monkeypatch.setenv("SSL_CERT_FILE", proxy.authority)
    with pytest.raises(ControlError, match=r"not trusted.*mismatch"):
        Control(proxy.url.replace("127.0.0.1", "localhost"), TOKEN).health()
    assert proxy.tokens == []


def test_a_proxys_own_error_is_named(proxy, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", proxy.authority)
    with pytest.raises(ControlError, match="HTTP 502"):
        Control(proxy.url.removesuffix("fixgw/")).health()


@pytest.mark.parametrize("scheme", ["https", "HTTPS", " https"])
def test_a_server_without_tls_is_sent_no_token(scheme):
    heard = []

    def answer():
        with listener.accept()[0] as caller:
            heard.append(caller.recv(65_536))
            caller.sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")

    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(TIMEOUT)
        threading.Thread(target=answer).start()
        with pytest.raises(ControlError, match="needs a proxy"):
            Control(f"{scheme}://127.0.0.1:{listener.getsockname()[1]}", TOKEN).health()
    assert heard[0].startswith(b"\x16\x03") and TOKEN.encode() not in heard[0]  # a TLS handshake


@pytest.mark.parametrize("start", ["ftp://", "wss://", "htps://", "https:/", "https:", "https//"])
def test_any_other_scheme_is_refused(start):
    with pytest.raises(ControlError, match="must begin with http:// or https://"):
        Control(f"{start}127.0.0.1:9879")


def test_an_address_with_no_scheme_is_plain_http(exchange):
    assert Control(exchange.url.removeprefix("http://")).health()["phase"] == "regular"
