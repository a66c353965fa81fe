title: The rest of an IOC ISO is cancelled, and that of a Day ISO is displayed at its limit
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: CONTRA S1 sell 100 at 10.06
  - order: OMS B1 buy 300 at 10.07 ioc iso
    rule: iso
    expect: [B1 new, B1 filled 100 at 10.06 leaves 200, B1 cancelled reason N, S1 filled]
  - order: OMS B2 buy B1.unfilled at 10.07 day iso
    rule: iso-level
    expect: B2 new ranked 10.07 displayed 10.07 leaves 200
  - cancel: B2
    expect: B2 cancelled
