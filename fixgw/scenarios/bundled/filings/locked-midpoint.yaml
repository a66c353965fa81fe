title: Two midpoint pegs lock each other, and a later order trades ahead
venues:
  EDGA: SR-CboeEDGA-2026-010, the example; Rule 11.6(e)(2)(B)(iii)
oms: [BROKER1, BROKER2]
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: BROKER1 B1 buy 100 at 10.03 midpoint
    rule: midpoint
    expect: B1 new ranked 10.025 hidden
  - order: BROKER2 S1 sell 100 at 10.02 midpoint post-only
    rule: locked-book
    note: Post Only keeps S1 from taking B1. Both are hidden, so they may rest at one price.
    expect: S1 new ranked 10.025 hidden
  - order: BROKER3 B2 buy 100 at 10.05 ioc
    rule: locked-book
    expect:
      - B2 new
      - B2 filled 100 at 10.025 leaves 0 removed
      - S1 filled 100 at 10.025 leaves 0 added
  - book:
      bids: B1 100 ranked 10.025 hidden
