title: A hidden ISO rests at the away offer and opens nothing
venues:
  EDGA: SR-CboeEDGA-2026-022, Example 3; Rule 11.8(c)(8)(B)
  BZX: SR-CboeBZX-2026-046, which has no such example; Rule 11.9(d)(2)
  BYX: SR-CboeBYX-2026-026, Example 3; Rule 11.9(d)(2)
oms: [BROKER1, BROKER2]
both_sides: true
steps:
  - phase: pre_open
  - quote: 10.00 x 10.05
  - order: BROKER1 B1 buy 10000 at 10.06 multiple-slide
    rule: sliding
    expect: B1 new ranked 10.05 displayed 10.04
  - order: BROKER2 B2 buy 100 at 10.06 hidden iso
    rule: hidden-sliding
    note: Once entry is over, a hidden ISO is an ordinary hidden order.
    expect: B2 new ranked 10.05 hidden
  - book:
      bids:
        - B1 10000 ranked 10.05 displayed 10.04
        - B2 100 ranked 10.05 hidden
