title: A hidden ISO passes the away quote on entry only, and opens no level
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: CONTRA S1 sell 100 at 10.06
  - order: OMS B1 buy 300 at 10.07 hidden iso
    rule: hidden-sliding
    expect: [B1 new ranked 10.05 hidden, B1 filled 100 at 10.06 leaves 200, S1 filled]
  - order: OMS B2 buy 100 at 10.07 hidden cancel-back iso
    rule: hidden-sliding
    note: Its rest would cross the away offer, and it has asked not to slide.
    expect: [B2 new, B2 cancelled reason L]
  - quote: 10.02 x 10.07
    rule: hidden-sliding
    note: Without multiple sliding, B1 stays.
    expect: nothing
