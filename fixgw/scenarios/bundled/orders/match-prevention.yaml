title: Match trade prevention cancels the smaller order and cuts the larger
steps:
  - order: OMS B1 buy 500 at 10.00 decrement
    expect: B1 new
  - order: OMS S1 sell 200 at 10.00 decrement
    rule: fixgw rules, section 6
    expect: [S1 new, B1 restated leaves 300 38=300 378=5, S1 cancelled reason V]
  - replace: B1 B1.unfilled at 10.01
    note: The restatement changed OrderQty(38).
    expect: B1 replaced leaves 300
