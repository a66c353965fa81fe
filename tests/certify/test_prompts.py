import pytest

from fixgw.certify import prompts
from fixgw.client import Message
from fixgw.fix import wire
from fixgw.scenarios.parties import Outgoing

ORDER = {54: "1", 38: "100", 55: "ABC", 40: "2", 44: "10.00"}


@pytest.mark.parametrize("asked", [{18: "6"}, {9303: "P"}])
@pytest.mark.parametrize(("sent", "passes"), [({18: "6"}, True), ({9303: "P"}, True), ({}, False)])
def test_post_only_may_be_asked_and_sent_in_either_way(asked, sent, passes):
    message = Message(wire.join(({35: "D"} | ORDER | sent).items()))
    found = prompts.differences(Outgoing("EDGA", "D", ORDER | asked, {}), "EDGA", message)
    assert (found == []) is passes


def test_a_stop_order_is_asked_for_with_its_stop_price():
    stop = Outgoing("EDGA", "D", ORDER | {40: "4", 99: "9.90"}, {})
    assert prompts.in_words(stop).endswith("buy 100 ABC at 10.00, stop 9.90.")
