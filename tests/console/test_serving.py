"""The page's files, and who may have them."""

import re
from http.client import HTTPConnection

import pytest

from fixgw.console.page import STATIC


def get(exchange, path, **headers):
    connection = HTTPConnection(exchange.url.removeprefix("http://"), timeout=15)
    try:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        response.read()
        return response
    finally:
        connection.close()


def test_every_file_is_served_under_a_strict_policy(exchange):
    for path in ["/", *(f"/console/{file.name}" for file in STATIC.iterdir())]:
        response = get(exchange, path)
        policy = response.getheader("Content-Security-Policy")
        assert response.status == 200
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy


def test_no_file_names_another_host_or_parses_markup():
    for file in STATIC.glob("*.[hcj]*"):
        assert not re.search(r"https?://|innerHTML|insertAdjacentHTML", file.read_text("utf-8"))


@pytest.mark.parametrize("path", ["/console/none.js", "/console/..", "/console/..%2Fpage.py"])
def test_no_other_file_is_served(exchange, path):
    assert get(exchange, path).status == 404


@pytest.mark.parametrize("path", ["/", "/console/main.js", "/examples", "/ladder/EDGA/ABC"])
def test_without_a_token_host_and_origin_are_checked(exchange, path):
    assert get(exchange, path, Host="elsewhere.test").status == 403
    assert get(exchange, path, Origin="http://elsewhere.test").status == 403


def test_with_a_token_only_the_files_are_open(start):
    exchange = start(None, "--token=secret")
    assert [get(exchange, path).status for path in ("/", "/console/main.js")] == [200, 200]
    for path in "/examples", "/ladder/EDGA/ABC", "/history?cl_ord_id=B1":
        assert get(exchange, path).status == 401
    assert get(exchange, "/examples", Authorization="Bearer secret").status == 200
