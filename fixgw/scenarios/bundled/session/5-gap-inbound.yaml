title: The OMS answers a ResendRequest
steps:
  - fault: OMS drop_inbound
    note: The OMS's next order will not reach the exchange.
  - order: OMS B1 buy 100 at 10.00
    note: This order is lost on its way.
  - fault: OMS test_request
    note: The OMS's answer shows the exchange the gap.
  - await: OMS resend
    rule: FIX session protocol, message recovery
    note: It may send the order again, or give it up with a gap fill.
  - order: OMS B2 buy 100 at 9.99
    expect: B2 new
