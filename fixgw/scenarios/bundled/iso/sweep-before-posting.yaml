title: A Day ISO comes with others that take the quotes that it would lock
source: Regulation NMS Rules 600(b) and 611(c)
venue: EDGA
exchange:
  linked: true
both_sides: true
steps:
  - quote: 9.90 x 10.15
  - order: CONTRA S1 sell 400 at 10.05
    venue: BZX
  - order: CONTRA S2 sell 1000 at 10.06 showing 100
    venue: BYX
    note: Only the displayed size is protected.
  - sweep:
      - OMS B1 buy 400 at 10.05 ioc iso on BZX
      - OMS B2 buy 100 at 10.06 ioc iso on BYX
      - OMS B3 buy 500 at 10.06 day iso
    rule: iso-level
