import sys
from queue import Queue

import pytest
import quickfix

SETTINGS = """
[DEFAULT]
ConnectionType=initiator
SocketConnectHost=127.0.0.1
SocketConnectPort={port}
HeartBtInt=1
NonStopSession=Y
UseDataDictionary=N
[SESSION]
BeginString=FIX.4.2
SenderCompID=BROKER1
TargetCompID=EDGA
"""


class Application(quickfix.Application):
    def __init__(self):
        super().__init__()
        self.events = Queue()

    def onLogon(self, _):
        self.events.put("logon")

    def fromApp(self, message, _):
        self.events.put(message.getField(150))

    def ignore(self, *_):
        pass

    onCreate = onLogout = toAdmin = fromAdmin = toApp = ignore


@pytest.fixture(scope="session")
def oms(fix_exchange_session, tmp_path_factory):
    file = tmp_path_factory.mktemp("oms") / "oms.cfg"
    file.write_text(SETTINGS.format(port=fix_exchange_session.fix_port))
    application, settings = Application(), quickfix.SessionSettings(str(file))
    store = quickfix.MemoryStoreFactory()
    initiator = quickfix.ThreadedSocketInitiator(application, store, settings)
    initiator.start()
    assert application.events.get(timeout=30) == "logon"
    yield application
    initiator.stop(True)


def test_a_test_that_does_not_use_the_exchange_pays_nothing():
    loaded = {name for name in sys.modules if name.startswith(("fixgw", "engine"))}
    assert loaded == {"fixgw", "fixgw.pytest_plugin"}


def test_the_user_s_initiator_trades(oms, fix_exchange):
    fix_exchange.order("sell 100 ABC at 10.00")
    order = quickfix.Message()
    order.getHeader().setField(35, "D")
    order.setField(quickfix.TransactTime())
    for tag, value in {11: "A", 55: "ABC", 54: "1", 38: "100", 40: "2", 44: "10.00"}.items():
        order.setField(tag, value)
    quickfix.Session.sendToTarget(order, quickfix.SessionID("FIX.4.2", "BROKER1", "EDGA"))
    assert [oms.events.get(timeout=30) for _ in range(2)] == ["0", "2"]
