title: Only the order that is meant as an ISO is marked as one
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: CONTRA S1 sell 100 at 10.06
  - order: OMS B1 buy 100 at 10.06 ioc
    rule: iso
    note: Unmarked, it may not trade through the away offer.
    expect: [B1 new, B1 cancelled reason N]
  - order: OMS B2 buy 100 at 10.06 ioc iso
    rule: iso
    expect: [B2 new, B2 filled 100 at 10.06 leaves 0, S1 filled 100 at 10.06]
  - order: OMS B3 buy 100 at 10.01
    rule: iso
    note: The marking must not stick to the next order.
    expect: B3 new ranked 10.01 displayed 10.01
