"""Each check can fail, and each exception reaches no further than it should.

A case is a made-up story with gaps, in the words of `stories.py`. Filled one way it is lawful;
filled the other it breaks the rule named, and no other.
"""

import pytest

from tests.regulations.stories import broken_rules

OVERTAKEN_BID = """
    B buy {} 10.04
        B new 10.04 10.04
    quote 10.00 10.02
    S sell 50 10.00 {}
        S new
        S takes 50 10.04 B
"""
LINKED_OFFERS = """
    lot {}
    X@BZX sell 30 10.02
        X new 10.02 10.02
    Y@BZX sell {} 10.03
        Y new 10.03 10.03
    S sell 100 10.04
        S new 10.04 10.04
    B buy 100 10.04
        B new
        B takes 100 10.04 S
"""
ISO_LEVEL = """
    I buy {} 10.05 {}
        I new 10.05 {}
    B buy 100 10.05
        B new 10.05 10.05
"""
SHOWN_SHORT = """
    S short 100 {0} {1}
        S new {0} {2}
    quote 10.02 10.05
    breaker on
    B buy 100 10.02
        B new
        B takes 100 {0} S
"""
# fmt: off
CASES = {
    "an odd lot does not cross the market": ("611", OVERTAKEN_BID, (100, ""), (50, "")),
    "only an ISO trades through": ("611", OVERTAKEN_BID, (50, "iso"), (50, "")),
    "odd lots add up to a protected offer": ("611", LINKED_OFFERS, (100, 69), (100, 70)),
    "the round lot is the symbol's": ("611", LINKED_OFFERS, (100, 10), (40, 10)),
    "a sale under the away bid": ("611", """
        B buy 100 {0}
            B new {0} {0}
        S sell 100 9.99
            S new
            S takes 100 {0} B
        """, ["10.00"], ["9.99"]),
    "an ISO that is re-priced is an ISO no more": ("611", """
        S sell 100 10.07 hidden
            S new 10.07
        B buy 100 10.07 hidden iso minimum 100
            B new 10.05
        quote 10.00 {}
            B restated 10.07
            B takes 100 10.07 S
        """, ["10.07"], ["10.06"]),
    "routing sweeps the whole quote": ("611", """
        S sell 100 10.06
            S new 10.06 10.06
        B buy 300 10.06 routable ioc
            B new
            B routed {} 10.05
            B takes 100 10.06 S
            B cancelled
        """, [100], [99]),
    "routing passes no better quote": ("611", """
        S sell 100 {0}
            S new {0} {0}
        B buy 100 10.05 routable
            B new
            B routed 100 10.05
        """, ["10.05"], ["10.04"]),
    "a bid locks the away offer": ("610", """
        B buy 100 10.05
            B new 10.05 {}
        """, ["10.04"], ["10.05"]),
    "a re-priced offer crosses the away bid": ("610", """
        S sell 100 9.90
            S new 10.00 10.01
        quote 9.98 10.05
            S restated {0} {0}
        """, ["9.99"], ["9.97"]),
    "two venues step forward into a lock": ("610", """
        quote 10.03 10.02
        B buy 100 10.03
            B new 10.02 10.01
        S@BZX sell 100 10.02
            S new 10.03 10.04
        quote 10.00 10.05
            B restated 10.02 10.02
            S restated 10.02 {}
        """, ["10.03"], ["10.02"]),
    "an odd ISO opens no level": ("610", ISO_LEVEL, (100, "iso", "10.05"), (99, "iso", "10.05")),
    "nor does a hidden one": ("610", ISO_LEVEL, (100, "iso", "10.05"), (100, "hidden iso", "")),
    "a reload is a new quotation": ("610 reload", """
        B buy 1000 10.04 showing 100
            B new 10.04 10.04
        quote 10.00 10.04
        S sell 100 10.04
            S new
            S takes 100 10.04 B
            {}
        """, ["B restated 10.04 10.03"], ["shows bid 100 10.04"]),
    "a venue locks itself": ("610 own book", """
        B buy 10 10.02
            B new 10.02 10.02
        S sell 10 10.02 post-only
            S new 10.02 {}
        """, ["10.03"], ["10.02"]),
    "a limit between ticks": ("612 order", """
        B buy 100 {} ioc
            B new
            B cancelled
        """, ["0.9999"], ["1.0001"]),
    "only a midpoint peg is ranked between ticks": ("612 order", """
        B buy 100 10.03 {}
            B new 10.025
        """, ["midpoint"], ["hidden"]),
    "a display between ticks": ("612 order", """
        B buy 100 10.03
            B new 10.03 {}
        """, ["10.02"], ["10.025"]),
    "a half tick needs a locked book": ("612 print", """
        B buy 100 10.02 hidden
            B new 10.02
        P sell 100 {0} post-only
            P new {0} {0}
        S sell 100 10.00
            S new
            S takes 100 10.015 B
        """, ["10.02"], ["10.03"]),
    "a peg prints between ticks only at the midpoint": ("612 print", """
        B buy 100 - midpoint
            B new 10.025
        S sell 100 10.00
            S new
            S takes 100 {} B
        """, ["10.025"], ["10.015"]),
    "an odd lot does not move the midpoint": ("600 midpoint", """
        B buy {} 10.04
            B new 10.04 10.04
        P buy 100 - midpoint
            P new 10.045
        """, [100], [1]),
    "a peg pays no more than the midpoint": ("600 midpoint", """
        S sell 100 {0} hidden
            S new {0}
        P buy 100 - midpoint
            P new
            P takes 100 {0} S
        """, ["10.02"], ["10.03"]),
    "a reload makes the midpoint before it steps forward": ("600 midpoint", """
        quote 9.98 10.00
        B buy 400 10.02 showing 100
            B new 10.00 9.99
        quote 10.02 10.00
        P buy 100 - midpoint
            P new 10.00
        S sell 100 10.00 hidden
            S new 10.02
        T sell 100 10.00 hidden
            T new 10.02
        quote 9.96 {}
            S restated 10.00
            S takes 100 10.00 B
            T restated 10.00
            T takes 100 10.01 P
            B restated 10.00 10.00
        """, ["10.03"], ["10.02"]),
    "a peg trades only once there is a midpoint": ("600 midpoint", """
        quote - 10.05
        P sell 10 10.05 midpoint
            P new 10.05
        B buy {} 10.05
            B new 10.05 10.04
            B takes 10 10.05 P
        """, [200], [50]),
    "a short sale hits the best bid": ("201 execution", """
        breaker on
        B buy {} 10.02
            B new 10.02 10.02
        S short 50 10.02
            S new
            S takes 50 10.02 B
        """, [99], [100]),
    "a routed one does, unless exempt": ("201 execution", """
        breaker on
        S {} 100 10.00 routable
            S new
            S routed 100 10.00
        """, ["short-exempt"], ["short"]),
    "hidden shares were never displayed":
        ("201 execution", SHOWN_SHORT, ("10.02", "", "10.02"), ("10.02", "hidden", "")),
    "nor was a reserve": ("201 execution", """
        breaker on
        S short 200 10.02 showing 100
            S new 10.02 10.02
        quote 10.02 10.05
        B buy {0} 10.02
            B new
            B takes {0} 10.02 S
            S cancelled
        """, [100], [101]),
    "a short sale is displayed at the best bid": ("201 display", """
        breaker {}
        S short 100 10.00 iso
            S new 10.00 10.00
        """, ["off"], ["on"]),
    "one first shown at the bid stays on display": ("201 display", """
        S short 100 {0} iso
            S new {0} {0}
        quote 10.01 10.05
        breaker on
        """, ["10.01"], ["10.00"]),
    "a long sale becomes a short one": ("201 display", """
        S sell 100 10.02
            S new 10.02 10.02
        quote 10.02 10.05
        replace S {} 100 10.02
            S replaced 10.02 10.02
        breaker on
        """, ["short-exempt"], ["short"]),
    "a fill past the limit": ("limit", """
        S sell 100 10.03
            S new 10.03 10.03
        B buy 100 {}
            B new
            B takes 100 10.03 S
        """, ["10.03"], ["10.02"]),
    "a rank past the limit": ("limit", """
        B buy 100 10.02 hidden
            B new {}
        """, ["10.02"], ["10.03"]),
    "more filled than ordered": ("shares", """
        S sell 200 10.03
            S new 10.03 10.03
        B buy 100 10.03
            B new
            B takes {} 10.03 S
        """, [100], [101]),
    "a fill with no other party": ("shares", """
        B buy 100 10.05 routable
            B new
            B {}
        """, ["routed 100 10.05"], ["removed 100 10.05"]),
    "a routed fill that no market gave": ("shares", """
        B buy 100 10.05 routable
            B new
            B routed 100 {}
        """, ["10.05"], ["10.04"]),
    "a report on an order that is over": ("shares", """
        B buy 100 10.02 hidden
            B new 10.02
        breaker on
            B {}
        breaker off
            B cancelled
        """, ["restated 10.02"], ["cancelled"]),
    "a reserve is published": ("market data", """
        B buy 300 10.02 showing 100
            B new 10.02 10.02
            shows bid {} 10.02
        """, [100], [300]),
    "a trade is not published": ("market data", """
        S sell 100 10.03
            S new 10.03 10.03
        B buy 100 10.03
            B new
            S added 100 10.03 {}
            B removed 100 10.03
        """, [""], ["unpublished"]),
}
# fmt: on


@pytest.mark.parametrize(("rule", "story", "lawful", "unlawful"), CASES.values(), ids=CASES)
def test_the_auditor_tells_lawful_from_unlawful(rule, story, lawful, unlawful):
    assert broken_rules(story.format(*lawful)) == set()
    assert broken_rules(story.format(*unlawful)) == {rule}


def test_unlinked_venues_are_not_each_others_markets():
    assert broken_rules(LINKED_OFFERS.format(100, 70), linked=False) == set()
