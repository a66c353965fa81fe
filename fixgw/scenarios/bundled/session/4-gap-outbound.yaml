title: The OMS notices a gap in the exchange's messages, and asks for them
steps:
  - order: OMS B1 buy 500 at 10.00
    expect: B1 new
  - fault: OMS drop_outbound
  - order: CONTRA S1 sell 100 at 10.00
    note: The report of this fill is lost.
  - order: CONTRA S2 sell 200 at 10.00
  - await: OMS resend-request
    rule: FIX session protocol, message recovery
  - replace: B1 B1.filled
    note: This shows that the OMS has counted each fill once.
    expect: B1 replaced leaves 0
