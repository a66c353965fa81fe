title: A level opened in regular hours stays open after the close
venues:
  EDGA: SR-CboeEDGA-2026-022, Example 4; Rule 11.8(c)(8)(C)
  BZX: SR-CboeBZX-2026-046, Example 3; Rule 11.9(d)(3)
  BYX: SR-CboeBYX-2026-026, Example 4; Rule 11.9(d)(3)
oms: [BROKER1, BROKER2]
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: BROKER1 B1 buy 100 at 10.06 iso
    rule: iso
    expect: B1 new ranked 10.06 displayed 10.06
  - phase: post_close
    expect: nothing
  - order: BROKER2 B2 buy 10000 at 10.06 multiple-slide
    rule: iso-after-close
    note: B1 still rests, so B2 need not slide.
    expect: B2 new ranked 10.06 displayed 10.06
  - book:
      bids:
        - B1 100 ranked 10.06 displayed 10.06
        - B2 10000 ranked 10.06 displayed 10.06
