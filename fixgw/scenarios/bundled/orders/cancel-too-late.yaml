title: A cancel crosses a fill on the wire
steps:
  - order: OMS B1 buy 100 at 10.00
    expect: B1 new
  - fault: OMS silence seconds=600
    note: The exchange holds back all that it sends.
  - order: CONTRA S1 sell 100 at 10.00
    note: The OMS has not yet heard of this fill.
  - cancel: B1
  - fault: OMS silence seconds=0
    note: The exchange sends what it held back.
    rule: FIX order states, too late to cancel
    expect: [B1 filled 100 at 10.00 leaves 0, B1 cancel-rejected reason J]
  - order: OMS S2 sell B1.filled at 10.05
    note: This shows that the OMS holds the order as filled.
    expect: S2 new
