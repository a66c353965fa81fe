title: An ISO opens its price level, and a slid order joins it
venues:
  EDGA: SR-CboeEDGA-2026-022, Example 1; Rule 11.8(c)(8)(A)
  BZX: SR-CboeBZX-2026-046, Example 1; Rule 11.9(d)(1)
  BYX: SR-CboeBYX-2026-026, Example 1; Rule 11.9(d)(1)
oms: [BROKER1, BROKER2]
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: BROKER1 B1 buy 1000 at 10.06 slide
    rule: sliding
    expect: B1 new ranked 10.05 displayed 10.04
  - order: BROKER2 B2 buy 100 at 10.05 iso
    rule: iso-level
    note: The ISO's sender has swept 10.05, so other orders may be shown there, behind it.
    expect:
      - B2 new ranked 10.05 displayed 10.05
      - B1 restated ranked 10.05 displayed 10.05
  - book:
      bids:
        - B2 100 ranked 10.05 displayed 10.05
        - B1 1000 ranked 10.05 displayed 10.05
