title: A trade on another market elects a stop limit order, which rests at its limit
steps:
  - quote: 10.00 x 10.10
  - order: ACME S1 sell 200 at 10.02 stop 10.01
    expect: S1 new 40=4
  - replace: S1 stop 10.03
    expect: S1 replaced 99=10.03
  - book: empty
  - print: 100 at 10.03
    rule: stops
    note: It rests at its limit, which needs no report.
    expect: nothing
  - book:
      asks: S1 200 ranked 10.02
  - order: CONTRA B1 buy 200 at 10.02
    expect: [B1 new, B1 filled, S1 filled 200 at 10.02]
