from engine import BookView, Engine, NewOrder, RestingOrder, Side, Venue


def test_a_view_equals_one_built_of_the_first_release_s_fields():
    engine = Engine()
    engine.apply(NewOrder(Venue.EDGA, "ABC", "ACME", Side.BUY, 100, 100_000))
    view = engine.book(Venue.EDGA, "ABC")
    assert view.protected_bid == 100_000
    bids = [RestingOrder(1, 100_000, 100_000, 100_000, 100)]
    assert view == BookView(None, None, None, None, bids, [])
