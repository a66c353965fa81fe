title: A replace and a cancel, after a re-pricing and a part fill
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: CONTRA S1 sell 100 at 10.06 hidden
  - order: OMS B1 buy 600 at 10.07 hidden multiple-slide
    rule: hidden-sliding
    expect: B1 new ranked 10.05 hidden
  - quote: 10.03 x 10.07
    rule: hidden-sliding
    expect: [B1 restated ranked 10.07, B1 filled 100 at 10.06 leaves 500, S1 filled]
  - replace: B1 400
    note: OrderQty(38) counts the shares already filled, and Price(44) is the limit.
    expect: B1 replaced leaves 300
  - cancel: B1
    note: OrigClOrdID(41) is the replace's ClOrdID.
    expect: B1 cancelled leaves 0
