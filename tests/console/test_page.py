"""The console in a real browser."""

import re
from typing import get_args

from fixgw.client.replies import FaultKind
from tests.support.long import long

MARKUP = "<img/src=x/onerror=alert(1)><b>B"


def button(page, name):
    return page.get_by_role("button", name=name, exact=isinstance(name, str))


def row(page, price):
    return page.locator(f'#ladder tr[data-price="{price}"]')


def order(page, cl_ord_id):
    return page.get_by_role("button", name=re.compile(rf"^(bid|offer) {cl_ord_id} of"))


def test_example_6_moves_500_hidden_shares_from_10_05_to_10_07(page, expect, exchange):
    exchange.order("buy 100 ABC at 9.00", cl_ord_id="EARLIER")
    page.goto(exchange.url)
    page.get_by_label("Example", exact=True).select_option("example-6")
    button(page, "Reset and start").click()
    for _ in range(3):
        button(page, "Next step").click()
    expect(row(page, "10.05").locator(".order")).to_have_accessible_name(
        "bid B1 of BROKER1, 500 ranked at 10.05, hidden, ISO, not shown, limit 10.07"
    )
    expect(row(page, "10.05")).to_contain_text("Away offer")
    expect(page.locator("#example-steps")).to_contain_text("on entry only")
    before = order(page, "B1").bounding_box()["y"]

    button(page, "Next step").click()
    expect(row(page, "10.07").locator(".order.hidden")).to_contain_text("500")
    expect(page.locator(".order")).to_have_count(1)
    assert order(page, "B1").bounding_box()["y"] < before
    last = page.locator("#history li").last
    expect(last).to_contain_text("ranked at 10.07, hidden: the away offer is now 10.07")
    expect(last).to_contain_text("EDGA 11.6(l)(3)")
    expect(button(page, "Next step")).to_be_disabled()


def test_markup_stays_text(page, expect, exchange):
    client = exchange.connect()
    client.order("buy 100 ABC at 10.00 iso", ClOrdID=MARKUP, Text=f"{MARKUP}text")
    client.expect("new")
    step = {"state": "waiting", "firm": "ACME", "title": MARKUP, "text": [f"Send {MARKUP}"]}
    exchange.call("PUT", ["certification"], {"step": step | {"case_number": 2, "cases": 9}})
    try:
        page.goto(exchange.url)
        expect(page.locator("#certification")).to_contain_text(f"2 of 9: {MARKUP}Send {MARKUP}")
    finally:
        exchange.call("PUT", ["certification"], {"step": {"state": "none"}})
    expect(page.locator(".order")).to_contain_text(MARKUP)
    page.locator(".order").click()
    expect(page.locator("#history h3")).to_contain_text(MARKUP)
    button(page, "Its FIX messages").click()
    expect(page.locator(".message")).to_have_count(2)
    page.locator(".message").last.click()
    expect(page.locator("#message")).to_contain_text(f"58Text{MARKUP}text")
    expect(page.locator("#message")).to_contain_text(re.compile("18ExecInstf (ISO|intermarket)"))
    page.get_by_role("tab", name="Sweep audit").click()
    expect(page.locator("#sweeps")).to_contain_text(MARKUP)
    expect(page.locator("img:not(h1 img)")).to_have_count(0)


@long
def test_the_ladder_tells_orders_apart_and_folds_crowds_and_gaps(page, expect, exchange):
    exchange.quote("XYZ", "10.00", "10.05")
    for name, words in {
        "SLID": "buy 100 XYZ at 10.06",
        "PEG": "buy 200 XYZ midpoint",
        "ICE": "sell 900 XYZ at 500.00 showing 100",
        "ISO": "buy 100 XYZ at 10.02 iso",
        **{f"N{number}": "buy 100 XYZ at 0.9999" for number in range(5)},
    }.items():
        exchange.order(words, "BYX", cl_ord_id=name)
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(exchange.url)  # it finds the symbol and the venue by itself
    expect(row(page, "10.05")).to_contain_text(re.compile("slid.*shown at 10.04limit 10.06"))
    expect(row(page, "10.04")).to_contain_text("SLID is shown here")
    expect(row(page, "10.045")).to_contain_text("midpoint peg")
    expect(row(page, "10.02")).to_contain_text("ISO level open")
    expect(row(page, "500.00")).to_contain_text(re.compile("reserve.*100 shown at 500.00"))
    expect(page.locator(".fold")).to_have_text(["489.95 apart", "9.0001 apart"])
    button(page, "and 2 more").click()
    expect(row(page, "0.9999").locator(".order")).to_have_count(5)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


@long
def test_by_keyboard_alone_and_a_refresh_keeps_the_focus(page, expect, exchange):
    exchange.quote("ABC", "10.00", "10.05")
    exchange.order("sell 100 ABC at 10.10", cl_ord_id="S1")
    exchange.order("buy 100 ABC at 10.08 multiple-slide", cl_ord_id="B1")
    page.goto(exchange.url)
    expect(page.locator(".order")).to_have_count(2)
    for _ in range(7):
        page.keyboard.press("Tab")
    expect(page.get_by_role("group", name="Orders by price")).to_be_focused()
    for key in "ArrowDown", "ArrowDown", "Enter":
        page.keyboard.press(key)
    expect(page.locator("#history")).to_contain_text("it would have crossed the away offer")

    exchange.quote("ABC", "10.02", "10.07")
    expect(row(page, "10.07").locator(".order")).to_be_focused()

    for _ in range(7):
        page.keyboard.press("Tab")
    expect(page.get_by_role("tab", name="FIX messages")).to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("tabpanel", name="Sessions")).to_contain_text("BROKER4")


@long
def test_the_controls(page, expect, exchange):
    exchange.connect("BROKER2")
    page.goto(exchange.url)
    expect(page.locator("#ladder")).to_contain_text("No quote and no orders in ABC on EDGA")
    page.get_by_label("Away offer").fill("ten")
    button(page, "Set quote").click()
    expect(page.locator("#set-quote output")).to_contain_text("ask: 'ten' is not a price")
    page.get_by_label("Away offer").fill("10.03")
    page.keyboard.press("Enter")
    expect(row(page, "10.03")).to_contain_text("Away offer")

    page.get_by_label("Instructions").fill("hidden")
    page.keyboard.press("Enter")
    expect(row(page, "10.03").locator(".order.hidden")).to_contain_text("CONTRA")
    button(page, "Cancel it").click()
    expect(page.locator("#history")).to_contain_text("100 cancelled on request")

    page.locator("[name=phase]").select_option("pre_open")
    button(page, "Set phase").click()
    expect(page.locator("#facts")).to_contain_text("pre-open")
    button(page, "Halt").click()
    expect(page.locator("#quote")).to_contain_text("Halted")

    kinds = page.locator("[name=kind] option").evaluate_all("all => all.map(each => each.value)")
    assert kinds == list(get_args(FaultKind))
    page.get_by_label("Times").fill("3")
    page.keyboard.press("Enter")
    expect(page.locator("#inject output")).to_have_text("Injected drop outbound for BROKER2 EDGA.")
    assert {
        (s["firm"], s["faults"]["drop_outbound"]) for s in exchange.sessions() if s["faults"]
    } == {("BROKER2", 3)}

    page.once("dialog", lambda dialog: dialog.accept())
    button(page, "Reset").click()
    expect(page.locator("#ladder")).to_contain_text("No quote and no orders")
    assert exchange.health()["phase"] == "regular"


@long
def test_messages_are_filtered_and_a_hidden_tab_asks_for_nothing(page, expect, exchange):
    for firm in "BROKER1", "BROKER2":
        client = exchange.connect(firm)
        client.order("buy 100 ABC at 10.00", ClOrdID="FILTERED")
        client.expect("new")
    page.clock.install()
    page.goto(exchange.url)
    page.get_by_label("Filter by order").fill("FILTERED")
    expect(page.locator(".message")).to_have_count(4)
    page.get_by_label("Filter by session").select_option("FIX.4.2:BROKER2->EDGA")
    expect(page.locator(".message .session")).to_have_text(["BROKER2 ← EDGA", "BROKER2 → EDGA"])

    page.evaluate("""() => {
        Object.defineProperty(document, "hidden", {value: true, configurable: true});
        const real = fetch;
        window.refreshes = 0;
        window.fetch = (url, init) => (window.refreshes += url.includes("health"), real(url, init));
    }""")
    exchange.phase("early")
    page.clock.run_for(60_000)
    assert page.evaluate("refreshes") == 0
    page.evaluate("delete document.hidden; document.dispatchEvent(new Event('visibilitychange'))")
    expect(page.locator("#facts")).to_contain_text("early")


@long
def test_the_token_and_an_exchange_that_goes_away(page, expect, start):
    exchange = start(None, "--token=s3+cr&t")
    page.goto(exchange.url)
    page.get_by_label("Token").fill("wrong")
    page.keyboard.press("Enter")
    expect(page.locator("#unlock output")).to_have_text("The exchange refused that token.")
    page.get_by_label("Token").fill("s3+cr&t")
    page.keyboard.press("Enter")
    expect(page.locator("#connection")).to_have_text("Live")

    page.evaluate("sessionStorage.clear()")
    page.goto("about:blank")
    page.goto(f"{exchange.url}/#token=s3+cr%26t")
    expect(page.locator("#connection")).to_have_text("Live")
    expect(page).to_have_url(f"{exchange.url}/")

    exchange.stop()
    expect(page.get_by_role("alert")).to_contain_text("The exchange does not answer")


@long
def test_the_protected_bid_stands_behind_odd_lots_in_any_spelling(page, expect, exchange):
    for words in "30 BACpA at 10.03", "90 BAC PRA at 10.01":
        exchange.order(f"buy {words}")
    exchange.order("buy 100 BACPA at 9.00")
    page.goto(exchange.url)
    page.get_by_label("Symbol", exact=True).fill("BACpA")
    page.get_by_label("Symbol", exact=True).press("Tab")
    expect(page.get_by_label("Symbol", exact=True)).to_have_value("BAC.PRA")
    expect(row(page, "10.01")).to_contain_text("Protected bid for 100")
    expect(row(page, "10.03")).not_to_contain_text("Protected")
    exchange.round_lot("BAC-A", 10)
    expect(row(page, "10.03")).to_contain_text("Protected bid for 30")
    expect(page.locator("#quote")).to_contain_text("Round lot 10")


@long
def test_two_buttons_fill_a_client_s_order(page, expect, exchange):
    client = exchange.connect()
    client.order("buy 100 ABC at 10.00", ClOrdID="B1")
    client.expect("new")
    page.goto(exchange.url)
    order(page, "B1").click()
    button(page, "Fill half").click()
    client.expect("filled 50 at 10.00 leaves 50")
    button(page, "Fill it").click()
    client.expect("filled 50 leaves 0")
    expect(page.locator("#history h3")).to_contain_text("done")


@long
def test_orders_off_the_book_can_be_found_and_filled(page, expect, exchange):
    exchange.reply("accept", quantity=70)
    client = exchange.connect(venue="EDGX")
    client.order("buy 70 XYZ at 10.00", ClOrdID="..")
    client.expect("new")
    client.order("sell 100 XYZ at 9.80 stop 9.90", ClOrdID=MARKUP)
    client.expect("new")
    page.goto(exchange.url)  # it finds the symbol and the venue by itself
    waiting = page.get_by_role("group", name="Orders off the book").get_by_role("button")
    expect(waiting).to_have_text(
        [f"{MARKUP}sell 100 at 9.80stop 9.90", "..buy 70 at 10.00reply rule"]
    )
    waiting.last.click()
    button(page, "Fill it").click()
    client.expect("filled 70 at 10.00 leaves 0")
    expect(waiting).to_have_count(1)


@long
def test_a_client_s_problems_show_with_their_mends(page, expect, exchange, broker, dial):
    page.goto(exchange.url)
    banner = page.get_by_role("region", name="Problems of clients")
    broker.send("3", {45: 1, 371: 9690, 58: MARKUP})
    stranger = dial(exchange, "ACMEOMS", "SIMEX")
    stranger.write(stranger.logon())
    for words in "(9690)", MARKUP, "--standard-tags", "ACMEOMS->SIMEX was refused", "--any-firm":
        expect(banner).to_contain_text(words)
    button(page, "Dismiss").click()
    expect(banner).to_be_hidden()
    stranger = dial(exchange, "acmeOms", "SIMEX")
    stranger.write(stranger.logon())
    expect(banner.locator("p")).to_have_text([re.compile("acmeOms->SIMEX was refused")])
    expect(page.locator(".message").first).to_contain_text("acmeOms", use_inner_text=True)
    exchange.reset()
    expect(banner).to_be_hidden()


@long
def test_the_bands_show_on_the_ladder(page, expect, exchange):
    exchange.bands("ABC", "9.50", "10.50")
    exchange.order("buy 100 ABC at 11.00", "EDGX", cl_ord_id="B1")
    page.goto(exchange.url)
    expect(row(page, "10.50")).to_contain_text(re.compile("Upper band.*B1"))
    expect(row(page, "9.50")).to_contain_text("Lower band")


@long
def test_the_ladder_follows_the_market_until_the_user_scrolls_away(page, expect, exchange):
    for cents in range(10, 28):
        exchange.order(f"sell 100 ABC at 10.{cents}")
        exchange.order(f"buy 100 ABC at 9.{cents + 70}")
    page.goto(exchange.url)
    expect(row(page, "9.97")).to_be_in_viewport()
    exchange.order("buy 1700 ABC at 10.26")
    for cents in range(10, 27):
        exchange.order(f"buy 100 ABC at 10.{cents}")
    expect(row(page, "10.26")).to_contain_text("Protected bid")
    expect(row(page, "10.26")).to_be_in_viewport()

    row(page, "10.10").scroll_into_view_if_needed()
    exchange.order("sell 100 ABC at 10.26")
    expect(row(page, "10.25")).to_contain_text("Protected bid")
    expect(row(page, "10.25")).not_to_be_in_viewport()


@long
def test_a_restart_behind_a_hidden_tab_leaves_no_old_message(page, expect, start):
    first = start()
    first.connect("BROKER1").sync()
    page.goto(first.url)
    expect(page.locator("#message-list")).to_contain_text("BROKER1")
    page.evaluate("""async () => {
        Object.defineProperty(document, "hidden", {value: true, configurable: true});
        await new Promise((resolve) => setTimeout(resolve, 1000));  // a refresh may be under way
    }""")
    second = start()  # on a port of its own, since another test could take the first one's

    def from_the_second(route):
        route.fulfill(response=route.fetch(url=route.request.url.replace(first.url, second.url)))

    page.route("**", from_the_second)
    client = second.connect("BROKER2")
    for _ in range(5):
        client.sync()
    page.evaluate("delete document.hidden; document.dispatchEvent(new Event('visibilitychange'))")
    expect(page.locator("#message-list")).to_contain_text("BROKER2")
    expect(page.locator("#message-list")).not_to_contain_text("BROKER1")
    page.unroute_all(behavior="ignoreErrors")
