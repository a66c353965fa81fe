title: No buy is shown or filled above the upper Limit Up-Limit Down band
steps:
  - quote: 10.00 x 10.60
  - bands: 9.50 x 10.50
  - order: OTHER S1 sell 100 at 10.55
  - order: ACME B1 buy 100 at 10.55 iso ioc
    rule: bands
    note: An ISO has no exemption.
    expect: [B1 new, B1 cancelled reason u]
  - order: ACME B2 buy 100 at 10.40
  - order: ACME B3 buy 100 market
    rule: bands
    expect: B3 new ranked 10.50 displayed 10.50
  - order: ACME B4 buy 100 at 10.55 multiple-slide
    expect: B4 new ranked 10.50 displayed 10.50
  - bands: 9.40 x 10.40
    rule: bands
    note: The two that the band brings down go ahead of the one that stood there.
    expect: [B3 restated ranked 10.40, B4 restated ranked 10.40]
  - book:
      bids: [B3, B4, B2]
      asks: S1
  - bands: 9.60 x 10.60
    note: Only the multiple slide follows the band up.
    expect: [B4 restated ranked 10.55, B4 filled 100 at 10.55, S1 filled]
