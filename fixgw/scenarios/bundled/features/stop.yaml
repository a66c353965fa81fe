title: A stop order waits for a round lot to trade at its price, and then takes the market
steps:
  - quote: 10.00 x 10.20
  - order: OTHER S1 sell 300 at 10.10
  - order: ACME B1 buy 100 stop 10.10
    rule: stops
    note: It is on no book, so it does not meet the offer.
    expect: B1 new 40=3 99=10.10
  - print: 99 at 10.10
    note: An odd lot sets no last sale.
    expect: nothing
  - print: 100 at 10.09
    expect: nothing
  - order: CONTRA B2 buy 100 at 10.10
    rule: stops
    expect: [B2 new, B2 filled, S1 filled 100 leaves 200, B1 filled 100 at 10.10, S1 filled 100 leaves 100]
