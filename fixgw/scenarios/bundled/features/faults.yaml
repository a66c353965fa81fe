title: A client recovers from a lost report, a lost order and a cut line
steps:
  - fault: ACME drop_outbound
  - order: ACME B1 buy 300 at 10.00
    expect: B1 new 43=Y
  - fault: ACME drop_inbound
  - order: ACME B2 buy 100 at 9.99
    expect: B2 new
  - fault: ACME refuse_logon
  - fault: ACME disconnect
  - order: CONTRA S1 sell 100 at 10.00
  - connect: ACME
    expect: B1 filled 100 at 10.00 43=Y
