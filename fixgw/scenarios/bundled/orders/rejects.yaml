title: The OMS carries on after a rejected order and a rejected replace
steps:
  - fault: OMS reject_order
    note: The exchange will reject the next order.
  - order: OMS B1 buy 100 at 10.00
    rule: FIX order states, rejected order
    expect: B1 rejected reason A
  - order: OMS B2 buy 100 at 10.00
    expect: B2 new
  - halt: on
  - replace: B2 200
    rule: FIX order states, rejected replace
    expect: B2 cancel-rejected reason H
  - cancel: B2
    note: The order still goes by its old ClOrdID. Cancels work in a halt.
    expect: B2 cancelled
