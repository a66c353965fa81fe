title: A mass cancel takes one symbol's orders, and then the rest
steps:
  - order: OMS B1 buy 100 at 10.00
  - order: OMS S1 sell 100 at 10.05
  - order: OMS B2 buy 100 XYZ at 20.00
  - mass_cancel: OMS ABC
    rule: FIX order states, mass cancel
    expect: [OMS mass-cancelled 533=2, B1 cancelled, S1 cancelled]
  - mass_cancel: OMS
    expect: [OMS mass-cancelled 533=1, B2 cancelled]
