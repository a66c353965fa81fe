def test_a_second_client_carries_on_from_the_first(exchange):
    first = exchange.connect()
    resting = first.order("buy 100 ABC at 10.00")
    first.expect("new")
    first.close()
    second = exchange.connect()
    assert second.order("buy 100 ABC at 10.00") == "BROKER1-2"
    second.expect("new")
    second.replace(resting, 200)
    second.expect("replaced leaves 200", Price="10.00")
    second.close()
    exchange.reset()
    assert exchange.connect().order("buy 100 ABC at 10.00") == "BROKER1-1"


def test_a_tag_of_the_header_goes_in_the_header(exchange):
    client = exchange.connect("BROKER1")
    client.order("buy 100 ABC at 10.00", OnBehalfOfCompID="MPID")
    client.expect("new", DeliverToCompID="MPID")
