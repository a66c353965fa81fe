title: A hidden ISO trades through the away offer, slides, and follows it up
venues:
  EDGA: SR-CboeEDGA-2026-022, Example 6; Rules 11.8(c) and 11.6(l)(3)
  BZX: SR-CboeBZX-2026-046, Example 5; Rules 11.9(d) and 11.9(g)(4)
  BYX: SR-CboeBYX-2026-026, Example 6; Rules 11.9(d) and 11.9(g)(4)
oms: BROKER1
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: BROKER2 S1 sell 100 at 10.06
    expect: S1 new ranked 10.06 displayed 10.06
  - order: BROKER1 B1 buy 600 at 10.07 hidden multiple-slide iso
    rule: iso
    note: The ISO trades up to its limit on entry only. Its rest may not cross the away offer.
    expect:
      - B1 new ranked 10.05 hidden
      - B1 filled 100 at 10.06 leaves 500 removed
      - S1 filled 100 at 10.06 leaves 0 added
  - book:
      bids: B1 500 ranked 10.05 hidden
  - quote: 10.03 x 10.07
    rule: hidden-sliding
    expect: B1 restated ranked 10.07 hidden leaves 500
  - book:
      bids: B1 500 ranked 10.07 hidden
