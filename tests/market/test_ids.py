from itertools import product

from fixgw.market import ids


def test_base_36_ids_are_distinct_and_can_be_read_back():
    numbers = 1, 35, 36, 37, 1295, 1296, 50_000
    made = {ids.exec_id(*pair, routed=False): pair for pair in product(numbers, numbers)}
    assert len(made) == len(numbers) ** 2
    assert all(ids.report_number(text) == report for text, (_, report) in made.items())
    assert [ids.order_number(ids.order_id(each)) for each in numbers] == list(numbers)
    assert (ids.report_number("12-3"), ids.order_number("12")) == (3, 12)
