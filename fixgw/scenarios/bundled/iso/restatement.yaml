title: The OMS follows a restatement, and acts on the new price
both_sides: true
steps:
  - quote: 10.00 x 10.05
  - order: OMS B1 buy 500 at 10.09 hidden multiple-slide
    rule: hidden-sliding
    expect: B1 new ranked 10.05 hidden
  - quote: 10.02 x 10.07
    rule: hidden-sliding
    note: Price(44) stays the limit. The ranked price is WorkingPrice(9690).
    expect: B1 restated ranked 10.07 hidden
  - replace: B1 at B1.ranked
    note: Hold the order where it now stands.
    expect: B1 replaced ranked 10.07 hidden
