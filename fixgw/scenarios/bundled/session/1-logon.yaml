title: The OMS logs on, and logs on again after the line is cut
steps:
  - connect: OMS
    rule: FIX session protocol, logon
  - fault: OMS disconnect
    note: The exchange cuts the connection, with no Logout.
  - connect: OMS
    rule: FIX session protocol, logon
  - order: OMS B1 buy 100 at 10.00
    expect: B1 new
