title: Match trade prevention by MPID and group, and the two kinds of decrement
venue: EDGX
steps:
  - order: ACME S1 sell 500 at 10.00 7928=DMA 439=ABCD
  - order: OTHER B1 buy 100 at 10.00 7928=dM 439=ABCD
    note: Two firms send for one MPID. The larger order keeps its quantity.
    expect: [B1 new, B1 cancelled reason V, S1 restated 38=500 leaves 400]
  - order: OTHER B2 buy 100 at 10.00 7928=NMB 439=ABCD
    note: Both name a group, and it is not the same.
    expect: [B2 new, B2 filled, S1 filled 100 leaves 300]
  - cancel: S1
  - order: ACME S2 sell 500 at 10.00 cancel-newest
  - order: ACME B3 buy 100 at 10.00 decrement
    note: The larger resting order did not ask for a decrement, so both are cancelled.
    expect: [B3 new, S2 cancelled reason V, B3 cancelled reason V]
