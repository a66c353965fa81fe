title: Under the prior rulebook, an ISO opens its level before the open too
venues:
  EDGA: SR-CboeEDGA-2026-022, footnote 22; Rule 11.6(l)(1)(B)(iii)
  BZX: SR-CboeBZX-2026-046, footnote 22; Rule 11.9(g)(1)(C)
  BYX: SR-CboeBYX-2026-026, footnote 22; Rule 11.9(g)(1)(C)
exchange:
  rulebook: prior
oms: [BROKER1, BROKER2]
both_sides: true
steps:
  - phase: pre_open
  - quote: 10.00 x 10.05
  - order: BROKER1 B1 buy 10000 at 10.06 multiple-slide
    rule: sliding
    expect: B1 new ranked 10.05 displayed 10.04
  - order: BROKER2 B2 buy 100 at 10.06 iso
    rule: sliding
    note: The orders of Example 2, with the outcome that the filings change.
    expect:
      - B2 new ranked 10.06 displayed 10.06
      - B1 restated ranked 10.06 displayed 10.06
  - book:
      bids:
        - B2 100 ranked 10.06 displayed 10.06
        - B1 10000 ranked 10.06 displayed 10.06
