title: The OMS counts a fill once when it is sent twice
steps:
  - order: OMS B1 buy 500 at 10.00
    expect: B1 new
  - fault: OMS duplicate_outbound
    note: The exchange will send its next report twice.
  - order: CONTRA S1 sell 100 at 10.00
    rule: FIX session protocol, possible duplicates
    note: The second copy has the same MsgSeqNum(34), and PossDupFlag(43).
  - replace: B1 B1.filled
    note: The OMS is not told the quantity, so it must have counted each fill once.
    expect: B1 replaced leaves 0
