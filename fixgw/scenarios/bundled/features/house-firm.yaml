title: The house firm quotes at the feed's prices, so that a lone order fills
exchange:
  house_firm: HOUSE
steps:
  - quote: 10.00 x 10.05 size 100 x 300
  - order: ACME B1 buy 500 at 10.06 multiple-slide
    expect: [B1 new ranked 10.05 displayed 10.04, B1 filled 300 at 10.05 leaves 200]
  - quote: 10.01 x 10.06 size 100 x 300
    note: Each quote renews the house's orders.
    expect: [B1 restated ranked 10.06 displayed 10.05, B1 filled 200 at 10.06 leaves 0]
