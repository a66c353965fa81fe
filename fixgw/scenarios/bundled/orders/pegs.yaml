title: Primary and market pegs follow the NBBO, with their offsets
steps:
  - quote: 10.00 x 10.05
  - order: OMS B1 buy 100 primary-peg offset -0.01
    rule: pegs
    expect: B1 new ranked 9.99 hidden
  - order: OMS S1 sell 100 at 10.03 market-peg offset 0.04
    rule: pegs
    expect: S1 new ranked 10.04 hidden
  - quote: 9.97 x 10.05
    rule: pegs
    note: Pegs that must step back move first. S1 stops at its limit.
    expect: [B1 restated ranked 9.96 378=3, S1 restated ranked 10.03 378=3]
