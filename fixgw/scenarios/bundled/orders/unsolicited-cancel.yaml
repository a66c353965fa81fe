title: The OMS takes a cancel that it did not ask for
steps:
  - order: OMS B1 buy 500 at 10.00
    expect: B1 new
  - order: CONTRA S1 sell 200 at 10.00
  - fault: OMS cancel_order cl_ord_id=B1
    note: The exchange cancels the rest of the order.
    rule: FIX order states, unsolicited cancel
    expect: B1 cancelled reason A 41=
  - order: OMS B2 buy B1.unfilled at 10.00
    expect: B2 new leaves 300
