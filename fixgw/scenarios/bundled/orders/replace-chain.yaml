title: Each replace names the one before it
steps:
  - order: OMS B1 buy 300 at 10.00
    expect: B1 new
  - replace: B1 at 10.01
    rule: FIX order states, replace
    expect: B1 replaced ranked 10.01
  - replace: B1 500
    expect: B1 replaced leaves 500
  - order: CONTRA S1 sell 100 at 10.01
  - replace: B1 400 at 10.02
    rule: FIX order states, replace after a fill
    expect: B1 replaced ranked 10.02 leaves 300
  - cancel: B1
    expect: B1 cancelled
