title: A hidden multiple-slide order follows the offer up, and trades
venues:
  EDGA: SR-CboeEDGA-2026-022, Example 5; Rule 11.6(l)(3)
  BZX: SR-CboeBZX-2026-046, Example 4; Rule 11.9(g)(4)
  BYX: SR-CboeBYX-2026-026, Example 5; Rule 11.9(g)(4)
oms: BROKER1
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: BROKER2 S1 sell 100 at 10.06 hidden
    expect: S1 new ranked 10.06 hidden
  - order: BROKER3 S2 sell 100 at 10.07 hidden
    expect: S2 new ranked 10.07 hidden
  - order: BROKER1 B1 buy 600 at 10.07 hidden multiple-slide
    rule: hidden-sliding
    note: A hidden order may lock the away offer, but not cross it.
    expect: B1 new ranked 10.05 hidden
  - quote: 10.03 x 10.07
    rule: hidden-sliding
    note: B1 is re-priced first, and then trades at the resting orders' prices.
    expect:
      - B1 restated ranked 10.07 hidden
      - B1 filled 100 at 10.06 leaves 500 removed
      - B1 filled 100 at 10.07 leaves 400 removed
      - S1 filled 100 at 10.06 leaves 0 added
      - S2 filled 100 at 10.07 leaves 0 added
  - book:
      bids: B1 400 ranked 10.07 hidden
