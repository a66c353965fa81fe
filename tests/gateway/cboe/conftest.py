import pytest
import quickfix

from fixgw.client import RunningExchange
from fixgw.fix import wire
from fixgw.fix.dictionary import dictionary_xml
from tests.gateway.cboe.port import CONFIG, Member


@pytest.fixture(scope="package")
def shared():
    with RunningExchange(CONFIG, ["--profile=cboe"]) as running:
        yield running


@pytest.fixture(scope="package")
def dictionary(tmp_path_factory):
    path = tmp_path_factory.mktemp("cboe") / "FIX42.xml"
    path.write_text(dictionary_xml("FIX.4.2"))
    return quickfix.DataDictionary(str(path))


@pytest.fixture
def cboe(shared):
    shared.reset()
    shared.quote("ABC", "10.00", "10.05")
    yield shared
    shared.close_clients()


@pytest.fixture
def member(cboe, dictionary):
    """Connects a client. All that it was sent must pass the printed dictionary."""
    members = []

    def member(firm="ACME", logs_on=True):
        members.append(Member(cboe.fix_port, firm))
        if logs_on:
            members[-1].log_on({108: 30})
        return members[-1]

    yield member
    for each in members:
        each.close()
        for message in each.received:
            text = wire.join(message.pairs)
            dictionary.validate(quickfix.Message(text, dictionary))


@pytest.fixture
def acme(member):
    return member()
