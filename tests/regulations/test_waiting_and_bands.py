"""Each check of bands, queues, stops and halts can fail. Cases are made as in `test_rules.py`."""

import pytest

from tests.regulations.stories import broken_rules

SALE_AT_10_03 = """
    phase {}
    S sell 100 10.03
        S new 10.03 10.03
    bands 9.90 {}
    B buy 100 10.04 {}
        B new
        B takes 100 10.03 S
"""
BID_AS_THE_BAND_FALLS = """
    B buy 100 10.04 {}
        B new 10.04 {}
    bands 9.90 10.02
        B restated {}
"""
BID_AS_THE_BAND_RISES = """
    bands 9.90 10.02
    B buy 100 10.04 {}
        B new 10.02 10.02
    bands 9.90 10.03
        B restated {}
"""
QUEUED_BID = """
    phase early
    B buy 100 10.02 {}
        B queued
    phase {}
        B enters 10.02 10.02
"""
TWO_QUEUED_BIDS = """
    phase pre_open
    A buy 100 10.02 rtp
        A queued
    B buy 100 10.02 rtp
        B queued
"""
STOP_AND_PRINT = """
    phase {}
    S sell 100 10.04
        S new 10.04 10.04
    B buy 100 - stop 10.03
        B new
    print {}
        {}
"""
TAKES = "B enters;B takes 100 10.04 S"
WAITS = "shows offer 100 10.04"
STOP_AND_TRADE = """
    S sell 300 10.04
        S new 10.04 10.04
    B buy 100 - stop 10.04
        B new
    T buy {} 10.04
        T new
        {}
"""
# fmt: off
CASES = {
    "a trade over the upper band":
        ("band trade", SALE_AT_10_03, ("regular", "10.03", ""), ("regular", "10.02", "")),
    "an ISO is not excepted":
        ("band trade", SALE_AT_10_03, ("regular", "10.03", "iso"), ("regular", "10.02", "iso")),
    "bands bind in regular hours only":
        ("band trade", SALE_AT_10_03, ("pre_open", "10.02", ""), ("regular", "10.02", "")),
    "a routed fill under the lower band": ("band trade", """
        bands {} 10.10
        S sell 100 10.00 routable
            S new
            S routed 100 10.00
        """, ["10.00"], ["10.01"]),
    "an offer is displayed under the lower band": ("band price", """
        bands 10.02 10.10
        S sell 100 10.01 iso
            S new 10.02 {}
        """, ["10.02"], ["10.01"]),
    "the band falls through a bid": ("band price", BID_AS_THE_BAND_FALLS,
        ("", "10.04", "10.02 10.02"), ("", "10.04", "10.04 10.04")),
    "or through a hidden one":
        ("band price", BID_AS_THE_BAND_FALLS, ("hidden", "", "10.02"), ("hidden", "", "10.03")),
    "a cancel-back order is re-priced to the band": ("band sliding", """
        bands 9.90 10.02
        B buy 100 {} cancel-back
            B new 10.02 10.02
        """, ["10.02"], ["10.03"]),
    "only a multiple slide follows the band": ("band sliding", BID_AS_THE_BAND_RISES,
        ("slide", "10.02 10.02"), ("slide", "10.03 10.03")),
    "and it must": ("band sliding", BID_AS_THE_BAND_RISES,
        ("multiple-slide", "10.03 10.03"), ("multiple-slide", "10.02 10.02")),
    "an offer under the lower band is not protected": ("611", """
        S sell 100 10.07
            S new 10.07 10.07
        bands {} 10.10
        B buy 100 10.07
            B new
            B takes 100 10.07 S
        """, ["10.06"], ["10.05"]),
    "a bid over the upper band makes no midpoint": ("600 midpoint", """
        bands 9.90 10.03
        B buy 100 9.98
            B new 9.98 9.98
        quote 10.04 10.06
        P sell 100 - midpoint
            P new {}
        """, ["10.02"], ["10.05"]),
    "a midpoint peg stops at the band": ("600 midpoint", """
        bands 9.90 10.02
        P buy 100 - midpoint
            P new {}
        """, ["10.02"], ["10.01"]),
    "an order is queued in its own session": ("queue", """
        phase {}
        B buy 100 10.02 pre
            B queued {}
        """, ["early", ""], ["pre_open", ";B cancelled"]),
    "a queued order is given a price": ("queue", """
        phase early
        B buy 100 10.02 ptx
            B queued {}
        """, [""], ["10.02"]),
    "a queued order shows before its session":
        ("market data", QUEUED_BID, ("ptx", "pre_open"), ("rtp", "pre_open")),
    "or does not show in it": ("market data", QUEUED_BID + "        shows bid {} 10.02",
        ("rtp", "regular", 100), ("rtp", "regular", 0)),
    "an order outlasts its session": ("queue", QUEUED_BID + "    phase post_close",
        ("rtp", "regular"), ("regular-hours", "regular")),
    "a queued order trades before its session": ("queue", """
        phase early
        S sell 100 10.02
            S new 10.02 10.02
        B buy 100 10.02 {}
            B queued
        phase pre_open
            B enters
            B takes 100 10.02 S
        """, ["pre"], ["rtp"]),
    "the later of two queued orders takes first": ("time order", TWO_QUEUED_BIDS + """\
    S sell 100 10.02
        S new 10.02 10.02
    phase regular
        {0} enters
        {0} takes 100 10.02 S
        {1} enters 10.02 10.02
    """, "AB", "BA"),
    "or is ahead on the book": ("time order", TWO_QUEUED_BIDS + """\
    phase regular
        A enters 10.02 10.02
        B enters 10.02 10.02
    S sell 100 10.02
        S new
        S takes 100 10.02 {}
    """, "A", "B"),
    "or is the maker when they meet": ("time order", """
        phase pre_open
        B buy 100 10.02 rtp
            B queued
        S sell 100 10.02 rtp
            S queued
        phase regular
            {0} enters 10.02 10.02
            {1} enters
            {1} takes 100 10.02 {0}
        """, "BS", "SB"),
    "a released ISO trades through": ("611", """
        phase pre_open
        S sell 100 {0}
            S new {0} {0}
        B buy 100 10.06 iso rtp
            B queued
        phase regular
            B enters
            B takes 100 {0} S
        """, ["10.05"], ["10.06"]),
    "a released ISO locks": ("610", """
        phase pre_open
        B buy 100 10.05 iso rtp
            B queued
        phase regular
            B enters 10.05 10.05
            {}
        """, ["B restated 10.05 10.04"], ["shows bid 100 10.05"]),
    "a print short of the stop price": ("stop", STOP_AND_PRINT,
        ("regular", "100 10.03", TAKES), ("regular", "100 10.02", TAKES)),
    "an odd lot elects nothing": ("stop", STOP_AND_PRINT,
        ("regular", "99 10.03", WAITS), ("regular", "99 10.03", TAKES)),
    "nor does a print outside regular hours": ("stop", STOP_AND_PRINT,
        ("pre_open", "100 10.03", WAITS), ("pre_open", "100 10.03", TAKES)),
    "an elected stop does not enter": ("stop", STOP_AND_PRINT,
        ("regular", "100 10.04", TAKES), ("regular", "100 10.04", WAITS)),
    "a trade here elects": ("stop", STOP_AND_TRADE,
        (100, "T takes 100 10.04 S;" + TAKES), (100, "T takes 100 10.04 S")),
    "a stop does not elect itself": ("stop", STOP_AND_TRADE,
        (99, "T takes 99 10.04 S"), (99, "T takes 99 10.04 S;" + TAKES)),
    "a stop goes ahead of the trade that elects it": ("stop", """
        S sell 200 10.04
            S new 10.04 10.04
        B buy 100 - stop 10.04
            B new
        T buy 100 10.04
            T new 10.04 10.04
            {}
            {}
        """, ["T takes 100 10.04 S", TAKES], [TAKES, "T takes 100 10.04 S"]),
    "a stop limit order shows too soon": ("market data", """
        S sell 100 10.03 stop 10.01
            S new
        print 100 {}
            S enters 10.03 10.03
        """, ["10.01"], ["10.02"]),
    "a trade in a halt": ("halt", """
        S sell 100 10.03
            S new 10.03 10.03
        halt {}
        B buy 100 10.03
            B new
            B takes 100 10.03 S
        """, ["off"], ["on"]),
    "a bid is still over the band when trading resumes": ("band price", """
        B buy 100 10.04
            B new 10.04 10.04
        halt on
        bands 9.90 10.02
        halt off
            B restated {0} {0}
        """, ["10.02"], ["10.04"]),
    "a queued order stays off the book after a halt": ("market data", """
        phase pre_open
        B buy 100 10.02 rtp
            B queued
        halt on
        phase regular
        halt off
            B enters 10.02 10.02
            shows bid {} 10.02
        """, [100], [0]),
    "a print in a halt elects a stop": ("market data", """
        S sell 100 10.03 stop 10.01
            S new
        halt {}
        print 100 10.01
            S enters 10.03 10.03
        """, ["off"], ["on"]),
}
# fmt: on


@pytest.mark.parametrize(("rule", "story", "lawful", "unlawful"), CASES.values(), ids=CASES)
def test_the_auditor_tells_lawful_from_unlawful(rule, story, lawful, unlawful):
    assert broken_rules(story.format(*lawful)) == set()
    assert broken_rules(story.format(*unlawful)) == {rule}
