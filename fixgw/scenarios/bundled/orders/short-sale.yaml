title: Under the circuit breaker a short sale slides above the bid, and an exempt one trades
steps:
  - quote: 10.00 x 10.05
  - short_sale_breaker: on
  - order: CONTRA B1 buy 100 at 10.00
  - order: OMS S1 short 100 at 10.00
    rule: short-sale
    expect: S1 new ranked 10.01 displayed 10.01
  - order: OMS S2 short-exempt 100 at 10.00
    rule: short-sale
    expect: [S2 new, S2 filled 100 at 10.00, B1 filled]
