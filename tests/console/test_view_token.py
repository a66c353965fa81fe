from tests.support.long import long


@long
def test_the_console_looks_and_says_why_it_cannot_change(page, expect, start):
    exchange = start(None, "--view-token=look")
    exchange.order("buy 100 ABC at 9.37")
    page.goto(f"{exchange.url}/#token=look")
    expect(page.locator("#connection")).to_have_text("Live")
    expect(page.locator("main")).to_contain_text("9.37")
    page.locator("#set-phase").evaluate("form => form.requestSubmit()")
    expect(page.locator("#set-phase output")).to_contain_text("this token can only look")
    page.locator("#example-start").click()
    expect(page.locator("#example-outcome")).to_contain_text("this token can only look")
    assert exchange.health()["open_orders"] == 1
